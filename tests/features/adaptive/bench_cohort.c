/* What adaptive play must show, on 200 simulated players. */
#include <math.h>
#include <stdio.h>

#include "features/adaptive/rules/cohort.h"
#include "features/adaptive/shipped_levels.h"
#include "support/bench.h"

enum { PLAYERS = 200, SEED = 1 };

int main(void) {
    Template fixed[CAREER_LEVELS];
    shipped_levels_load(fixed);
    const Cohort cohort = cohort_run(fixed, PLAYERS, SEED, (Meter){0});
    fixed_levels_free(fixed);
    Buffer text = {0};
    cohort_describe(&cohort, &text);
    puts(buffer_text(&text));
    buffer_free(&text);

    const CohortArm *adaptive = &cohort.arms[CAREER_ADAPTIVE];
    double worst_rise = -INFINITY;
    for (int32_t i = 2; i < CAREER_LEVELS; i++) {
        worst_rise = fmax(worst_rise, cohort_error_rise(&cohort, i));
    }
    const CohortArm *fixed_arm = &cohort.arms[CAREER_FIXED];
    const double last_error = adaptive->levels[CAREER_LEVELS - 1].error;
    bench_at_most("the share of targets out of reach", cohort.out_of_reach, 0.03);
    bench_at_least("the shortest level, in seconds", cohort.least_seconds, 30);
    bench_at_most("the longest", cohort.most_seconds, 90);
    bench_at_most("the error at level 6, as a share of the best single guess's",
                  last_error / adaptive->single_guess_error, 2.0 / 3);
    bench_at_most("the error from level 3 on", adaptive->judged_error, 0.10);
    bench_at_most("its largest rise from level 2 on, in standard errors", worst_rise, 2);
    bench_require("the tries taken are nearer the target than on fixed levels",
                  adaptive->all.tries_off < fixed_arm->all.tries_off);
    bench_at_least("times closer to the target than fixed levels", cohort_closeness(&cohort), 2);
    return bench_status();
}
