/* What saved data costs a player: opening it, saving an attempt alone and beside seven other
 * copies, and finding the next level. With a folder as its argument it leaves a played profile
 * there. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/adaptive/adaptive.h"
#include "store/played.h"
#include "support/scratch.h"

enum { SAMPLES = 200, OTHER_COPIES = 7, LEVELS = 12, PAUSE_US = 2000 };

static double now_ms(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void report(const char *what, double *times_ms, size_t count) {
    qsort(times_ms, count, sizeof *times_ms, compare_doubles);
    printf("%-44s median %7.2f ms, worst %7.2f ms\n", what, times_ms[count / 2],
           times_ms[count - 1]);
    fflush(stdout);
}

static Profile *open_game(const char *folder) {
    return profile_claim(db_open(folder, DB_WRITE), NULL, NULL);
}

static void close_game(Profile *profile) {
    Db *db = profile->db;
    profile_free(profile);
    Error error;
    if (!db_close(db, &error)) {
        fprintf(stderr, "%s\n", error.message);
    }
}

/* NULL for a new folder each time. */
static void time_opening(const char *what, const char *folder) {
    double times_ms[SAMPLES / 10];
    for (size_t i = 0; i < COUNT_OF(times_ms); i++) {
        const ScratchPath fresh = scratch_folder();
        const double start_ms = now_ms(CLOCK_MONOTONIC);
        Profile *profile = open_game(folder != NULL ? folder : fresh.text);
        times_ms[i] = now_ms(CLOCK_MONOTONIC) - start_ms;
        close_game(profile);
    }
    report(what, times_ms, COUNT_OF(times_ms));
}

static void time_saving(const char *what, const char *folder) {
    Profile *profile = open_game(folder);
    Template level = played_level("{}");
    double times_ms[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        const double start_ms = now_ms(CLOCK_MONOTONIC);
        played_attempt(profile, &level, player_jitter(70), i);
        times_ms[i] = now_ms(CLOCK_MONOTONIC) - start_ms;
        usleep(PAUSE_US);
        db_retry(profile->db);
    }
    template_free(&level);
    close_game(profile);
    if (what != NULL) {
        report(what, times_ms, SAMPLES);
    }
}

static bool time_crowd(void) {
    const ScratchPath folder = scratch_folder();
    for (int i = 0; i < OTHER_COPIES; i++) {
        if (fork() == 0) {
            time_saving(NULL, folder.text);
            _exit(0);
        }
    }
    time_saving("the same beside seven busy copies", folder.text);
    while (wait(NULL) > 0) {
    }
    Db *db = db_open(folder.text, DB_READ);
    const int saved = (int)db_query_int(db, "SELECT count(*) FROM results", NULL, 0);
    const int played = (OTHER_COPIES + 1) * SAMPLES;
    printf("results saved by the eight: %d of %d\n", saved, played);
    db_close(db, NULL);
    return saved == played;
}

static void time_next_level(const char *folder) {
    Profile *profile = open_game(folder);
    double times_ms[LEVELS];
    for (size_t i = 0; i < LEVELS; i++) {
        played_adaptive_levels(profile, player_jitter(90), 1);
        const double start_ms = now_ms(CLOCK_PROCESS_CPUTIME_ID);
        next_settle(profile, &(Paths){0}, key_timing_repeat(500, 30));
        times_ms[i] = now_ms(CLOCK_PROCESS_CPUTIME_ID) - start_ms;
    }
    close_game(profile);
    report("finding the next level (CPU)", times_ms, LEVELS);
}

int main(int count, char **words) {
    const ScratchPath scratch = scratch_folder();
    time_next_level(count > 1 ? words[1] : scratch.text);
    time_opening("opening on a first run", NULL);
    time_saving("simulating an attempt and saving it", scratch.text);
    time_opening("opening with that history", scratch.text);
    return time_crowd() ? 0 : 1;
}
