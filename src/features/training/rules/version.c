#include "features/training/rules/version.h"

#include "base/number.h"

const TrainingVersion TRAINING_VERSIONS[TRAINING_VERSION_COUNT] = {
    [TRAINING_1] = {.rules = RULES_1,
                    .coach_numbers = COACH_FIRST_NUMBERS,
                    .pace = {5, 4, 7},
                    .lesson_most_deaths = 3,
                    .least_bpm_milli = 76000,
                    .bpm_milli_per_point = 480,
                    .least_hazard_limit = 1050,
                    .hazard_limit_per_point = 34},
    [TRAINING_2] = {.rules = RULES_2,
                    .coach_numbers = COACH_NUMBERS,
                    .pace = {2, 1, 2},
                    .late_lessons = LATE_LESSON_COUNT,
                    .lesson_most_deaths = 2,
                    .least_bpm_milli = 80000,
                    .bpm_milli_per_point = 1200,
                    .least_hazard_limit = 200,
                    .hazard_limit_per_point = 16,
                    .has_bare_baseline = true},
};

void training_carry_over(Coach *coach) {
    if (coach->chunks > 0 && coach->top_score == 0) {
        coach->score = max_i32(COACH_LEAST_SCORE,
                               coach->score * TRAINING_VERSIONS[TRAINING_1].bpm_milli_per_point /
                                   TRAINING_VERSIONS[TRAINING_NEWEST].bpm_milli_per_point);
        coach->top_score = coach->score;
    }
}
