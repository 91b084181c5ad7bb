/* What a second of Rush costs the real program at 80x24 in colour, beside a level, and what sound
 * adds. */
#include <stdio.h>
#include <sys/resource.h>

#include "features/rush/proof.h"
#include "pty/instructions.h"
#include "pty/pty.h"
#include "support/bench.h"

enum { MEASURED_MS = 15000, SKIPS_TO_HARDEST = 24 };

static double children_cpu_ms(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

/* 0 on a system without /proc. */
static double resident_mb(const Pty *pty) {
    char line[256];
    snprintf(line, sizeof line, "/proc/%d/status", (int)pty->job.program);
    FILE *status = fopen(line, "r");
    double kilobytes = 0;
    while (status != NULL && fgets(line, sizeof line, status) != NULL) {
        sscanf(line, "VmHWM: %lf", &kilobytes);
    }
    if (status != NULL) {
        fclose(status);
    }
    return kilobytes / 1024;
}

typedef struct {
    double kilobytes_per_s;
    double megabytes;
} Cost;

/* The CPU time includes starting up. */
static Cost measure(const char *name, Command command, int32_t skips) {
    const double before_ms = children_cpu_ms();
    Pty *pty = pty_start((PtyOptions){.command = command});
    pty_expect(pty, "Score");
    for (int32_t i = 0; i < skips; i++) {
        pty_key(pty, "Right");
        pty_run_for(pty, 10);
    }
    const size_t bytes_before = pty->transcript.length;
    pty_run_for(pty, MEASURED_MS);
    const double rate = (double)(pty->transcript.length - bytes_before) / MEASURED_MS;
    const double megabytes = resident_mb(pty);
    const double lasted_ms = (double)(pty_now_ms() - pty->started_ms);
    pty_key(pty, "Ctrl-C");
    pty_wait_exit(pty);
    pty_free(pty);
    printf("%-24s %5.2f%% of a core, %5.1f KB/s, %5.1f MB resident\n", name,
           100 * (children_cpu_ms() - before_ms) / lasted_ms, rate, megabytes);
    return (Cost){rate, megabytes};
}

int main(void) {
    const ScratchPath folder = scratch_folder();
    const ScratchPath replay = scratch_join(&folder, "rush.json");
    const ScratchPath level = scratch_source("levels/6-orbit.json");
    const Player player = player_perfect();
    proof_save_replay(&player, 1, replay.text);
    const char *const *demo = ARGS("demo", level.text, "--player", "perfect");
    const char *const *rush = ARGS("replay", replay.text);
    const char *const *silent = ARGS("SSH_TTY=none");
    const Cost plain = measure("a level", (Command){.args = demo, .env = silent}, 0);
    measure("rush at its start", (Command){.args = rush, .env = silent}, 0);
    const Cost hardest =
        measure("rush at its hardest", (Command){.args = rush, .env = silent}, SKIPS_TO_HARDEST);
    const Cost loud =
        measure("a level with sound",
                (Command){.args = demo, .env = ARGS("SDL_AUDIODRIVER=dummy", "SSH_CLIENT")}, 0);
    bench_at_most("bytes of Rush at its hardest, as a multiple of a level's",
                  hardest.kilobytes_per_s / plain.kilobytes_per_s, 2.2);
    if (plain.megabytes > 0) {
        bench_at_most("memory of Rush, as a multiple of a level's",
                      hardest.megabytes / plain.megabytes, 1.2);
        bench_at_most("memory with sound, as a multiple of that without",
                      loud.megabytes / plain.megabytes, 2.5);
    }
    if (bench_can_count()) {
        bench_at_most("instructions of Rush, as a multiple of a level's",
                      pty_count_instructions((Command){.args = rush}, "Score").per_second /
                          pty_count_instructions((Command){.args = demo}, "Score").per_second,
                      1.5);
    }
    return bench_status();
}
