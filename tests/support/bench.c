#include "support/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/testing.h"

static bool has_failed;

static void print_verdict(bool holds) {
    has_failed = has_failed || !holds;
    printf("%s ", holds ? "  ok  " : "FAILED");
}

void bench_at_most(const char *what, double value, double limit) {
    print_verdict(value <= limit);
    printf("%s: %.4g (at most %.4g)\n", what, value, limit);
}

void bench_at_least(const char *what, double value, double limit) {
    print_verdict(value >= limit);
    printf("%s: %.4g (at least %.4g)\n", what, value, limit);
}

void bench_require(const char *what, bool holds) {
    print_verdict(holds);
    printf("%s\n", what);
}

int bench_status(void) {
    return has_failed ? 1 : 0;
}

bool bench_can_count(void) {
    CommandResult result = command_run((Command){.program = "valgrind", .args = ARGS("--version")});
    const bool is_installed = result.status == 0;
    command_free(&result);
    if (!is_installed) {
        printf("Skipped: counting instructions needs valgrind.\n");
    }
    return is_installed;
}

static Command wrap(Callgrind *callgrind, const char *collect_option, Command command) {
    const ScratchPath folder = scratch_folder();
    callgrind->output = scratch_join(&folder, "callgrind.out");
    (void)snprintf(callgrind->output_option, sizeof callgrind->output_option,
                   "--callgrind-out-file=%s", callgrind->output.text);
    size_t count = 0;
    callgrind->args[count++] = "--tool=callgrind";
    callgrind->args[count++] = "--quiet";
    callgrind->args[count++] = callgrind->output_option;
    callgrind->args[count++] = collect_option;
    callgrind->args[count++] = command.program != NULL ? command.program : getenv("TEMPOLANE_BIN");
    for (const char *const *arg = command.args; arg != NULL && *arg != NULL; arg++) {
        assert_true(count + 1 < BENCH_MOST_ARGS);
        callgrind->args[count++] = *arg;
    }
    callgrind->args[count] = NULL;
    command.program = "valgrind";
    command.args = callgrind->args;
    return command;
}

Command bench_under_callgrind(Callgrind *callgrind, Command command) {
    return wrap(callgrind, "--collect-atstart=yes", command);
}

/* A count that is missing or zero comes back as NAN, so that every check on it fails. */
double bench_instructions(const Callgrind *callgrind) {
    static const char LABEL[] = "\nsummary: ";
    if (!scratch_exists(callgrind->output.text)) {
        return NAN;
    }
    char *text = scratch_read(callgrind->output.text);
    const char *summary = strstr(text, LABEL);
    const double count = summary != NULL ? strtod(summary + strlen(LABEL), NULL) : 0;
    free(text);
    return count > 0 ? count : NAN;
}

/* Callgrind finds this function by its name, so it must stay a function of its own. */
__attribute__((noinline)) void bench_counted(void (*work)(void *context), void *context) {
    work(context);
    __asm__ volatile(""); /* keeps the call above from becoming a jump */
}

double bench_count_self(const char *const *args) {
    ScratchPath self = {{0}};
    assert_true(readlink("/proc/self/exe", self.text, sizeof self.text - 1) > 0);
    Callgrind callgrind;
    CommandResult result = command_run(wrap(&callgrind, "--toggle-collect=bench_counted",
                                            (Command){.program = self.text, .args = args}));
    const double count = result.status == 0 ? bench_instructions(&callgrind) : NAN;
    (void)fputs(result.err, stderr);
    command_free(&result);
    return count;
}

double bench_reference_ms(const char *const *args) {
    /* That machine runs the evaluator at about this rate when it is otherwise idle. */
    static const double INSTRUCTIONS_PER_MS = 1e7;
    return bench_count_self(args) / INSTRUCTIONS_PER_MS;
}
