#include "support/usage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "support/scratch.h"

bool usage_is_available(void) {
    const bool available =
        scratch_exists("/proc/self/smaps_rollup") && scratch_exists("/proc/self/schedstat");
    if (!available) {
        printf("Skipped: this benchmark reads Linux's /proc.\n");
    }
    return available;
}

/* What follows the label, until the next call; NULL if it is not there. */
static const char *find(pid_t pid, const char *file, const char *label) {
    static char text[4096];
    (void)snprintf(text, sizeof text, "/proc/%ld/%s", (long)pid, file);
    FILE *stream = fopen(text, "r");
    if (stream == NULL) {
        return NULL;
    }
    text[fread(text, 1, sizeof text - 1, stream)] = '\0';
    (void)fclose(stream);
    const char *found = strstr(text, label);
    return found != NULL ? found + strlen(label) : NULL;
}

static double read_number(pid_t pid, const char *file, const char *label) {
    const char *found = find(pid, file, label);
    return found != NULL ? strtod(found, NULL) : 0;
}

Usage usage_of(pid_t pid) {
    const double private_kb = read_number(pid, "smaps_rollup", "Private_Clean:") +
                              read_number(pid, "smaps_rollup", "Private_Dirty:");
    return (Usage){.cpu_ms = read_number(pid, "schedstat", "") / 1e6,
                   .wakes = read_number(pid, "status", "\nvoluntary_ctxt_switches:"),
                   .resident_mb = read_number(pid, "status", "VmRSS:") * 1024 / 1e6,
                   .private_mb = private_kb * 1024 / 1e6,
                   .parent = (pid_t)read_number(pid, "status", "PPid:"),
                   .is_shell = find(pid, "status", "Name:\tsh\n") != NULL};
}

double usage_own_cpu_us(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

double usage_own_cpu_ms(void) {
    return usage_own_cpu_us() / 1000;
}
