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

/* All that the screen does before its first frame, on a new connection. */
static double time_opening(const Paths *paths, int32_t index, int32_t players) {
    static Standing top[SHOWN];
    double times_ms[SAMPLES];
    for (int32_t i = 0; i < SAMPLES; i++) {
        const double start_ms = usage_own_cpu_ms();
        Db *db = db_open(paths->data, DB_READ);
        Catalogue catalogue = catalogue_list(db, paths, 1, daily_day(db_now_s()));
        Standing own = {0};
        const int32_t shown = boards_top(db, &catalogue.boards[index], top, SHOWN);
        boards_standing(db, &catalogue.boards[index], 1, &own);
        times_ms[i] = usage_own_cpu_ms() - start_ms;
        catalogue_free(&catalogue);
        db_close(db, NULL);
        if (shown != SHOWN || own.rank != players) {
            printf("wrong board: %d shown, rank %d\n", shown, own.rank);
            exit(1);
        }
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

int main(void) {
    static const int32_t PLAYERS[] = {100, 5000, RESULTS};
    bool ok = true;
    printf("Median CPU time at %d results; the limit for opening is %d ms\n", RESULTS, LIMIT_MS);
    for (size_t i = 0; i < COUNT_OF(PLAYERS); i++) {
        int32_t players = PLAYERS[i];
        Paths paths = {0};
        text_copy(paths.data, sizeof paths.data, scratch_folder().text);
        text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
        Db *db = db_open(paths.data, DB_WRITE);
        Error error;
        if (!db_transact(db, fill, &players, &error)) {
            printf("%s\n", error.message);
            return 1;
        }
        const double overall_ms = time_opening(&paths, 0, players);
        const double level_ms = time_opening(&paths, 1, players);
        printf(
            "%6d players on %4d levels: overall %5.2f ms, a level %5.2f ms; checking and saving a "
            "win %5.2f ms\n",
            players, RESULTS / players, overall_ms, level_ms, time_saving(db));
        ok = ok && overall_ms <= LIMIT_MS && level_ms <= LIMIT_MS;
        db_close(db, NULL);
    }
    return ok ? 0 : 1;
}
