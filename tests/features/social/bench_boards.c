/* How long the leaderboards take to open at 100,000 results, and what checking a score costs. Every
 * result is somebody's best, which is the worst case. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/social/rivals.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "support/bench.h"
#include "support/scratch.h"
#include "support/usage.h"

enum { RESULTS = 100000, SAMPLES = 21, SHOWN = 100, LIMIT_MS = 20 };

static double median(double times_ms[SAMPLES]) {
    qsort(times_ms, SAMPLES, sizeof(double), compare_doubles);
    return times_ms[SAMPLES / 2];
}

/* Player 1 comes last everywhere, so that finding their rank counts the whole board. */
static bool fill(Db *db, void *context) {
#define NUMBERS "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?1) "
    const int32_t players = *(const int32_t *)context;
    for (int32_t i = 0; i < RESULTS / players; i++) {
        const int32_t day = daily_day(db_now_s()) - i / DAILY_COUNT;
        const Template level = daily_level(day, i % DAILY_COUNT);
        Board board = catalogue_daily(db, day, i % DAILY_COUNT);
        boards_make(db, MODE_LEVEL, &level, &board);
    }
    return db_run(db, NUMBERS "INSERT INTO players (name, created_s) SELECT 'sim ' || i, 0 FROM n",
                  DB_ARGS(db_int(players))) &&
           db_run(db,
                  NUMBERS
                  "INSERT INTO results (player_id, played_s, mode, level_key, level_name,"
                  " input, ranked, won, score, obstacles, coins, duration_ms)"
                  " SELECT (i - 1) % ?2 + 1, 0, 'level', (i - 1) / ?2 + 1, '', 'exact', 1, 1,"
                  " 1 + ((i - 1) % ?2 > 0) * (1 + i * 7919 % 4001), 0, 0, 0 FROM n",
                  DB_ARGS(db_int(RESULTS), db_int(players))) &&
           db_run(db,
                  "INSERT INTO bests SELECT id, level_key, player_id, won, score, score, input,"
                  " played_s FROM results",
                  NULL);
#undef NUMBERS
}

typedef struct {
    Paths paths;
    int32_t players;
    int32_t board;
} Opening;

/* Does all that the screen does before its first frame, on a new connection. */
static void open_board(void *context) {
    static Standing top[SHOWN];
    const Opening *opening = context;
    const Paths *paths = &opening->paths;
    Db *db = db_open(paths->data, DB_READ);
    Catalogue catalogue = catalogue_list(db, paths, 1, daily_day(db_now_s()));
    Standing own = {0};
    const int32_t shown = boards_top(db, &catalogue.boards[opening->board], top, SHOWN);
    boards_standing(db, &catalogue.boards[opening->board], 1, &own);
    catalogue_free(&catalogue);
    db_close(db, NULL);
    if (shown != SHOWN || own.rank != opening->players) {
        printf("wrong board: %d shown, rank %d\n", shown, own.rank);
        exit(1);
    }
}

static Opening opening_of(const char *folder, int32_t players, int32_t board) {
    Opening opening = {.players = players, .board = board};
    text_copy(opening.paths.data, sizeof opening.paths.data, folder);
    text_copy(opening.paths.shipped, sizeof opening.paths.shipped, scratch_source("levels").text);
    return opening;
}

static double time_opening(const char *folder, int32_t players, int32_t board) {
    Opening opening = opening_of(folder, players, board);
    double times_ms[SAMPLES];
    for (int32_t i = 0; i < SAMPLES; i++) {
        const double start_ms = usage_own_cpu_ms();
        open_board(&opening);
        times_ms[i] = usage_own_cpu_ms() - start_ms;
    }
    if (bench_can_count()) {
        char number[16];
        snprintf(number, sizeof number, "%d", (int)players);
        bench_at_most("opening, in ms by instructions",
                      bench_reference_ms(ARGS(folder, number, board == 0 ? "0" : "1")), LIMIT_MS);
    }
    return median(times_ms);
}

static double time_saving(Db *db) {
    Template level = rivals_shipped_level();
    double times_ms[SAMPLES];
    for (int32_t i = 0; i < SAMPLES; i++) {
        const Submission submission = rivals_perfect(i + 1, &level);
        const double start_ms = usage_own_cpu_ms();
        rivals_submit(db, submission);
        times_ms[i] = usage_own_cpu_ms() - start_ms;
    }
    template_free(&level);
    return median(times_ms);
}

int main(int count, char **words) {
    static const int32_t PLAYERS[] = {100, 5000, RESULTS};
    if (count > 3) {
        Opening opening = opening_of(words[1], (int32_t)strtol(words[2], NULL, 10),
                                     (int32_t)strtol(words[3], NULL, 10));
        bench_counted(open_board, &opening);
        return 0;
    }
    printf("Median CPU time at %d results\n", RESULTS);
    for (size_t i = 0; i < COUNT_OF(PLAYERS); i++) {
        int32_t players = PLAYERS[i];
        const ScratchPath folder = scratch_folder();
        Db *db = db_open(folder.text, DB_WRITE);
        Error error;
        if (!db_transact(db, fill, &players, &error)) {
            printf("%s\n", error.message);
            return 1;
        }
        const double overall_ms = time_opening(folder.text, players, 0);
        const double level_ms = time_opening(folder.text, players, 1);
        printf(
            "%6d players on %4d levels: overall %5.2f ms, a level %5.2f ms; checking and saving a "
            "win %5.2f ms\n",
            players, RESULTS / players, overall_ms, level_ms, time_saving(db));
        db_close(db, NULL);
    }
    return bench_status();
}
