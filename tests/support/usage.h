/* What a running process has used so far, for benchmarks. It comes from Linux's /proc. */
#ifndef SUPPORT_USAGE_H
#define SUPPORT_USAGE_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    double cpu_ms;
    double wakes;
    double resident_mb;
    double private_mb; /* what no other process shares */
    pid_t parent;
    bool is_shell;
} Usage;

/* If not, it has said so. */
bool usage_is_available(void);
Usage usage_of(pid_t pid);

/* Of this process, on any system. */
double usage_own_cpu_us(void);
double usage_own_cpu_ms(void);

#endif
