#include "sim/model/habit.h"

#include <math.h>

#include "base/number.h"

double normal_below(double z) {
    return z < -5.5 ? 0 : z > 5.5 ? 1 : 0.5 * erfc(-z * M_SQRT1_2);
}

double normal_density(double z) {
    return exp(-z * z / 2) * (M_2_SQRTPI * M_SQRT1_2 / 2);
}

static double below(double value, double mean, double spread) {
    return spread > 0 ? normal_below((value - mean) / spread) : value > mean ? 1 : 0;
}

double habit_mean_hold(const Habit *habit, double press) {
    return habit->hold - habit->coupling * (press - habit->press);
}

static bool happens(double chance, Rng *rng) {
    return chance > 0 && rng_unit(rng) < chance;
}

bool aim_is_tap(const Aim *aim) {
    return aim->hold * aim->beat_ms <= TAP_MS + 1;
}

bool aim_takes_tap(const Aim *aim) {
    return aim_is_tap(aim) || aim->action == ACTION_SHORT_JUMP;
}

Habit habit_scaled(const Habit *habit, double factor) {
    Habit scaled = *habit;
    scaled.press_spread *= factor;
    scaled.hold_spread *= factor;
    return scaled;
}

static bool is_out_of_reach(const Habit *habit, double press) {
    return habit->press_reach > 0 && fabs(press - habit->press) > habit->press_reach;
}

Gesture habit_draw(const Habit *habit, Rng *rng) {
    Gesture gesture = {.lapsed = happens(habit->lapse, rng)};
    do {
        const double spread = habit->press_spread * (happens(habit->stray, rng) ? STRAY_WIDTH : 1);
        const double error =
            habit->shape == PRESS_UNIFORM ? 2 * rng_unit(rng) - 1 : rng_normal(rng);
        gesture.press = habit->press + spread * error;
    } while ((habit->shape == PRESS_RESAMPLED && gesture.press > habit->press_limit) ||
             is_out_of_reach(habit, gesture.press));
    if (habit->tap_log_spread > 0) {
        gesture.hold = habit->hold * exp(habit->tap_log_spread * rng_normal(rng));
    } else if (!happens(habit->fumble, rng)) {
        gesture.hold = habit_mean_hold(habit, gesture.press) + habit->hold_spread * rng_normal(rng);
    }
    return gesture;
}

static double mix(double first, double second, double share) {
    return first + (second - first) * share;
}

Habit habit_blend(const Habit *first, const Habit *second, double share) {
    Habit habit = *first;
    habit.lapse = mix(first->lapse, second->lapse, share);
    habit.press = mix(first->press, second->press, share);
    habit.press_spread = mix(first->press_spread, second->press_spread, share);
    habit.hold = mix(first->hold, second->hold, share);
    habit.hold_spread = mix(first->hold_spread, second->hold_spread, share);
    habit.coupling = mix(first->coupling, second->coupling, share);
    habit.stray = mix(first->stray, second->stray, share);
    habit.fumble = mix(first->fumble, second->fumble, share);
    return habit;
}

double habit_press_density(const Habit *habit, double press) {
    const double z = (press - habit->press) / habit->press_spread;
    return mix(normal_density(z), normal_density(z / STRAY_WIDTH) / STRAY_WIDTH, habit->stray) /
           habit->press_spread;
}

static double normal_press_before(const Habit *habit, double press) {
    const double share = below(press, habit->press, habit->press_spread);
    if (habit->stray <= 0) {
        return share;
    }
    return mix(share, below(press, habit->press, habit->press_spread * STRAY_WIDTH), habit->stray);
}

double habit_press_before(const Habit *habit, double press) {
    if (habit->shape == PRESS_UNIFORM) {
        return clamp_double(0.5 + (press - habit->press) / (2 * habit->press_spread), 0, 1);
    }
    if (is_out_of_reach(habit, press)) {
        return press > habit->press ? 1 : 0;
    }
    const double share = normal_press_before(habit, press);
    if (habit->shape == PRESS_RESAMPLED) {
        return fmin(1, share / normal_press_before(habit, habit->press_limit));
    }
    if (habit->press_reach > 0) {
        const double cut = normal_press_before(habit, habit->press - habit->press_reach);
        return (share - cut) / (1 - 2 * cut);
    }
    return share;
}

static double tap_shorter_than(const Habit *habit, double hold) {
    return hold > 0 ? normal_below(log(hold / habit->hold) / habit->tap_log_spread) : 0;
}

double habit_hold_within(const Habit *habit, double press, HoldRange range) {
    if (range.least > range.most) {
        return 0;
    }
    if (habit->tap_log_spread > 0) {
        return tap_shorter_than(habit, range.most) - tap_shorter_than(habit, range.least);
    }
    const double mean = habit_mean_hold(habit, press);
    const double if_held = below(range.most, mean, habit->hold_spread) -
                           (range.least > 0 ? below(range.least, mean, habit->hold_spread) : 0);
    return mix(if_held, range.least > 0 ? 0 : 1, habit->fumble);
}
