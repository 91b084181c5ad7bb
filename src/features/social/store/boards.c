#include "features/social/store/boards.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/profile/profile.h"
#include "game/identity.h"
#include "game/mode.h"
#include "store/replay_file.h"

#define SELECT_BESTS                                                                               \
    "SELECT player_id, name, score, won, input, played_s, result_id"                               \
    " FROM bests CROSS JOIN players ON players.id = player_id WHERE board_id = ?1 "
#define SELECT_TOTALS                                                                              \
    "SELECT player_id, name, points, 0, input, played_s, 0"                                        \
    " FROM totals CROSS JOIN players ON players.id = player_id "

const char *const BOARD_KIND_NAMES[BOARD_KIND_COUNT] = {
    "level", "shipped", "daily", "mode", "removed", "published", "overall",
};

Board boards_overall(Db *db) {
    return (Board){
        .kind = BOARD_OVERALL,
        .name = "Overall",
        .players = (int32_t)db_query_int(db, "SELECT count(*) FROM totals", NULL, 0),
    };
}

Board boards_read(const DbRows *rows) {
    Board board = {
        .id = db_column_int(rows, 0),
        .kind = (BoardKind)clamp_i32(db_column_i32(rows, 1), BOARD_OTHER, BOARD_REMOVED),
        .day = db_column_i32(rows, 3),
        .players = db_column_i32(rows, 4),
    };
    db_column_copy(rows, 2, board.name, sizeof board.name);
    if (board.kind == BOARD_OTHER && db_column_int(rows, 5) != 0) {
        board.kind = BOARD_PUBLISHED;
    }
    /* A mode's key ends with a comma and its version. */
    const char *comma = board.kind == BOARD_MODE ? strrchr(db_column_text(rows, 6), ',') : NULL;
    int64_t version = 0;
    if (comma != NULL && text_parse_int(comma + 1, 1, INT32_MAX, &version)) {
        board.version = (int32_t)version;
    }
    return board;
}

static bool read_one(DbRows rows, Board *board) {
    const bool found = db_next(&rows);
    if (found) {
        *board = boards_read(&rows);
    }
    db_finish(&rows);
    return found;
}

bool boards_find(Db *db, int64_t id, Board *board) {
    return read_one(
        db_query(db, "SELECT " BOARD_COLUMNS " FROM boards WHERE id = ?", DB_ARGS(db_int(id))),
        board);
}

/* Gives `board` itself if the key has no row. Frees the key. */
static Board read_by_key(Db *db, char *key, Board board) {
    read_one(
        db_query(db, "SELECT " BOARD_COLUMNS " FROM boards WHERE key = ?", DB_ARGS(db_text(key))),
        &board);
    free(key);
    return board;
}

Board boards_of(Db *db, Mode mode, const Template *level) {
    if (mode != MODE_LEVEL) {
        return boards_of_version(db, mode, mode_descriptor(mode)->version_count);
    }
    Board board = {.kind = BOARD_OTHER};
    text_copy_safe(board.name, sizeof board.name,
                   level->name[0] != '\0' ? level->name : "Untitled");
    return read_by_key(db, identity_key(mode, level), board);
}

Board boards_of_version(Db *db, Mode mode, int32_t version) {
    Board board = {.kind = BOARD_MODE, .version = version};
    text_copy(board.name, sizeof board.name, mode_descriptor(mode)->title);
    return read_by_key(db, identity_mode_key(mode, version), board);
}

bool board_is_superseded(const Board *board) {
    Mode mode = MODE_LEVEL;
    return board->kind == BOARD_MODE && mode_find(board->name, &mode) &&
           board->version < mode_descriptor(mode)->version_count;
}

bool boards_make(Db *db, Mode mode, const Template *level, Board *board) {
    if (board->id != 0) {
        return true;
    }
    char *key =
        mode == MODE_LEVEL ? identity_key(mode, level) : identity_mode_key(mode, board->version);
    const bool ok = db_run(
        db, "INSERT INTO boards (key, kind, name, day) VALUES (?, ?, ?, ?)",
        DB_ARGS(db_text(key), db_int(board->kind), db_text(board->name), db_int(board->day)));
    free(key);
    board->id = db_last_id(db);
    return ok;
}

