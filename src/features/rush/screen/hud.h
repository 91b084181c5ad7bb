/* The text over a run of Rush: the top line, the pot, and the messages that explain the run. */
#ifndef FEATURES_RUSH_SCREEN_HUD_H
#define FEATURES_RUSH_SCREEN_HUD_H

#include "features/rush/rules/rush.h"
#include "features/rush/screen/progress.h"
#include "ui/play/play.h"

enum { RUSH_LOW_CLOCK_MS = 6000, RUSH_GAIN_BYTES = 64 };

/* What the frame points at. */
typedef struct {
    char message[160];
    char hint[192];
} RushMessages;

/* Sets the frame's message and hint. `progress` is the progress of a person at the keys, who is
 * shown each key until they have used it a few times; it is NULL for a watcher. */
void rush_hud_set_messages(PlayFrame *frame, RushMessages *words, const Rush *rush,
                           const RushProgress *progress);

/* "+340 score, +6.2 s". Returns `out`. */
const char *rush_words_gain(char out[RUSH_GAIN_BYTES], const Rush *rush, int64_t points,
                            int32_t time_ms);

/* Draws the top line, and the pot beneath it. */
void rush_hud_draw(Grid *grid, const PlayFrame *frame, const Rush *rush);

#endif
