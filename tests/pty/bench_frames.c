/* What the real game costs at 80x24, beside two other terminal games measured in the same way. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/number.h"
#include "pty/easy_level.h"
#include "pty/instructions.h"
#include "pty/pty.h"
#include "support/bench.h"
#include "support/usage.h"

enum { SAMPLES = 9, WARM_UP_MS = 1000, MEASURED_MS = 5000, FRAME_LETTERS = 20, GIVE_UP_MS = 2000 };
enum { MOST_START_MILLIONS = 12, MOST_MILLIONS = 10, MOST_THRIFT_MILLIONS = 4 };
enum {
    PLAY,
    FIRST_STEPS,
    ORBIT,
    NO_COLOUR,
    THRIFT,
    FINE,
    FINE_LARGE,
    IDLE,
    NINVADERS,
    MOON_BUGGY,
    SUBJECT_COUNT
};

typedef struct {
    const char *name;
    const char *program; /* NULL for ours */
    const char *const *args;
    const char *start_key; /* each of these three may be NULL */
    const char *timed_key;
    const char *its_effect;
    bool is_large; /* 200x55, not 80x24 */
} Subject;

typedef struct {
    double bytes_per_s;
    double wakes;
    double resident_mb;
    double cpu_ms;
} Cost;

static double now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static double median(double samples[SAMPLES]) {
    qsort(samples, SAMPLES, sizeof samples[0], compare_doubles);
    return samples[SAMPLES / 2];
}

static Pty *start(const Subject *subject, const ScratchPath *home) {
    return pty_start((PtyOptions){.command = {.program = subject->program,
                                              .args = subject->args,
                                              .home = home->text,
                                              .env = ARGS("COLORTERM=truecolor")},
                                  .width = subject->is_large ? 200 : 80,
                                  .height = subject->is_large ? 55 : 24});
}

static bool has_frame(Pty *pty) {
    int32_t letters = 0;
    for (const char *at = pty_screen(pty); *at != '\0'; at++) {
        letters += *at > ' ';
    }
    return letters >= FRAME_LETTERS;
}

/* From before the fork. The median leaves out the first start, which makes the database. */
static double first_frame_ms(const Subject *subject, const ScratchPath *home) {
    double samples[SAMPLES];
    for (int32_t i = 0; i < SAMPLES; i++) {
        const double from_ms = now_ms();
        Pty *pty = start(subject, home);
        while (!has_frame(pty) && now_ms() - from_ms < GIVE_UP_MS) {
            pty_step_all(&pty, 1, 1);
        }
        samples[i] = now_ms() - from_ms;
        pty_run_for(pty, 30);
        pty_key(pty, "Ctrl-C");
        pty_run_for(pty, 50);
        pty_free(pty);
    }
    return median(samples);
}

static void print_key_delay(Pty *pty, const Subject *subject) {
    double samples[SAMPLES];
    for (int32_t i = 0; i < SAMPLES; i++) {
        pty_expect_gone(pty, subject->its_effect);
        pty_run_for(pty, 700 + 7 * i);
        const double from_ms = now_ms();
        pty_key(pty, subject->timed_key);
        pty_wait_for(pty, subject->its_effect, GIVE_UP_MS);
        samples[i] = now_ms() - from_ms;
    }
    printf(" %7.1f", median(samples));
}

static Cost measure(const Subject *subject, const ScratchPath *home) {
    printf("  %-22s", subject->name);
    if (subject->program != NULL && access(subject->program, X_OK) != 0) {
        printf(" not installed\n");
        return (Cost){0};
    }
    const double first_ms = first_frame_ms(subject, home);
    Pty *pty = start(subject, home);
    pty_run_for(pty, WARM_UP_MS / 2);
    if (subject->start_key != NULL) {
        pty_key(pty, subject->start_key);
    }
    pty_run_for(pty, WARM_UP_MS);
    const Usage before = usage_of(pty->job.program);
    const Pty was = *pty;
    pty_run_for(pty, MEASURED_MS);
    const Usage after = usage_of(pty->job.program);
    const Cost cost = {(double)(pty->transcript.length - was.transcript.length) * 1000 /
                           MEASURED_MS,
                       after.wakes - before.wakes, after.resident_mb, after.cpu_ms - before.cpu_ms};
    printf(" %6.1f %7.2f %7.1f %6.2f %7.1f %8.1f",
           (double)(pty->frames - was.frames) * 1000 / MEASURED_MS,
           100 * (after.cpu_ms - before.cpu_ms) / MEASURED_MS, after.resident_mb,
           cost.bytes_per_s / 1000, cost.wakes * 1000 / MEASURED_MS, first_ms);
    if (subject->timed_key != NULL) {
        print_key_delay(pty, subject);
    }
    printf("\n");
    pty_free(pty);
    return cost;
}

