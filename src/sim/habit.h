/* The one shape in which every player model answers "when do you press here, and for how long?".
 * The agent draws from it and the evaluator integrates over it. Units are those of sim/window.h. */
#ifndef SIM_HABIT_H
#define SIM_HABIT_H

#include <stdbool.h>

#include "base/rng.h"
#include "sim/window.h"

typedef enum {
    PRESS_NORMAL,
    PRESS_UNIFORM,   /* `press_spread` is half the width */
    PRESS_RESAMPLED, /* normal, drawn again when after `press_limit` */
} PressShape;

typedef struct {
    double lapse; /* the chance of no key or a wrong one */
    PressShape shape;
    double press;
    double press_spread;
    double press_limit;
    double hold; /* normal about this, for a press at the mean */
    double hold_spread;
    /* How much of a press's lateness comes off the hold: 1 when the release is timed by itself. */
    double coupling;
} Habit;

typedef struct {
    bool lapsed;
    double press;
    double hold; /* may come out below zero, which is a tap */
} Gesture;

Gesture habit_draw(const Habit *habit, Rng *rng);

/* Both leave lapses out. */
double habit_press_before(const Habit *habit, double press);
double habit_hold_within(const Habit *habit, double press, HoldRange range);

/* The standard normal distribution function, to within 1e-7. */
double normal_below(double z);

#endif
