#include "sim/habit.h"

#include <math.h>

#include "base/number.h"

double normal_below(double z) {
    return z < -5.5 ? 0 : z > 5.5 ? 1 : 0.5 * erfc(-z * M_SQRT1_2);
}

static double below(double value, double mean, double spread) {
    return spread > 0 ? normal_below((value - mean) / spread) : value > mean ? 1 : 0;
}

static double mean_hold(const Habit *habit, double press) {
    return habit->hold - habit->coupling * (press - habit->press);
}

Gesture habit_draw(const Habit *habit, Rng *rng) {
    Gesture gesture = {.lapsed = rng_unit(rng) < habit->lapse};
    do {
        const double error =
            habit->shape == PRESS_UNIFORM ? 2 * rng_unit(rng) - 1 : rng_normal(rng);
        gesture.press = habit->press + habit->press_spread * error;
    } while (habit->shape == PRESS_RESAMPLED && gesture.press > habit->press_limit);
    gesture.hold = mean_hold(habit, gesture.press) + habit->hold_spread * rng_normal(rng);
    return gesture;
}

double habit_press_before(const Habit *habit, double press) {
    if (habit->shape == PRESS_UNIFORM) {
        return clamp_double(0.5 + (press - habit->press) / (2 * habit->press_spread), 0, 1);
    }
    const double share = below(press, habit->press, habit->press_spread);
    return habit->shape == PRESS_RESAMPLED
               ? fmin(1, share / below(habit->press_limit, habit->press, habit->press_spread))
               : share;
}

double habit_hold_within(const Habit *habit, double press, HoldRange range) {
    if (range.least > range.most) {
        return 0;
    }
    const double mean = mean_hold(habit, press);
    return below(range.most, mean, habit->hold_spread) -
           (range.least > 0 ? below(range.least, mean, habit->hold_spread) : 0);
}