static void check_instructions(const char *name, const char *const *args, double most_per_s) {
    const PtyInstructions count = pty_count_instructions((Command){.args = args}, "Score");
    printf("%s\n", name);
    bench_at_most("million instructions to start and to quit", count.start / 1e6,
                  MOST_START_MILLIONS);
    bench_at_most("million instructions a second", count.per_second / 1e6, most_per_s);
}

int main(void) {
    if (!usage_is_available()) {
        return 0;
    }
    const ScratchPath home = scratch_folder();
    const ScratchPath gates = easy_level_of_gates(&home, 60);
    const Subject subjects[SUBJECT_COUNT] = {
        {"play", NULL, ARGS("play", gates.text, "--input", "repeat:500,30"), NULL, "Down", "duck [",
         false},
        {"demo, First Steps", NULL, ARGS("demo", "1-first-steps"), NULL, NULL, NULL, false},
        {"demo, Orbit", NULL, ARGS("demo", "6-orbit"), NULL, NULL, NULL, false},
        {"demo, Orbit, no colour", NULL, ARGS("demo", "6-orbit", "--no-color"), NULL, NULL, NULL,
         false},
        {"demo, Orbit, thrift", NULL, ARGS("demo", "6-orbit", "--thrift"), NULL, NULL, NULL, false},
        {"demo, Orbit, fine", NULL, ARGS("demo", "6-orbit", "--picture", "fine"), NULL, NULL, NULL,
         false},
        {"the same at 200x55", NULL, ARGS("demo", "6-orbit", "--picture", "fine"), NULL, NULL, NULL,
         true},
        {"idle menu", NULL, ARGS("--input", "repeat:500,30"), NULL, NULL, NULL, false},
        {"ninvaders", "/usr/games/ninvaders", NULL, "Space", "Space", "!", false},
        {"moon-buggy", "/usr/games/moon-buggy", NULL, "Space", NULL, NULL, false},
    };
    printf("Terminal games at 80x24\n  %-22s %6s %7s %7s %6s %7s %8s %7s\n", "", "fps", "% core",
           "RSS MB", "KB/s", "wakes/s", "first ms", "key ms");
    Cost costs[SUBJECT_COUNT];
    for (size_t i = 0; i < SUBJECT_COUNT; i++) {
        costs[i] = measure(&subjects[i], &home);
    }
    for (size_t i = NINVADERS; i <= MOON_BUGGY; i++) {
        if (costs[i].cpu_ms > 0) {
            printf("Orbit over %s: CPU %.2f, bytes %.2f, memory %.2f\n", subjects[i].name,
                   costs[ORBIT].cpu_ms / costs[i].cpu_ms,
                   costs[ORBIT].bytes_per_s / costs[i].bytes_per_s,
                   costs[ORBIT].resident_mb / costs[i].resident_mb);
        }
    }
    bench_at_most("fine's CPU time over ascii's", costs[FINE].cpu_ms / costs[ORBIT].cpu_ms, 3);
    bench_at_most("bytes a second with the fine picture", costs[FINE].bytes_per_s, 80000);
    bench_at_most("bytes a second on Orbit", costs[ORBIT].bytes_per_s, 12000);
    bench_at_most("bytes a second with --thrift", costs[THRIFT].bytes_per_s, 4000);
    bench_at_most("bytes without colour, as a share of those with it",
                  costs[NO_COLOUR].bytes_per_s / costs[ORBIT].bytes_per_s, 0.8);
    bench_at_most("MB resident in play", costs[PLAY].resident_mb, 8);
    bench_require("the idle menu sends nothing and never wakes",
                  costs[IDLE].bytes_per_s == 0 && costs[IDLE].wakes == 0);
    if (bench_can_count()) {
        check_instructions("Orbit", ARGS("demo", "6-orbit", "--player", "perfect"), MOST_MILLIONS);
        check_instructions("Orbit with --thrift",
                           ARGS("demo", "6-orbit", "--player", "perfect", "--thrift"),
                           MOST_THRIFT_MILLIONS);
    }
    return bench_status();
}
