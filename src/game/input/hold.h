/* Turns what a terminal sends into inputs for the rules. On terminals that never report a release,
 * it works out from the timing of repeats whether a key is still down, and learns that timing.
 *
 * Some bytes can only be read once the next one has come or failed to. Their inputs are dated back
 * to when they arrived, so the past is not final until hold_settled_ms says so. */
#ifndef GAME_INPUT_HOLD_H
#define GAME_INPUT_HOLD_H

#include <stdbool.h>
#include <stdint.h>

#include "game/input/input.h"
#include "game/input/key_timing.h"

typedef enum { HOLD_UP, HOLD_UNSURE, HOLD_DOWN } HoldState;

/* STROKE_BYTE is all that a plain terminal sends, for a press and a repeat alike. */
typedef enum { STROKE_BYTE, STROKE_PRESS, STROKE_REPEAT, STROKE_RELEASE } Stroke;

typedef struct {
    KeyTiming timing;
    bool learns;
    bool pressed[GAME_KEY_COUNT]; /* as reported by a terminal that does so */

    /* Only the newest key repeats, so one set of these is enough. */
    GameKey key;
    HoldState phase;
    int64_t press_ms;
    int64_t last_ms;     /* of the press or its newest repeat */
    int64_t previous_ms; /* how long before the press the same key was pressed, or 0 */
    bool same_key;       /* as the stroke before the press */
    bool doubting;
    int64_t doubt_ms;

    /* The repeats of this hold, to learn from. */
    int32_t seen_delay_ms;
    int64_t first_repeat_ms;
    int32_t gap_count;
    int32_t widest_gap_ms;
    int32_t other_delay_ms; /* the last one that was seen or believed, and is not believed now */
} HoldTracker;

HoldTracker hold_tracker(KeyTiming timing, bool learns);

/* One stroke adds at most this many inputs to the queue. Times must not go back. */
enum { HOLD_MOST_INPUTS = 3 };
void hold_stroke(HoldTracker *tracker, GameKey key, Stroke stroke, int64_t at_ms,
                 InputQueue *queue);
/* Tells the tracker that nothing else has arrived by `now_ms`. Adds at most one input. */
void hold_wait(HoldTracker *tracker, int64_t now_ms, InputQueue *queue);
/* For a pause or a loss of focus. Adds at most GAME_KEY_COUNT + 2 inputs. */
void hold_release_all(HoldTracker *tracker, int64_t at_ms, InputQueue *queue);
/* Carries a held key over to a clock on which `now_ms` reads 0. */
void hold_rebase(HoldTracker *tracker, int64_t now_ms);

/* No input will be dated before this. */
int64_t hold_settled_ms(const HoldTracker *tracker, int64_t now_ms);
/* The input that an undecided byte becomes if no other follows it. */
bool hold_doubt(const HoldTracker *tracker, Input *input);

/* HOLD_UNSURE until the first repeat is overdue: before that, a tap and a hold look the same. */
HoldState hold_state(const HoldTracker *tracker, GameKey key, int64_t now_ms);
/* How long the newest key has been held, as far as its repeats show; 0 before the first. */
int32_t hold_measured_ms(const HoldTracker *tracker);

#endif
