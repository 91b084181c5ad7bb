/* Composes real songs beside aubiotrack, which only tracks their beats. The songs are Debian's
 * fretsonfire-songs-muldjord, whose true tempos come with them. */
#include <math.h>
#include <stdio.h>
#include <sys/resource.h>

#include "base/memory.h"
#include "features/songs/composed.h"
#include "support/bench.h"

static const char FOLDER[] = "/usr/share/games/fretsonfire/data/songs/muldjord";
static const double TRIES = 5;

typedef struct {
    const char *name;
    double bpm;
} KnownSong;

static const KnownSong SONGS[] = {{"armygeddon", 170},
                                  {"chaos_god", 170},
                                  {"mutilated_mime", 180},
                                  {"internal_degeneration", 190}};

static struct rusage children_so_far(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage;
}

static double cpu_seconds(struct rusage usage) {
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/* Not a number if the command fails. */
static double cpu_seconds_of(Command command) {
    const double before = cpu_seconds(children_so_far());
    CommandResult result = command_run(command);
    const bool has_worked = result.status == 0;
    command_free(&result);
    return has_worked ? cpu_seconds(children_so_far()) - before : NAN;
}

static ScratchPath path_of(const KnownSong *song) {
    ScratchPath path;
    snprintf(path.text, sizeof path.text, "%s/%s/song.ogg", FOLDER, song->name);
    return path;
}

int main(void) {
    if (!scratch_exists(FOLDER)) {
        puts("compose: skipped, as it needs fretsonfire-songs-muldjord and aubio-tools");
        return 0;
    }
    /* All of these come first, as the memory of children is only known as the most of any. */
    double seconds[COUNT_OF(SONGS)];
    for (size_t i = 0; i < COUNT_OF(SONGS); i++) {
        seconds[i] = cpu_seconds_of((Command){.args = ARGS("compose", path_of(&SONGS[i]).text)});
    }
    bench_at_most("compose: MB resident", (double)children_so_far().ru_maxrss / 1024, 64);
    for (size_t i = 0; i < COUNT_OF(SONGS); i++) {
        const ScratchPath path = path_of(&SONGS[i]);
        const double aubio =
            cpu_seconds_of((Command){.program = "aubiotrack", .args = ARGS(path.text)});
        Composed composed =
            composed_from((ComposeRequest){.path = path.text, .target.tries = TRIES});
        const double bpm = composed.composition.bpm;
        printf("%s: %.3f BPM, %d notes, %.2f s of CPU\n", SONGS[i].name, bpm,
               (int)composed.forecast.row_count, seconds[i]);
        bench_at_most("  BPM from the true tempo, or its half",
                      fmin(fabs(bpm - SONGS[i].bpm), fabs(bpm - SONGS[i].bpm / 2)), 0.1);
        bench_at_most("  CPU time over aubiotrack's", seconds[i] / aubio, 2);
        bench_at_most("  share by which the tries miss", fabs(composed.forecast.tries / TRIES - 1),
                      0.15);
        composed_free(&composed);
    }
    return bench_status();
}
