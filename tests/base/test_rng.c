#include "base/rng.h"
#include "support/testing.h"

static void matches_the_published_splitmix64_sequence(void **state) {
    (void)state;
    Rng rng = {0};
    assert_true(rng_next(&rng) == 0xE220A8397B1DCDAFU);
    assert_true(rng_next(&rng) == 0x6E789E6AA1B965F4U);
}

static void weighted_draws_follow_their_weights(void **state) {
    (void)state;
    Rng rng = rng_seeded(1, 0);
    const int32_t weights[] = {1, 0, 3};
    int32_t counts[3] = {0};
    for (int32_t i = 0; i < 40000; i++) {
        counts[rng_weighted(&rng, weights, 3)]++;
    }
    assert_between(counts[0], 9700, 10300);
    assert_int_equal(counts[1], 0);
    assert_int_equal(rng_weighted(&rng, weights + 1, 1), -1);
}

static void normal_draws_have_unit_spread(void **state) {
    (void)state;
    Rng rng = rng_seeded(2, 0);
    double sum = 0;
    double squares = 0;
    for (int32_t i = 0; i < 40000; i++) {
        const double value = rng_normal(&rng);
        sum += value;
        squares += value * value;
    }
    assert_near(sum / 40000, 0, 0.02);
    assert_near(squares / 40000, 1, 0.03);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_the_published_splitmix64_sequence),
        cmocka_unit_test(weighted_draws_follow_their_weights),
        cmocka_unit_test(normal_draws_have_unit_spread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
