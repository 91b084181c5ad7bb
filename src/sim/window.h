/* Which presses and holds get through one obstacle, for a finger on a given keyboard, and the best
 * of them. All of it is derived from game/rules/move.h. Presses are in beats from the obstacle's
 * front, negative before it; holds are in beats too. */
#ifndef SIM_WINDOW_H
#define SIM_WINDOW_H

#include <stdbool.h>
#include <stdint.h>

#include "game/input/key_timing.h"
#include "game/rules/move.h"

/* How long a finger stays on a key that it only taps. */
enum { TAP_MS = 60 };

/* One obstacle at one tempo, and what a finger should do there. */
typedef struct {
    Physics physics;
    Action action;
    int32_t bpm_milli;
    KeyTiming timing;
    double beat_ms;
    double latest_press;
    double press;
    double hold;
} Aim;

/* Empty when `least` is above `most`, which may be infinite. */
typedef struct {
    double least;
    double most;
} HoldRange;

static inline double to_beats(int64_t length) {
    return (double)length / (double)BEAT;
}

static inline int64_t from_beats(double beats) {
    return (int64_t)(beats * (double)BEAT);
}

/* `action` is not ACTION_NONE. */
Aim window_aim(Physics physics, Action action, int32_t bpm_milli, KeyTiming timing);

/* For a key pressed at `press`, whose move starts at `start`: later, if it waits for a landing. */
HoldRange window_holds(const Aim *aim, double press, double start);
bool window_gets_through(const Aim *aim, double press, double hold);

/* The longest finger hold that ends the move within `move_hold`; see keyboard_most_hold_ms. */
double window_most_hold(const Aim *aim, double unsure_hold, double move_hold);
/* How long the move lasts by itself while the key is unsure. */
double window_unsure_hold(const Aim *aim, double press);
/* The jump or duck that comes of a press and hold, placed from the obstacle's front. */
Move window_move(const Aim *aim, double press, double hold);

#endif
