/* Whether the picture is enough to play by: a simulated player who sees only the screen tries each
 * shipped level, and Rush. Paths of levels and packs may be given in place of the shipped ones. */
#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/rush/rush.h"
#include "store/file.h"
#include "store/pack_file.h"
#include "store/template_file.h"
#include "support/bench.h"
#include "support/testing.h"
#include "view/screen_player.h"

enum { ATTEMPTS = 40, RUSH_ATTEMPTS = 10, MOST_BPM_MILLI = 140000, RUSH_MS = 60000 };
enum { MOST_TRIES = 12, LEVELS_TO_FINISH = 16 };

typedef struct {
    const char *name;
    bool is_monochrome;
    bool has_releases;
    int32_t attempts;
    int32_t wins;
} Condition;

static ScreenAttempt attempt_in(const Condition *condition, ModeStart start, int32_t number) {
    return (ScreenAttempt){
        .start = start,
        .keyboard = condition->has_releases ? key_timing_exact() : key_timing_repeat(500, 30),
        .is_monochrome = condition->is_monochrome,
        .seed = (uint64_t)(1 + number + (condition->is_monochrome ? ATTEMPTS : 0))};
}

static void try_level(const char *path, Condition *conditions, size_t count) {
    Template level = template_default();
    Error error;
    assert_true(template_file_load(path, &level, NULL, &error));
    printf("  %-16s", level.name);
    int32_t last_bpm_milli = 0;
    for (Condition *condition = conditions; condition < conditions + count; condition++) {
        int32_t wins = 0;
        for (int32_t i = 0; i < ATTEMPTS; i++) {
            const ScreenAttempt attempt = attempt_in(condition, (ModeStart){.level = &level}, i);
            const Run run = screen_player_attempt(&attempt).run;
            wins += run.status == RUN_WON;
            last_bpm_milli = run.bpm_milli > last_bpm_milli ? run.bpm_milli : last_bpm_milli;
        }
        printf(" %15d/%d", (int)wins, ATTEMPTS);
        if (level.bpm_milli <= MOST_BPM_MILLI) {
            condition->attempts += ATTEMPTS;
            condition->wins += wins;
        }
    }
    printf(" %8d\n", (int)(last_bpm_milli / 1000));
    template_free(&level);
}

/* A level of a pack is long, so it is played as a person would: from the last checkpoint, until it
 * is won. Returns the tries, or 0 if MOST_TRIES were not enough. */
static int32_t tries_to_clear(const Template *level, const Condition *condition) {
    ModeStart start = {.level = level};
    for (int32_t i = 0; i < MOST_TRIES; i++) {
        const ScreenAttempt attempt = attempt_in(condition, start, i);
        const Run run = screen_player_attempt(&attempt).run;
        if (run.status == RUN_WON) {
            return i + 1;
        }
        start.first_chunk = max_i32(start.first_chunk, run.checkpoint);
    }
    return 0;
}

static void try_pack(const char *path, const Condition *conditions, size_t count) {
    Pack pack;
    Error error;
    assert_true(pack_file_load(path, &pack, NULL, &error));
    printf("Tries to clear each level of %s\n", pack.name);
    int32_t unfinished = 0;
    for (int32_t i = 0; i < pack.level_count; i++) {
        printf("  %-22s", pack.levels[i].name);
        for (size_t c = 0; c < count; c++) {
            const int32_t tries = tries_to_clear(&pack.levels[i], &conditions[c]);
            unfinished += tries == 0 && i < LEVELS_TO_FINISH;
            if (tries > 0) {
                printf(" %12d      ", (int)tries);
            } else {
                printf("  not cleared      ");
            }
        }
        printf("\n");
    }
    bench_at_most("levels not cleared in the first four worlds", unfinished, 0);
    pack_free(&pack);
}

static void try_file(const char *path, Condition *conditions, size_t count) {
    if (pack_file_count(path) > 0) {
        try_pack(path, conditions, count);
    } else {
        try_level(path, conditions, count);
    }
}

static void try_rush(const Condition *condition) {
    int32_t rows = 0;
    int32_t hits = 0;
    for (int32_t i = 0; i < RUSH_ATTEMPTS; i++) {
        ScreenAttempt attempt = attempt_in(condition, (ModeStart){.mode = mode_of(&RUSH_MODE)}, i);
        attempt.limit_ms = RUSH_MS;
        const PlayResult result = screen_player_attempt(&attempt);
        rows += result.run.tally.rows;
        hits += result.deaths;
    }
    char what[96];
    snprintf(what, sizeof what, "Rush, %s: share of %d rows passed", condition->name,
             (int)(rows + hits));
    bench_at_least(what, (double)rows / (rows + hits), 0.97);
}

int main(int count, char **arguments) {
    Condition conditions[] = {{"colour", false, true, 0, 0},
                              {"monochrome", true, true, 0, 0},
                              {"colour, key repeat", false, false, 0, 0}};
    printf("Wins of a player who sees only the screen, %d ms late, with %d ms of jitter\n  %-16s",
           SCREEN_PLAYER_DELAY_MS, SCREEN_PLAYER_JITTER_MS, "");
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        printf(" %18s", conditions[i].name);
    }
    printf(" %8s\n", "top BPM");
    const ScratchPath folder = scratch_source("levels");
    FileList files = {0};
    Error error;
    assert_true(count > 1 || file_list(folder.text, ".json", &files, &error));
    for (int32_t i = 0; i < files.count; i++) {
        char path[2 * sizeof folder];
        snprintf(path, sizeof path, "%s/%s", folder.text, files.names[i]);
        try_file(path, conditions, COUNT_OF(conditions));
    }
    file_list_free(&files);
    for (int32_t i = 1; i < count; i++) {
        try_file(arguments[i], conditions, COUNT_OF(conditions));
    }
    for (size_t i = 0; i < COUNT_OF(conditions); i++) {
        char what[96];
        snprintf(what, sizeof what, "%s: share of attempts won", conditions[i].name);
        if (conditions[i].attempts > 0) {
            bench_at_least(what, (double)conditions[i].wins / conditions[i].attempts, 0.9);
        }
    }
    try_rush(&conditions[0]);
    try_rush(&conditions[1]);
    return bench_status();
}
