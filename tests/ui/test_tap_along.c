#include "base/rng.h"
#include "support/testing.h"
#include "ui/tap_along.h"

static bool measure(double late_ms, double deviation_ms, uint64_t seed, int32_t *found_ms) {
    Rng rng = rng_seeded(seed, 0);
    int64_t taps[TAP_ALONG_TAPS];
    for (int32_t i = 0; i < TAP_ALONG_TAPS; i++) {
        taps[i] =
            (int64_t)((i + 2) * TAP_ALONG_BEAT_MS + late_ms + deviation_ms * rng_normal(&rng));
    }
    /* One tap is a slip. */
    taps[4] += TAP_ALONG_BEAT_MS / 3;
    return tap_along_measure(taps, found_ms);
}

static void steady_taps_give_their_lateness(void **state) {
    (void)state;
    for (int32_t late_ms = -90; late_ms <= 450; late_ms += 30) {
        int32_t found_ms = 0;
        assert_true(measure(late_ms, 30, (uint64_t)late_ms, &found_ms));
        assert_near(found_ms, late_ms, 30);
    }
}

static void taps_at_random_give_nothing(void **state) {
    (void)state;
    int32_t accepted = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        int32_t found_ms = 0;
        accepted += measure(0, 2 * TAP_ALONG_BEAT_MS, seed, &found_ms);
    }
    assert_between(accepted, 0, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steady_taps_give_their_lateness),
        cmocka_unit_test(taps_at_random_give_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
