#include "features/host/store/prune.h"

#include <poll.h>

#include "features/profile/profile.h"

/* A player's best on a level is picked in two ways: a win first, or by score alone in a mode. */
#define PRUNABLE                                                                                   \
    " FROM results WHERE id IN (SELECT id FROM (SELECT id, played_s, ranked, mode,"                \
    " row_number() OVER (ORDER BY id DESC) AS age,"                                                \
    " row_number() OVER (PARTITION BY mode, level_key, ranked"                                     \
    "  ORDER BY won DESC, score DESC, id) AS by_win,"                                              \
    " rank() OVER (PARTITION BY mode, level_key, ranked ORDER BY score DESC) AS by_score"          \
    " FROM results WHERE player_id = ?1)"                                                          \
    " WHERE played_s < ?2 AND age > ?3"                                                            \
    " AND NOT (ranked AND (by_win = 1 OR (by_score = 1 AND mode != 'level'))))"                    \
    " AND id NOT IN (SELECT result_id FROM bests WHERE player_id = ?1)"                            \
    " AND id NOT IN (SELECT result_id FROM replays WHERE player_id = ?1 AND pinned)"

/* Games that wait for the lock try again every few ms, and need a gap to get it. */
enum { GAP_MS = 3 };

typedef struct {
    PlayerId player;
    int64_t before_s;
    int64_t count;
} Pruning;

static bool prune_player(Db *db, void *context) {
    Pruning *pruning = context;
    const DbValue *values =
        DB_ARGS(db_int(pruning->player), db_int(pruning->before_s), db_int(RESULTS_NEWEST_REPLAYS));
    pruning->count = 0;
    if (!db_run(db,
                "INSERT INTO pruned_totals SELECT player_id, count(*), sum(won), sum(obstacles),"
                " sum(coins), sum(duration_ms)" PRUNABLE " GROUP BY player_id"
                " ON CONFLICT (player_id) DO UPDATE SET attempts = attempts + excluded.attempts,"
                " wins = wins + excluded.wins, obstacles = obstacles + excluded.obstacles,"
                " coins = coins + excluded.coins, duration_ms = duration_ms + excluded.duration_ms",
                values)) {
        return false;
    }
    if (db_changed_rows(db) > 0 && db_run(db, "DELETE" PRUNABLE, values)) {
        pruning->count = db_changed_rows(db);
    }
    return true;
}

bool prune_results(Db *db, int64_t before_s, int64_t *count, Error *error) {
    Pruning pruning = {.before_s = before_s};
    while ((pruning.player = db_query_int(db, "SELECT min(id) FROM players WHERE id > ?",
                                          DB_ARGS(db_int(pruning.player)), 0)) != 0) {
        if (!db_transact(db, prune_player, &pruning, error)) {
            return false;
        }
        *count += pruning.count;
        poll(NULL, 0, GAP_MS);
    }
    return db_check(db, error);
}
