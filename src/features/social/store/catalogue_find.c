/* Finds a board by what someone types. */
#include <inttypes.h>

#include "base/buffer.h"
#include "base/text.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/official.h"
#include "store/library.h"

enum { MOST_NAMESAKES = 10 };

static bool find_word(Db *db, const char *typed, int32_t day, Board *board) {
    static const char *const DAILIES[DAILY_COUNT] = {"daily-easy", "daily-medium", "daily-hard"};
    const int32_t mode = text_find_word(typed, MODE_NAMES, MODE_COUNT);
    const int32_t grade = text_find_word(typed, DAILIES, DAILY_COUNT);
    if (text_matches(typed, "overall")) {
        *board = boards_overall(db);
    } else if (mode > MODE_LEVEL) {
        *board = boards_of(db, (Mode)mode, NULL);
    } else if (grade >= 0) {
        *board = catalogue_daily(db, day, grade);
    } else {
        return false;
    }
    return true;
}

/* Leaves `error` as it is if no board has the name. */
static bool find_name(Db *db, const char *typed, Board *board, Error *error) {
    DbRows rows = db_query(db,
                           "SELECT " BOARD_COLUMNS " FROM boards WHERE name = ? COLLATE NOCASE"
                           " AND (players > 0 OR id IN (SELECT board_id FROM published))"
                           " ORDER BY id DESC LIMIT ?",
                           DB_ARGS(db_text(typed), db_int(MOST_NAMESAKES)));
    Buffer ids = {0};
    int32_t count = 0;
    for (; db_next(&rows); count++) {
        *board = boards_read(&rows);
        buffer_printf(&ids, "%s@%" PRId64 " (%s)", count > 0 ? ", " : "", board->id,
                      BOARD_KIND_NAMES[board->kind]);
    }
    if (count > 1) {
        error_set(error, "several levels are called \"%s\"; name one of %s", board->name,
                  buffer_text(&ids));
    }
    buffer_free(&ids);
    return count == 1;
}

bool catalogue_find(Db *db, const Paths *paths, const char *typed, int32_t day, Board *board,
                    Error *error) {
    int64_t id;
    if (typed[0] == '@' && text_parse_int(typed + 1, 1, INT64_MAX, &id)) {
        return boards_find(db, id, board) || error_set(error, "there is no board @%" PRId64, id);
    }
    if (find_word(db, typed, day, board)) {
        return true;
    }
    Template level;
    if (!library_load(paths, typed, NULL, &level, NULL, error)) {
        return find_name(db, typed, board, error);
    }
    *board = official_board(db, MODE_LEVEL, &level, day);
    template_free(&level);
    return true;
}
