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
    for (int32_t i = 1; i < CAREER_LEVELS; i++) {
        worst_rise = fmax(worst_rise, cohort_error_rise(&cohort, i));
    }
    bench_at_most("the error from level 3 on", adaptive->judged_error, 0.10);
    bench_at_most("its largest rise between levels, in standard errors", worst_rise, 2);
    bench_require("it is lower at level 6 than at level 3",
                  adaptive->levels[CAREER_LEVELS - 1].error < adaptive->levels[2].error);
    bench_at_least("times closer to the target than fixed levels", cohort_closeness(&cohort), 2);
    bench_require("the weakest third die less",
                  adaptive->all.weakest_deaths < cohort.arms[CAREER_FIXED].all.weakest_deaths);
    return bench_status();
}
