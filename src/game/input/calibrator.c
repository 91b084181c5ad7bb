#include "game/input/calibrator.h"

#include <string.h>

#include "base/number.h"

/* Repeats come bunched over a network, so a gap may be this much over the mean. */
enum { BUNCHING_MS = 60, LEAST_JITTER_MS = 5, FAST_TAP_MS = 130 };

static int64_t gap_before(const Calibrator *calibrator, int32_t index) {
    return calibrator->times_ms[index] - calibrator->times_ms[index - 1];
}

int32_t calibrator_repeats(const Calibrator *calibrator) {
    int32_t count = 0;
    for (int32_t i = calibrator->count - 1; i > 0 && gap_before(calibrator, i) < FAST_TAP_MS; i--) {
        count++;
    }
    return count;
}

static bool measure(const Calibrator *calibrator, KeyTiming *timing) {
    const int64_t delay_ms = gap_before(calibrator, 1);
    const int32_t gaps = CALIBRATOR_REPEATS - 1;
    const int64_t interval_ms =
        (calibrator->times_ms[CALIBRATOR_REPEATS] - calibrator->times_ms[1] + gaps / 2) / gaps;
    int64_t widest_ms = 0;
    for (int32_t i = 2; i <= CALIBRATOR_REPEATS; i++) {
        widest_ms = max_i64(widest_ms, gap_before(calibrator, i));
    }
    /* Steady tapping has no gap that stands out as a delay. */
    if (delay_ms < KEY_DELAY_MIN_MS || delay_ms > KEY_DELAY_MAX_MS ||
        2 * delay_ms < 3 * widest_ms || interval_ms < KEY_INTERVAL_MIN_MS ||
        interval_ms > KEY_INTERVAL_MAX_MS || widest_ms > interval_ms + BUNCHING_MS) {
        return false;
    }
    *timing = key_timing_repeat((int32_t)delay_ms, (int32_t)interval_ms);
    timing->jitter_ms =
        clamp_i32((int32_t)(widest_ms - interval_ms + 1) / 2, LEAST_JITTER_MS, KEY_JITTER_MAX_MS);
    return true;
}

bool calibrator_add(Calibrator *calibrator, uint32_t key, int64_t at_ms, KeyTiming *timing) {
    if (key != calibrator->key ||
        (calibrator->count > 0 &&
         at_ms - calibrator->times_ms[calibrator->count - 1] > KEY_DELAY_MAX_MS)) {
        *calibrator = (Calibrator){.key = key};
    }
    if (calibrator->count > CALIBRATOR_REPEATS) {
        calibrator->count--;
        memmove(calibrator->times_ms, calibrator->times_ms + 1,
                CALIBRATOR_REPEATS * sizeof(int64_t));
    }
    calibrator->times_ms[calibrator->count++] = at_ms;
    return calibrator->count > CALIBRATOR_REPEATS && measure(calibrator, timing);
}
