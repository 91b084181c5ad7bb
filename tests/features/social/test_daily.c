#include <stdlib.h>

#include "features/social/rules/daily.h"
#include "game/identity.h"
#include "sim/forecast.h"
#include "support/testing.h"

static void dates_are_those_of_utc(void **state) {
    (void)state;
    char date[DATE_TEXT_BYTES];
    assert_string_equal(daily_date(daily_day(-5), date), "1970-01-01");
    assert_string_equal(daily_date(daily_day(1709251199), date), "2024-02-29");
    assert_string_equal(daily_date(daily_day(1709251200), date), "2024-03-01");
    assert_string_equal(daily_date(daily_day(4107542400), date), "2100-03-01");
    assert_string_equal(daily_date(daily_day(INT64_MAX), date), "9999-12-31");
}

/* Stored boards depend on both the levels and the form of the keys. */
static void a_day_has_the_same_levels_on_every_machine(void **state) {
    (void)state;
    static const char *const KEYS[DAILY_COUNT] = {
        "level 1,1,2555481167,64000,200,2,0,1,150,3,0,48",
        "level "
        "1,1,3086082040,82000,400,2,100,3,300,0,1000,2000,2000,4000,4000,4000,4000,1000,1000,1000,"
        "0,64",
        "level "
        "1,1,2555749930,104000,500,3,250,4,500,0,1000,2000,2000,1000,1000,1000,1000,4000,4000,4000,"
        "0,108"};
    for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
        const Template level = daily_level(20000, grade);
        char *key = identity_key(MODE_LEVEL, &level);
        assert_string_equal(key, KEYS[grade]);
        free(key);
    }
}

static void generator_2_takes_over_on_its_day_and_stays_the_same(void **state) {
    (void)state;
    assert_int_equal(daily_level(20810, 0).generator, 1);
    uint64_t hash = 0;
    for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
        const Template level = daily_level(20811, grade);
        char *key = identity_key(MODE_LEVEL, &level);
        assert_int_equal(level.generator, 2);
        for (const char *at = key; *at != '\0'; at++) {
            hash = rng_hash(hash + (unsigned char)*at);
        }
        free(key);
    }
    assert_int_equal((uint32_t)hash, 0x8a74db2c);
}

static void challenges_are_beatable_new_each_day_and_graded(void **state) {
    (void)state;
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    int32_t in_order = 0;
    for (int32_t day = 20800; day < 20840; day++) {
        double difficulties[DAILY_COUNT];
        for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
            const Template level = daily_level(day, grade);
            const Template before = daily_level(day - 1, grade);
            assert_true(template_check(&level, NULL, NULL));
            assert_false(identity_is_same(&level, &before));
            Forecast forecast = forecast_level(evaluator, &level);
            assert_true(forecast.beatable);
            difficulties[grade] = 1 - forecast.clear;
            forecast_free(&forecast);
        }
        in_order += difficulties[0] < difficulties[1] && difficulties[1] < difficulties[2];
    }
    assert_between(in_order, 36, 40);
    evaluator_free(evaluator);
}

static void one_note_makes_another_level(void **state) {
    (void)state;
    WrittenChunk chunks[2] = {{.note_count = 1, .notes = {{.action = ACTION_LEFT}}},
                              {.note_count = 1, .notes = {{.action = ACTION_RIGHT}}}};
    Template first = template_default();
    first.chunk_count = 1;
    first.chunks = &chunks[0];
    Template second = first;
    second.verse.size++;
    assert_true(identity_is_same(&first, &second));
    second.chunks = &chunks[1];
    assert_false(identity_is_same(&first, &second));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dates_are_those_of_utc),
        cmocka_unit_test(a_day_has_the_same_levels_on_every_machine),
        cmocka_unit_test(generator_2_takes_over_on_its_day_and_stays_the_same),
        cmocka_unit_test(challenges_are_beatable_new_each_day_and_graded),
        cmocka_unit_test(one_note_makes_another_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
