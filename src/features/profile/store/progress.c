#include "features/profile/store/progress.h"

#include <stdlib.h>

#include "base/memory.h"
#include "game/mode.h"

enum { FEW_RECORDS = 3, NOTICEABLE_MS = 60 };

static void load_totals(const Profile *profile, Progress *progress) {
    DbRows rows = db_query(profile->db,
                           "SELECT count(*), total(won), total(obstacles), total(coins),"
                           " total(duration_ms) FROM results WHERE player_id = ?1"
                           " UNION ALL SELECT attempts, wins, obstacles, coins, duration_ms"
                           " FROM pruned_totals WHERE player_id = ?1",
                           DB_ARGS(db_int(profile->account.id)));
    while (db_next(&rows)) {
        progress->attempts += db_column_int(&rows, 0);
        progress->wins += db_column_int(&rows, 1);
        progress->obstacles += db_column_int(&rows, 2);
        progress->coins += db_column_int(&rows, 3);
        progress->played_ms += db_column_int(&rows, 4);
    }
}

/* With max(), SQLite takes the other columns from the row that has it. */
static void load_bests(const Profile *profile, Progress *progress) {
    DbRows rows = db_query(profile->db,
                           "SELECT " RESULT_COLUMNS " FROM (SELECT id, max(score) FROM results"
                           " WHERE player_id = ?1 AND ranked AND (won OR mode <> ?2)"
                           " GROUP BY mode, level_key ORDER BY id DESC LIMIT ?3)"
                           " JOIN results USING (id) ORDER BY id DESC",
                           DB_ARGS(db_int(profile->account.id), db_text(mode_name(MODE_LEVEL)),
                                   db_int(PROGRESS_MOST_BESTS)));
    while (db_next(&rows)) {
        progress->bests[progress->best_count++] = results_read(&rows);
    }
}

Progress *progress_load(const Profile *profile) {
    Progress *progress = memory_new(1, sizeof *progress);
    load_totals(profile, progress);
    load_bests(profile, progress);
    progress->adaptive_level_count = adaptive_levels_load(
        profile->db, profile->account.id, progress->adaptive_levels, PROGRESS_MOST_ADAPTIVE_LEVELS);
    return progress;
}

void progress_free(Progress *progress) {
    for (int32_t i = 0; progress != NULL && i < progress->adaptive_level_count; i++) {
        adaptive_level_free(&progress->adaptive_levels[i]);
    }
    free(progress);
}

const char *progress_verdict(const RecordSummary *summary) {
    static const char *const FAULTS[] = {"too early", "too late", "hold too short", "hold too long",
                                         "no key or wrong"};
    const int32_t counts[] = {summary->early, summary->late, summary->too_short, summary->too_long,
                              summary->missed};
    size_t worst = 0;
    for (size_t i = 1; i < COUNT_OF(counts); i++) {
        worst = counts[i] > counts[worst] ? i : worst;
    }
    if (summary->count == 0) {
        return "not met yet";
    }
    /* One slip in ten is no habit. */
    if (counts[worst] * 10 > summary->count) {
        return FAULTS[worst];
    }
    if (summary->count < FEW_RECORDS) {
        return "too few to say";
    }
    if (abs(summary->mean_error_ms) >= NOTICEABLE_MS) {
        return summary->mean_error_ms < 0 ? "a little early" : "a little late";
    }
    return "on time";
}
