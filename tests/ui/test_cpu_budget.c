#include "support/testing.h"
#include "ui/cpu_budget.h"

/* Returns the CPU ms used in a minute of steps that each take `work_ms`, and come `every_ms`. */
static int64_t use_for_a_minute(int64_t work_ms, int64_t every_ms) {
    CpuBudget budget = {.percent = 20};
    int64_t cpu_ms = 0;
    for (int64_t now_ms = 0; now_ms < 60000; now_ms += every_ms - work_ms) {
        cpu_ms += work_ms;
        now_ms += work_ms;
        now_ms += cpu_budget_spend(&budget, cpu_ms * 1000, now_ms);
    }
    return cpu_ms;
}

static void only_work_beyond_the_share_is_slowed(void **state) {
    (void)state;
    assert_int_equal(use_for_a_minute(3, 20), 9000);
    assert_between(use_for_a_minute(1, 1), 13900, 14100);
    assert_between(use_for_a_minute(400, 400), 13500, 14500);
    assert_int_equal(cpu_budget_spend(&(CpuBudget){0}, 100000000, 1), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(only_work_beyond_the_share_is_slowed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
