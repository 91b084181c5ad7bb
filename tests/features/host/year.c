#include "features/host/year.h"

#include "base/memory.h"
#include "base/sha256.h"
#include "features/host/store/listing.h"
#include "features/profile/store/progress.h"
#include "features/social/rivals.h"
#include "features/social/social.h"
#include "store/replay_file.h"
#include "store/template_file.h"
#include "support/testing.h"

#define NUMBERS(count)                                                                             \
    "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < " count ") "

enum { DAYS = 365 };

typedef struct {
    int32_t players;
    int32_t attempts;
    Buffer level;
    Buffer replay;
} Year;

static void make_boards(Db *db, const Year *year) {
    for (int32_t i = 0; i < DAYS * DAILY_COUNT; i++) {
        const int32_t day = daily_day(db_now_s()) - DAYS + 1 + i / DAILY_COUNT;
        const Template level = daily_level(day, i % DAILY_COUNT);
        Board board = catalogue_daily(db, day, i % DAILY_COUNT);
        boards_make(db, MODE_LEVEL, &level, &board);
    }
    db_run(db,
           NUMBERS("?") "INSERT INTO boards (key, kind, name) SELECT i, 0, 'Level ' || i FROM n",
           DB_ARGS(db_int(year->players)));
    db_run(db,
           "INSERT INTO published (board_id, author_id, published_s, difficulty_milli, seconds,"
           " level) SELECT id, key, id, id % 1000, 30, ? FROM boards WHERE kind = 0",
           DB_ARGS(db_text(buffer_text(&year->level))));
}

/* A sitting is ten attempts of one player at one challenge of the day, published level or mode. */
static void make_results(Db *db, const Year *year) {
    db_run(db,
           NUMBERS("?1") ", sittings AS (SELECT i, i / 10 * 2654435761 % 1000003 AS luck,"
                         " (i - 1) * ?4 / ?1 AS day FROM n)"
                         " INSERT INTO results (player_id, played_s, mode, level_key, level_name,"
                         " input, ranked, won, score, obstacles, coins, duration_ms) SELECT"
                         " CASE WHEN luck % 20 = 0 THEN 1 WHEN luck % 20 < 12"
                         " THEN luck / 20 % (?2 / 10) + 1 ELSE luck / 20 % ?2 + 1 END,"
                         " ?3 + day * 86400, CASE luck % 7 WHEN 0 THEN 'endless' ELSE 'level' END,"
                         " CASE WHEN luck % 7 = 0 THEN 'v1' WHEN luck % 7 < 5"
                         " THEN day * 3 + luck % 3 + 1 ELSE ?4 * 3 + luck / 7 % ?2 + 1 END,"
                         " 'Level', 'exact', i % 11 > 0, i % 4 = 0, i * 7919 % 4001, 20, 5, 15000"
                         " FROM sittings",
           DB_ARGS(db_int(year->attempts), db_int(year->players),
                   db_int(db_now_s() - (int64_t)(DAYS - 1) * DAY_S), db_int(DAYS)));
    db_run(db,
           "INSERT INTO bests SELECT id, level_key, player_id, won, score, score, input, played_s"
           " FROM (SELECT *, max(won * 10000 + score) FROM results WHERE ranked AND mode = 'level'"
           " GROUP BY player_id, mode, level_key)",
           NULL);
    db_run(db, "INSERT INTO replays SELECT result_id, player_id, 1, ? FROM bests",
           DB_ARGS(db_text(buffer_text(&year->replay))));
    db_run(db,
           "INSERT OR IGNORE INTO replays SELECT results.id, player_id, 0, ? FROM players"
           " JOIN results ON results.id IN (SELECT id FROM results WHERE player_id = players.id"
           " ORDER BY id DESC LIMIT 30)",
           DB_ARGS(db_text(buffer_text(&year->replay))));
}

static bool fill(Db *db, void *context) {
    const Year *year = context;
    db_run(db,
           NUMBERS("?") "INSERT INTO players (name, key, created_s)"
                        " SELECT 'sim ' || i, 'key ' || i, 0 FROM n",
           DB_ARGS(db_int(year->players)));
    make_boards(db, year);
    make_results(db, year);
    return db_run(db,
                  NUMBERS("100") "INSERT INTO messages (player_id, kind, sent_s, text)"
                                 " SELECT id, 2, i, 'Someone beat your record.' FROM n, players",
                  NULL);
}

void year_fill(Db *db, int32_t players, int32_t attempts) {
    Year year = {.players = players, .attempts = attempts};
    Template level = rivals_shipped_level();
    Submission win = rivals_perfect(1, &level);
    template_file_write(&level, &year.level);
    replay_file_write(&win.replay, &year.replay);
    Error error = {""};
    db_transact(db, fill, &year, &error);
    assert_string_equal(error.message, "");
    replay_free(&win.replay);
    template_free(&level);
    buffer_free(&year.level);
    buffer_free(&year.replay);
}

static void describe_profile(Db *db, Account account, Buffer *text) {
    Profile *profile = profile_load(db, account);
    Progress *progress = progress_load(profile);
    buffer_printf(text, "%lld %lld %lld %lld %lld", (long long)progress->attempts,
                  (long long)progress->wins, (long long)progress->obstacles,
                  (long long)progress->coins, (long long)progress->played_ms);
    for (int32_t i = 0; i < progress->best_count; i++) {
        buffer_printf(text, " %lld", (long long)progress->bests[i].id);
    }
    Result newest[RESULTS_NEWEST_REPLAYS];
    for (int32_t i = results_newest(db, account.id, newest, RESULTS_NEWEST_REPLAYS); i-- > 0;) {
        buffer_printf(text, " %lld", (long long)newest[i].id);
    }
    progress_free(progress);
    profile_free(profile);
}

uint64_t year_digest(Db *db) {
    static const char *const QUERIES[] = {
        "SELECT * FROM boards",
        "SELECT * FROM bests",
        "SELECT * FROM totals",
        "SELECT result_id FROM replays WHERE pinned ORDER BY 1",
        "SELECT max(won * 10000 + score) FROM results WHERE ranked GROUP BY player_id, level_key",
    };
    Buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(QUERIES); i++) {
        listing_write_table(&text, db_query(db, QUERIES[i], NULL));
    }
    Account account = {0};
    while (players_find(db, account.id + 1, &account)) {
        describe_profile(db, account, &text);
    }
    const uint64_t digest = sha256_short(buffer_text(&text));
    buffer_free(&text);
    return digest;
}
