/* The share of a processor that one hosted connection may use, whatever it does with it. */
#ifndef UI_CPU_BUDGET_H
#define UI_CPU_BUDGET_H

#include <stdint.h>

/* Unused time is saved up to this, so that short work is never slowed. */
enum { CPU_BURST_US = 2000000 };

typedef struct {
    int32_t percent; /* of one core; 0 for no limit */
    int64_t owed_us; /* drains away at that rate */
    int64_t cpu_us;
    int64_t time_ms;
} CpuBudget;

/* Takes the process's total CPU time. Returns how many ms it must rest before it goes on. */
int64_t cpu_budget_spend(CpuBudget *budget, int64_t cpu_us, int64_t now_ms);
/* The same, for this process now. */
int64_t cpu_budget_rest_ms(CpuBudget *budget);

#endif
