/* What adaptive play must show, on 200 simulated players. */
#include <stdio.h>

#include "features/adaptive/rules/cohort.h"
#include "features/adaptive/shipped_levels.h"

enum { PLAYERS = 200, SEED = 1 };

static bool report(const char *claim, bool holds) {
    printf("%s: %s\n", holds ? "holds" : "FAILS", claim);
    return holds;
}

int main(void) {
    Template fixed[CAREER_LEVELS];
    shipped_levels_load(fixed);
    const Cohort cohort = cohort_run(fixed, PLAYERS, SEED);
    fixed_levels_free(fixed);
    Buffer text = {0};
    cohort_describe(&cohort, &text);
    puts(buffer_text(&text));
    buffer_free(&text);

    const CohortArm *adaptive = &cohort.arms[CAREER_ADAPTIVE];
    bool falls = true;
    for (int32_t i = 1; i < CAREER_LEVELS; i++) {
        falls = falls && adaptive->levels[i].error < adaptive->levels[i - 1].error;
    }
    bool holds = report("the error is within 0.10 from level 3 on", adaptive->judged_error <= 0.10);
    holds &= report("the error falls from level to level", falls);
    holds &= report("adaptive levels are twice as close", cohort_closeness(&cohort) >= 2);
    holds &= report("the weakest third die less",
                    adaptive->all.weakest_deaths < cohort.arms[CAREER_FIXED].all.weakest_deaths);
    return holds ? 0 : 1;
}
