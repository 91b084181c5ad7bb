#include <string.h>

#include "base/memory.h"
#include "sim/forecast.h"
#include "store/library.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { FIXED_LEVELS = 6 };

static Forecast forecast_of(const char *name, Evaluator *evaluator) {
    const ScratchPath folder = scratch_source("levels");
    Template level;
    TemplateWarnings warnings = {0};
    assert_true(template_file_load(scratch_join(&folder, name).text, &level, &warnings, NULL));
    assert_int_equal(warnings.count, 0);
    const Forecast forecast = forecast_level(evaluator, &level);
    template_free(&level);
    return forecast;
}

static void check_all(const FileList *files, Skill skill, KeyTiming timing) {
    const Player player = player_thesis(skill);
    Evaluator *evaluator = evaluator_new(&player, timing);
    double previous = 0;
    for (int32_t i = 0; i < files->count; i++) {
        /* The campaign has tests of its own. */
        if (strcmp(files->names[i], "campaign.json") == 0) {
            continue;
        }
        Forecast forecast = forecast_of(files->names[i], evaluator);
        assert_true(forecast.beatable);
        if (i < FIXED_LEVELS) {
            assert_int_equal(files->names[i][0], '1' + i);
            assert_between(forecast.difficulty, previous + 1e-6, 1);
        }
        previous = forecast.difficulty;
        forecast_free(&forecast);
    }
    evaluator_free(evaluator);
}

static void all_are_beatable_and_the_fixed_six_rise_for_every_player_and_keyboard(void **state) {
    (void)state;
    FileList files;
    assert_true(file_list(scratch_source("levels").text, ".json", &files, NULL));
    assert_true(files.count > FIXED_LEVELS);
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        check_all(&files, skill, key_timing_exact());
        for (size_t i = 0; i < COUNT_OF(COMMON_KEYBOARDS); i++) {
            check_all(
                &files, skill,
                key_timing_repeat(COMMON_KEYBOARDS[i].delay_ms, COMMON_KEYBOARDS[i].interval_ms));
        }
    }
    file_list_free(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_are_beatable_and_the_fixed_six_rise_for_every_player_and_keyboard)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
