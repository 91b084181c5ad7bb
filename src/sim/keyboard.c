#include "sim/keyboard.h"

#include <math.h>

#include "base/number.h"

static int64_t sent_ms(const Keyboard *keyboard, int64_t at_ms) {
    return keyboard->tick_ms > 0 ? divide_up(at_ms, keyboard->tick_ms) * keyboard->tick_ms : at_ms;
}

int32_t keyboard_press(Keyboard *keyboard, GameKey key, int64_t at_ms, int32_t hold_ms,
                       KeyStroke strokes[2]) {
    const bool repeats = keyboard->timing.mode == KEYS_REPEAT;
    int32_t count = 0;
    if (keyboard->down && !repeats) {
        strokes[count++] = (KeyStroke){keyboard->key, STROKE_RELEASE, sent_ms(keyboard, at_ms)};
    }
    strokes[count++] =
        (KeyStroke){key, repeats ? STROKE_BYTE : STROKE_PRESS, sent_ms(keyboard, at_ms)};
    keyboard->down = true;
    keyboard->key = key;
    keyboard->release_ms = at_ms + hold_ms;
    keyboard->repeat_ms = at_ms + keyboard->timing.delay_ms;
    return count;
}

int64_t keyboard_next_ms(const Keyboard *keyboard) {
    if (!keyboard->down) {
        return INT64_MAX;
    }
    if (keyboard->timing.mode != KEYS_REPEAT) {
        return sent_ms(keyboard, keyboard->release_ms);
    }
    return keyboard->repeat_ms <= keyboard->release_ms ? sent_ms(keyboard, keyboard->repeat_ms)
                                                       : INT64_MAX;
}

bool keyboard_poll(Keyboard *keyboard, int64_t now_ms, KeyStroke *stroke) {
    const int64_t at_ms = keyboard_next_ms(keyboard);
    if (at_ms > now_ms || at_ms == INT64_MAX) {
        return false;
    }
    const bool repeats = keyboard->timing.mode == KEYS_REPEAT;
    *stroke = (KeyStroke){keyboard->key, repeats ? STROKE_BYTE : STROKE_RELEASE, at_ms};
    keyboard->repeat_ms += keyboard->timing.interval_ms;
    keyboard->down = repeats;
    return true;
}

/* How long the key counts as down when its last repeat is the first one. */
static double first_repeat_down_ms(KeyTiming timing) {
    return timing.delay_ms + key_timing_down_ms(timing);
}

double keyboard_least_hold_ms(KeyTiming timing, double needed_ms) {
    if (timing.mode != KEYS_REPEAT) {
        return needed_ms;
    }
    if (needed_ms <= key_timing_unsure_ms(timing)) {
        return 0;
    }
    const double repeats = ceil((needed_ms - first_repeat_down_ms(timing)) / timing.interval_ms);
    return timing.delay_ms + fmax(0, repeats) * timing.interval_ms;
}

double keyboard_most_hold_ms(KeyTiming timing, double unsure_ms, double limit_ms) {
    if (timing.mode != KEYS_REPEAT) {
        return limit_ms;
    }
    if (unsure_ms <= timing.delay_ms) {
        return unsure_ms <= limit_ms ? INFINITY : -1;
    }
    /* The rules release the key one millisecond after it stops counting as down, and may round by
     * one more. */
    const double repeats =
        floor((limit_ms - 2 - first_repeat_down_ms(timing)) / timing.interval_ms);
    if (repeats < 1 && fmin(unsure_ms, first_repeat_down_ms(timing)) > limit_ms) {
        return -1;
    }
    /* A single repeat leaves the key unsure. */
    return timing.delay_ms + (fmax(0, repeats) + 1) * timing.interval_ms - 1;
}

double keyboard_felt_hold_ms(KeyTiming timing, double unsure_ms, double hold_ms) {
    if (timing.mode != KEYS_REPEAT) {
        return hold_ms;
    }
    const double repeats = floor((hold_ms - timing.delay_ms) / timing.interval_ms);
    if (unsure_ms <= timing.delay_ms || repeats < 0) {
        return fmin(unsure_ms, key_timing_unsure_ms(timing));
    }
    return repeats < 1 ? fmin(unsure_ms, first_repeat_down_ms(timing))
                       : first_repeat_down_ms(timing) + repeats * timing.interval_ms;
}
