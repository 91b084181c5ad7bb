/* A habit is the distribution of a player's press and hold at one obstacle. Every model gives one.
 * The agent draws from it and the evaluator integrates over it. Units are those of sim/window.h. */
#ifndef SIM_MODEL_HABIT_H
#define SIM_MODEL_HABIT_H

#include <stdbool.h>

#include "base/rng.h"
#include "sim/window.h"

typedef enum {
    PRESS_NORMAL,
    PRESS_UNIFORM,   /* `press_spread` is half the width */
    PRESS_RESAMPLED, /* normal, drawn again when after `press_limit` */
} PressShape;

#define STRAY_WIDTH 3.0

typedef struct {
    double lapse; /* the chance of no key or a wrong one */
    PressShape shape;
    double press;
    double press_spread;
    double press_limit;
    double press_reach; /* if not 0, a normal press is drawn again when this far from `press` */
    double hold;        /* normal about this, for a press at the mean */
    double hold_spread;
    double tap_log_spread; /* if not 0, the hold is log-normal instead, with `hold` as its median */
    /* How much of a press's lateness comes off the hold: 1 when the release is timed by itself. */
    double coupling;
    double stray;  /* the share of normal presses that have STRAY_WIDTH times the spread */
    double fumble; /* the share of holds that are mere taps, whatever `hold` says */
} Habit;

typedef struct {
    bool lapsed;
    double press;
    double hold; /* may come out below zero, which is a tap */
} Gesture;

/* Whether a tap is the best hold. */
bool aim_is_tap(const Aim *aim);
/* Whether a person taps. They also tap a short jump under rules 1, where a brief hold is best. */
bool aim_takes_tap(const Aim *aim);

/* Returns the habit with the spreads of its press and its release multiplied. */
Habit habit_scaled(const Habit *habit, double factor);

Gesture habit_draw(const Habit *habit, Rng *rng);

/* Each figure `share` of the way from the first habit's to the second's. The shape is the first's.
 */
Habit habit_blend(const Habit *first, const Habit *second, double share);
double habit_mean_hold(const Habit *habit, double press);

/* These leave lapses out. The density is for PRESS_NORMAL with a spread and no reach. */
double habit_press_density(const Habit *habit, double press);
double habit_press_before(const Habit *habit, double press);
double habit_hold_within(const Habit *habit, double press, HoldRange range);

/* The standard normal distribution function, to within 1e-7. */
double normal_below(double z);
double normal_density(double z);

#endif
