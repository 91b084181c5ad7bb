#include "ui/cpu_budget.h"

#include <time.h>

#include "base/number.h"
#include "term/term.h"

int64_t cpu_budget_spend(CpuBudget *budget, int64_t cpu_us, int64_t now_ms) {
    const int64_t earned_us_per_ms = 10 * (int64_t)budget->percent;
    if (earned_us_per_ms == 0) {
        return 0;
    }
    const int64_t earned_us = (now_ms - budget->time_ms) * earned_us_per_ms;
    budget->owed_us = max_i64(0, budget->owed_us - earned_us) + cpu_us - budget->cpu_us;
    budget->cpu_us = cpu_us;
    budget->time_ms = now_ms;
    return max_i64(0, budget->owed_us - CPU_BURST_US) / earned_us_per_ms;
}

int64_t cpu_budget_rest_ms(CpuBudget *budget) {
    struct timespec used;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return cpu_budget_spend(budget, (int64_t)used.tv_sec * 1000000 + used.tv_nsec / 1000,
                            term_now_ms());
}