bool boards_drop_best(Db *db, int64_t result_id) {
    return db_run(db, "DELETE FROM bests WHERE result_id = ?", DB_ARGS(db_int(result_id))) &&
           results_pin_replay(db, result_id, false);
}

bool board_is_of_level(const Board *board) {
    return board->kind != BOARD_MODE && board->kind != BOARD_OVERALL;
}

int64_t board_points(const Board *board, int64_t score) {
    const bool counts =
        board->kind == BOARD_SHIPPED || board->kind == BOARD_DAILY || board->kind == BOARD_MODE;
    return counts ? min_i64(score, BOARD_MOST_POINTS) : 0;
}

static int32_t read_standings(DbRows rows, Standing *standings) {
    int32_t count = 0;
    for (; db_next(&rows); count++) {
        Standing *standing = &standings[count];
        *standing = (Standing){
            .rank = count + 1,
            .player = db_column_int(&rows, 0),
            .score = db_column_int(&rows, 2),
            .won = db_column_int(&rows, 3) != 0,
            .played_s = db_column_int(&rows, 5),
            .result_id = db_column_int(&rows, 6),
        };
        db_column_copy(&rows, 1, standing->name, sizeof standing->name);
        db_column_copy(&rows, 4, standing->input, sizeof standing->input);
    }
    return count;
}

int32_t boards_top(Db *db, const Board *board, Standing *standings, int32_t capacity) {
    const char *sql = board->kind == BOARD_OVERALL
                          ? SELECT_TOTALS "ORDER BY points DESC, player_id LIMIT ?2"
                          : SELECT_BESTS "ORDER BY won DESC, score DESC, result_id LIMIT ?2";
    return read_standings(db_query(db, sql, DB_ARGS(db_int(board->id), db_int(capacity))),
                          standings);
}

/* Each count is one stretch of an index, where a single condition with OR would scan the board. */
static int64_t count_ahead(Db *db, const Board *board, const Standing *standing) {
    if (board->kind == BOARD_OVERALL) {
        return db_query_int(db,
                            "SELECT (SELECT count(*) FROM totals WHERE points > ?1)"
                            " + (SELECT count(*) FROM totals WHERE points = ?1 AND player_id < ?2)",
                            DB_ARGS(db_int(standing->score), db_int(standing->player)), 0);
    }
    return db_query_int(
        db,
        "SELECT (SELECT count(*) FROM bests WHERE board_id = ?1 AND won > ?2)"
        " + (SELECT count(*) FROM bests WHERE board_id = ?1 AND won = ?2 AND score > ?3)"
        " + (SELECT count(*) FROM bests WHERE board_id = ?1 AND won = ?2 AND score = ?3"
        "  AND result_id < ?4)",
        DB_ARGS(db_int(board->id), db_int(standing->won), db_int(standing->score),
                db_int(standing->result_id)),
        0);
}

bool boards_standing(Db *db, const Board *board, PlayerId player, Standing *standing) {
    const char *sql = board->kind == BOARD_OVERALL ? SELECT_TOTALS "WHERE player_id = ?2"
                                                   : SELECT_BESTS "AND player_id = ?2";
    if (read_standings(db_query(db, sql, DB_ARGS(db_int(board->id), db_int(player))), standing) ==
        0) {
        return false;
    }
    standing->rank = (int32_t)count_ahead(db, board, standing) + 1;
    return true;
}

bool boards_load_replay(Db *db, const Standing *standing, Replay *replay, Error *error) {
    Buffer text = {0};
    const bool ok =
        results_load_replay(db, standing->result_id, &text)
            ? replay_file_parse(buffer_text(&text), text.length, "the replay", replay, error)
            : error_set(error, "that replay is no longer kept");
    buffer_free(&text);
    return ok;
}
