/* Limits that a benchmark must keep, and instruction counts to put them on.
 *
 *     bench_at_most("bytes, as a share of ncurses'", ours / theirs, 0.5);
 *     return bench_status();
 *
 * Put limits on ratios, bytes and instructions. Times depend on the machine, so only print them. */
#ifndef SUPPORT_BENCH_H
#define SUPPORT_BENCH_H

#include <stdbool.h>

#include "support/command.h"
#include "support/scratch.h"

/* Each prints one line with its verdict. A value that is not a number fails. */
void bench_at_most(const char *what, double value, double limit);
void bench_at_least(const char *what, double value, double limit);
void bench_require(const char *what, bool holds);
/* For main to return: 1 if any check has failed. */
int bench_status(void);

/* Whether valgrind is installed. If it is not, this says that the counts are skipped. */
bool bench_can_count(void);

/* Counts the instructions of a piece of this benchmark. The benchmark is started again under
 * callgrind with `args`, by which its main knows to pass that piece to bench_counted and return 0.
 * Whatever it does outside bench_counted is not counted. */
double bench_count_self(const char *const *args);
/* The same count, as milliseconds on the machine that docs/figures.md describes. */
double bench_reference_ms(const char *const *args);
void bench_counted(void (*work)(void *context), void *context);

/* Counts all the instructions of another program, the game unless the command names one. Start
 * what bench_under_callgrind returns, by command_run or pty_start. Read the count once it exits. */
enum { BENCH_MOST_ARGS = 32 };
typedef struct {
    ScratchPath output;
    char output_option[sizeof(ScratchPath) + 32];
    const char *args[BENCH_MOST_ARGS];
} Callgrind;
Command bench_under_callgrind(Callgrind *callgrind, Command command);
double bench_instructions(const Callgrind *callgrind);

#endif
