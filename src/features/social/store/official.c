#include "features/social/store/official.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/social/rules/daily.h"
#include "game/identity.h"
#include "store/library.h"

ShippedLevels official_shipped(const Paths *paths) {
    Paths shipped_only = *paths;
    shipped_only.data[0] = '\0';
    Library library;
    library_list(&shipped_only, &library, NULL);
    ShippedLevels shipped = {memory_new((size_t)library.count, sizeof(Template)), 0};
    template_file_begin_batch();
    for (int32_t i = 0; i < library.count; i++) {
        if (library_open(&library.entries[i], &shipped.levels[shipped.count], NULL, NULL)) {
            shipped.count++;
        }
    }
    template_file_end_batch();
    library_free(&library);
    return shipped;
}

void official_free(ShippedLevels *shipped) {
    for (int32_t i = 0; i < shipped->count; i++) {
        template_free(&shipped->levels[i]);
    }
    free(shipped->levels);
    *shipped = (ShippedLevels){0};
}

static bool recognise(Board *board, const Template *level, const Template *official,
                      BoardKind kind) {
    const bool is_same = identity_is_same(level, official);
    if (is_same) {
        board->kind = kind;
        text_copy(board->name, sizeof board->name, official->name);
    }
    return is_same;
}

Template official_daily(Db *db, int32_t day, int32_t grade) {
    const bool was_begun =
        db_query_int(
            db, "SELECT count(*) FROM boards WHERE kind = ? AND day = ? AND key LIKE 'level 1,%'",
            DB_ARGS(db_int(BOARD_DAILY), db_int(day)), 0) > 0;
    return daily_level_by(was_begun ? 1 : daily_generator(day), day, grade);
}

static bool recognise_daily(Db *db, Board *board, const Template *level, int32_t day) {
    for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
        const Template daily = official_daily(db, day, grade);
        if (recognise(board, level, &daily, BOARD_DAILY)) {
            board->day = day;
            return true;
        }
    }
    return false;
}

void official_shipped_name(Db *db, const Template *level, char name[TEMPLATE_NAME_BYTES]) {
    name[0] = '\0';
    Board board = boards_of(db, MODE_LEVEL, level);
    Paths paths;
    /* A level that has a board was looked up when that was made. */
    if (board.id != 0 || !paths_find(&paths, ".", NULL, NULL)) {
        return;
    }
    ShippedLevels shipped = official_shipped(&paths);
    for (int32_t i = 0; i < shipped.count; i++) {
        if (recognise(&board, level, &shipped.levels[i], BOARD_SHIPPED)) {
            text_copy(name, TEMPLATE_NAME_BYTES, board.name);
        }
    }
    official_free(&shipped);
}

Board official_board(Db *db, Mode mode, const Template *level, int32_t day,
                     const char *shipped_name) {
    Board board = boards_of(db, mode, level);
    const bool is_unknown =
        board.kind == BOARD_OTHER || board.kind == BOARD_PUBLISHED || board.kind == BOARD_REMOVED;
    if (is_unknown && !recognise_daily(db, &board, level, day) &&
        !recognise_daily(db, &board, level, day - 1) && board.id == 0 && shipped_name[0] != '\0') {
        board.kind = BOARD_SHIPPED;
        text_copy(board.name, sizeof board.name, shipped_name);
    }
    return board;
}

static bool adopt(Db *db, void *context) {
    const Board *board = context;
    const DbValue id = db_int(board->id);
    const DbValue *capped = DB_ARGS(db_int(BOARD_MOST_POINTS), id);
    return db_run(db, "UPDATE boards SET kind = ?, name = ? WHERE id = ? AND kind = ?",
                  DB_ARGS(db_int(BOARD_SHIPPED), db_text(board->name), id, db_int(BOARD_OTHER))) &&
           (db_changed_rows(db) == 0 ||
            (db_run(db, "DELETE FROM published WHERE board_id = ?", DB_ARGS(id)) &&
             db_run(db, "UPDATE bests SET points = min(score, ?) WHERE board_id = ?", capped) &&
             db_run(db,
                    "INSERT INTO totals SELECT player_id, points, input, played_s FROM bests"
                    " WHERE board_id = ? AND points > 0"
                    " ON CONFLICT (player_id) DO UPDATE SET points = points + excluded.points",
                    DB_ARGS(id))));
}

void official_adopt_shipped(Db *db, const Paths *paths) {
    ShippedLevels shipped = official_shipped(paths);
    for (int32_t i = 0; i < shipped.count && db_health(db) == DB_FINE; i++) {
        Board board = boards_of(db, MODE_LEVEL, &shipped.levels[i]);
        if (board.id != 0 && (board.kind == BOARD_OTHER || board.kind == BOARD_PUBLISHED)) {
            text_copy(board.name, sizeof board.name, shipped.levels[i].name);
            db_submit(db, adopt, memory_copy(&board, 1, sizeof board), free);
        }
    }
    official_free(&shipped);
}
