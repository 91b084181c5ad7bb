#include "fuzz/target.h"
#include "support/testing.h"

static void try_mutations(const FuzzTarget *target, int32_t trials) {
    Rng rng = rng_seeded(1, 0);
    int32_t accepted = 0;
    for (int32_t index = 0; index < target->sample_count; index++) {
        Buffer sample = {0};
        target->sample(index, &sample);
        assert_true(target->parse(sample.data, sample.length));
        for (int32_t trial = 0; trial < trials / target->sample_count; trial++) {
            Buffer input = {0};
            buffer_append_bytes(&input, sample.data, sample.length);
            for (int32_t changes = rng_between(&rng, 1, 3); changes > 0; changes--) {
                fuzz_mutate(&input, &rng);
            }
            accepted += target->parse(buffer_text(&input), input.length);
            buffer_free(&input);
        }
        buffer_free(&sample);
    }
    /* Else the properties of what is accepted would go untried. */
    assert_between(accepted, trials / 20.0, trials);
}

static void json_is_refused_or_rewritten_stably(void **state) {
    (void)state;
    try_mutations(&FUZZ_JSON, 4000);
}

static void a_template_is_refused_or_saves_and_plays(void **state) {
    (void)state;
    try_mutations(&FUZZ_TEMPLATE, 1500);
}

static void a_pack_is_refused_or_takes_a_change_in_place(void **state) {
    (void)state;
    try_mutations(&FUZZ_PACK, 1000);
}

static void the_keyboard_recovers_from_any_bytes(void **state) {
    (void)state;
    try_mutations(&FUZZ_KEYS, 4000);
}

static void a_replay_is_refused_or_runs_the_same_twice(void **state) {
    (void)state;
    try_mutations(&FUZZ_REPLAY, 600);
}

static void settings_stay_in_range_and_take_a_change(void **state) {
    (void)state;
    try_mutations(&FUZZ_SETTINGS, 1000);
}

static void a_profile_is_imported_whole_or_not_at_all(void **state) {
    (void)state;
    try_mutations(&FUZZ_PROFILE, 60);
}

static void a_chart_is_refused_or_becomes_a_beatable_level(void **state) {
    (void)state;
    try_mutations(&FUZZ_CHART, 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_is_refused_or_rewritten_stably),
        cmocka_unit_test(a_template_is_refused_or_saves_and_plays),
        cmocka_unit_test(a_pack_is_refused_or_takes_a_change_in_place),
        cmocka_unit_test(the_keyboard_recovers_from_any_bytes),
        cmocka_unit_test(a_replay_is_refused_or_runs_the_same_twice),
        cmocka_unit_test(settings_stay_in_range_and_take_a_change),
        cmocka_unit_test(a_profile_is_imported_whole_or_not_at_all),
        cmocka_unit_test(a_chart_is_refused_or_becomes_a_beatable_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
