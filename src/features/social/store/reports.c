#include "features/social/store/reports.h"

#include <string.h>

#include "base/text.h"

enum { DAY_S = 24 * 60 * 60 };

typedef struct {
    PlayerId player;
    int64_t board_id;
    char reason[REPORT_REASON_BYTES];
} LevelReport;

static bool add(Db *db, void *context) {
    const LevelReport *report = context;
    const DbValue board = db_int(report->board_id);
    const DbValue player = db_int(report->player);
    const PlayerId author = db_query_int(db, "SELECT author_id FROM published WHERE board_id = ?",
                                         DB_ARGS(board), PLAYER_GUEST);
    if (author == PLAYER_GUEST) {
        return db_refuse(db, "That level is no longer published.");
    }
    if (author == report->player) {
        return db_refuse(db, "This level is your own, so you can withdraw it.");
    }
    if (db_query_int(db,
                     "SELECT count(*) FROM reports WHERE player_id = ? AND board_id != ?"
                     " AND reported_s > ?",
                     DB_ARGS(player, board, db_int(db_now_s() - DAY_S)), 0) >= REPORTS_MOST_A_DAY) {
        return db_refuse(db, "You can report %d levels a day.", REPORTS_MOST_A_DAY);
    }
    return db_run(db, "INSERT OR REPLACE INTO reports VALUES (?, ?, ?, ?)",
                  DB_ARGS(board, player, db_int(db_now_s()), db_text(report->reason)));
}

bool reports_add(Db *db, PlayerId player, int64_t board_id, const char *reason, Error *error) {
    LevelReport report = {.player = player, .board_id = board_id};
    text_copy_safe(report.reason, sizeof report.reason, reason + strspn(reason, " "));
    if (player == PLAYER_GUEST) {
        return error_set(error, "A guest cannot report levels.");
    }
    if (report.reason[0] == '\0') {
        return error_set(error, "Nothing was reported: a report needs a reason.");
    }
    return db_transact(db, add, &report, error);
}

static bool dismiss(Db *db, void *context) {
    return db_run(db, "DELETE FROM reports WHERE board_id = ?",
                  DB_ARGS(db_int(*(const int64_t *)context))) &&
           (db_changed_rows(db) > 0 || db_refuse(db, "that level has no reports"));
}

bool reports_dismiss(Db *db, int64_t board_id, Error *error) {
    return db_transact(db, dismiss, &board_id, error);
}
