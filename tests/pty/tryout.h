/* Plays levels through `play --once` on simulated keyboards, many at a time, and reads the reports.
 */
#ifndef PTY_TRYOUT_H
#define PTY_TRYOUT_H

#include "pty/keyboard.h"
#include "store/json.h"

enum { TRYOUT_MOST_PRESSES = 32, TRYOUT_INPUT_BYTES = 32 };

typedef struct Tryout Tryout;

struct Tryout {
    bool (*is_right)(const Tryout *tryout); /* judges the report */
    char level[512];                        /* the text of the template */
    PtyKeyboard keyboard;
    bool is_uncalibrated;   /* the game is not told the keyboard */
    const char *const *env; /* as in Command, for tryouts that share a data folder */
    size_t press_count;
    Keypress presses[TRYOUT_MOST_PRESSES];

    ScratchPath home; /* has level.json, report.json and replay.json */
    JsonDocument *report;
};

/* A level of one chunk; `notes` is the inside of a JSON array. */
Tryout tryout_of(KeyboardKind keyboard, int32_t bpm, const char *notes);
/* The keyboard as `--input` names it. */
const char *tryout_input(const PtyKeyboard *keyboard, char text[TRYOUT_INPUT_BYTES]);
/* Sets the presses to each `best` that `inspect --json` gives for the level and the keyboard. */
void tryout_press_best(Tryout *tryout);

/* Fails the test unless each is right. One that is wrong is played again, and once more for each
 * time that the machine was too busy to keep to its schedule. */
void tryout_run(Tryout *tryouts, size_t count);
void tryout_free(Tryout *tryout);

/* The text of a member of the report, and a number of one of its actions. */
const char *tryout_says(const Tryout *tryout, const char *key);
int32_t tryout_action_count(const Tryout *tryout);
int32_t tryout_action_ms(const Tryout *tryout, int32_t index, const char *key);

#endif
