#include "features/social/store/catalogue.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/social/rules/daily.h"
#include "features/social/store/official.h"
#include "features/social/store/published.h"
#include "game/mode.h"
#include "store/library.h"

enum { MOST_OTHERS = 20 };

int32_t catalogue_include(Catalogue *catalogue, const Board *board) {
    for (int32_t i = 0; i < catalogue->count; i++) {
        const Board *listed = &catalogue->boards[i];
        /* One without a number may have got its first score since it was listed. */
        if (board->id != 0 ? listed->id == board->id
                           : listed->kind == board->kind && listed->version == board->version &&
                                 strcmp(listed->name, board->name) == 0) {
            return i;
        }
    }
    catalogue->boards = memory_reserve(catalogue->boards, &catalogue->capacity,
                                       (size_t)catalogue->count + 1, sizeof(Board));
    catalogue->boards[catalogue->count] = *board;
    return catalogue->count++;
}

static void include_rows(Catalogue *catalogue, DbRows rows) {
    while (db_next(&rows)) {
        const Board board = boards_read(&rows);
        catalogue_include(catalogue, &board);
    }
}

Board catalogue_daily(Db *db, int32_t day, int32_t grade) {
    const Template level = official_daily(db, day, grade);
    Board board = boards_of(db, MODE_LEVEL, &level);
    if (board.kind != BOARD_DAILY) {
        board = (Board){.kind = BOARD_DAILY, .day = day};
        text_copy(board.name, sizeof board.name, level.name);
    }
    return board;
}

static void include_dailies(Catalogue *catalogue, Db *db, int32_t day, bool even_if_empty) {
    for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
        const Board board = catalogue_daily(db, day, grade);
        if (even_if_empty || board.players > 0) {
            catalogue_include(catalogue, &board);
        }
    }
}

void catalogue_include_earlier(Catalogue *catalogue, Db *db, const Board *board) {
    Mode mode = MODE_LEVEL;
    const bool is_of_mode = board->kind == BOARD_MODE && mode_find(board->name, &mode);
    for (int32_t version = board->version - 1; is_of_mode && version >= 1; version--) {
        const Board earlier = boards_of_version(db, mode, version);
        if (earlier.players > 0) {
            catalogue_include(catalogue, &earlier);
        }
    }
}

static void include_modes(Catalogue *catalogue, Db *db) {
    for (Mode mode = MODE_LEVEL + 1; mode < MODE_COUNT; mode++) {
        const Board board = boards_of(db, mode, NULL);
        catalogue_include(catalogue, &board);
        catalogue_include_earlier(catalogue, db, &board);
    }
}

static void include_shipped(Catalogue *catalogue, Db *db, const Paths *paths) {
    ShippedLevels shipped = official_shipped(paths);
    for (int32_t i = 0; i < shipped.count; i++) {
        Board board = boards_of(db, MODE_LEVEL, &shipped.levels[i]);
        board.kind = BOARD_SHIPPED;
        catalogue_include(catalogue, &board);
    }
    official_free(&shipped);
}

static void include_others(Catalogue *catalogue, Db *db, PlayerId viewer) {
    const char *sql = viewer == CATALOGUE_ANYONE
                          ? "SELECT " BOARD_COLUMNS
                            " FROM boards WHERE kind = ?2 AND day = 0 AND players > 0"
                            " ORDER BY id DESC LIMIT ?3"
                          : "SELECT " BOARD_COLUMNS " FROM bests CROSS JOIN boards ON id = board_id"
                            " WHERE player_id = ?1 AND kind = ?2 ORDER BY board_id DESC LIMIT ?3";
    include_rows(
        catalogue,
        db_query(db, sql, DB_ARGS(db_int(viewer), db_int(BOARD_OTHER), db_int(MOST_OTHERS))));
}

Catalogue catalogue_list(Db *db, const Paths *paths, PlayerId viewer, int32_t day) {
    Catalogue catalogue = {0};
    const Board overall = boards_overall(db);
    catalogue_include(&catalogue, &overall);
    include_dailies(&catalogue, db, day, true);
    include_modes(&catalogue, db);
    include_shipped(&catalogue, db, paths);
    include_rows(&catalogue, db_query(db,
                                      "SELECT " BOARD_COLUMNS " FROM published CROSS JOIN boards"
                                      " ON id = board_id ORDER BY players DESC, id DESC LIMIT ?",
                                      DB_ARGS(db_int(PUBLISHED_PAGE))));
    include_dailies(&catalogue, db, day - 1, false);
    include_others(&catalogue, db, viewer);
    return catalogue;
}

void catalogue_free(Catalogue *catalogue) {
    free(catalogue->boards);
    *catalogue = (Catalogue){0};
}

/* -1 unless it is a challenge. */
static int32_t grade_of(const Board *board) {
    for (int32_t grade = 0; board->kind == BOARD_DAILY && grade < DAILY_COUNT; grade++) {
        if (strcmp(daily_level(board->day, grade).name, board->name) == 0) {
            return grade;
        }
    }
    return -1;
}

void catalogue_short_name(const Board *board, int32_t day, char out[TEMPLATE_NAME_BYTES]) {
    const int32_t grade = grade_of(board);
    char name[DAILY_NAME_BYTES];
    if (grade >= 0) {
        snprintf(out, TEMPLATE_NAME_BYTES, "%s: %s", board->day == day ? "Today" : "Past",
                 daily_name(board->day, grade, name));
    } else if (board_is_superseded(board)) {
        snprintf(out, TEMPLATE_NAME_BYTES, "%.32s, version %d", board->name, (int)board->version);
    } else {
        text_copy(out, TEMPLATE_NAME_BYTES, board->name);
    }
}

static bool open_shipped(Db *db, const Paths *paths, const Board *board, Template *level) {
    ShippedLevels shipped = official_shipped(paths);
    bool found = false;
    for (int32_t i = 0; !found && i < shipped.count; i++) {
        const Board other = boards_of(db, MODE_LEVEL, &shipped.levels[i]);
        found = board->id != 0 ? other.id == board->id : strcmp(other.name, board->name) == 0;
        *level = found ? template_copy(&shipped.levels[i]) : *level;
    }
    official_free(&shipped);
    return found;
}

/* A level that is neither shipped nor published is known only from the replays on its board. */
static bool open_leaders_level(Db *db, const Board *board, Template *level, Error *error) {
    Standing leader;
    Replay replay;
    if (boards_top(db, board, &leader, 1) == 0) {
        return error_set(error, "That level is no longer here.");
    }
    if (!boards_load_replay(db, &leader, &replay, error)) {
        return false;
    }
    *level = template_copy(&replay.level);
    text_copy(level->name, sizeof level->name, board->name);
    replay_free(&replay);
    return true;
}

bool catalogue_open(Db *db, const Paths *paths, const Board *board, Mode *mode, Template *level,
                    Error *error) {
    const int32_t grade = grade_of(board);
    *mode = MODE_LEVEL;
    *level = template_default();
    if (board->kind == BOARD_OVERALL) {
        return error_set(error, "Pick a level or a mode to play.");
    }
    if (board->kind == BOARD_MODE) {
        return mode_find(board->name, mode) || error_set(error, "This release has no such mode.");
    }
    if (grade >= 0) {
        *level = official_daily(db, board->day, grade);
        return board->day == daily_day(db_now_s()) || error_set(error, "That challenge is closed.");
    }
    if (board->kind == BOARD_SHIPPED && open_shipped(db, paths, board, level)) {
        return true;
    }
    return board->kind == BOARD_PUBLISHED ? published_load(db, board->id, level, error)
                                          : open_leaders_level(db, board, level, error);
}

enum { MOST_NAMESAKES = 10 };

static const char *const DAILIES[DAILY_COUNT] = {"daily-easy", "daily-medium", "daily-hard"};

static bool parse_id(const char *typed, int64_t *id) {
    return typed[0] == '@' && text_parse_int(typed + 1, 1, INT64_MAX, id);
}

bool catalogue_is_word(const char *text) {
    Mode mode = MODE_LEVEL;
    int64_t id;
    return parse_id(text, &id) || text_matches(text, "overall") ||
           (mode_find(text, &mode) && mode != MODE_LEVEL) ||
           text_find_word(text, DAILIES, DAILY_COUNT) >= 0;
}

static bool find_word(Db *db, const char *typed, int32_t day, Board *board) {
    Mode mode = MODE_LEVEL;
    const int32_t grade = text_find_word(typed, DAILIES, DAILY_COUNT);
    if (text_matches(typed, "overall")) {
        *board = boards_overall(db);
    } else if (mode_find(typed, &mode) && mode != MODE_LEVEL) {
        *board = boards_of(db, mode, NULL);
        /* Until the newest version has a score, the name means the last one that has. */
        for (int32_t version = board->version - 1; board->players == 0 && version >= 1; version--) {
            const Board earlier = boards_of_version(db, mode, version);
            *board = earlier.players > 0 ? earlier : *board;
        }
    } else if (grade >= 0) {
        *board = catalogue_daily(db, day, grade);
    } else {
        return false;
    }
    return true;
}

/* Leaves `error` as it is if no board has the name. */
static bool find_name(Db *db, const char *typed, bool only_published, Board *board, Error *error) {
    DbRows rows =
        db_query(db,
                 "SELECT " BOARD_COLUMNS " FROM boards WHERE name = ? COLLATE NOCASE"
                 " AND ((players > 0 AND NOT ?) OR id IN (SELECT board_id FROM published))"
                 " ORDER BY id DESC LIMIT ?",
                 DB_ARGS(db_text(typed), db_int(only_published), db_int(MOST_NAMESAKES)));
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
    if (parse_id(typed, &id)) {
        return boards_find(db, id, board) || error_set(error, "there is no board @%" PRId64, id);
    }
    if (find_word(db, typed, day, board)) {
        return true;
    }
    Template level;
    if (!library_load(paths, typed, NULL, &level, NULL, error)) {
        return find_name(db, typed, false, board, error);
    }
    char shipped_name[TEMPLATE_NAME_BYTES];
    official_shipped_name(db, &level, shipped_name);
    *board = official_board(db, MODE_LEVEL, &level, day, shipped_name);
    template_free(&level);
    return true;
}

/* "@1" stays a number, or a level with that title could stand in the way of removing another. */
bool catalogue_find_published(Db *db, const Paths *paths, const char *typed, int32_t day,
                              Board *board, Error *error) {
    int64_t id;
    Error namesakes = {""};
    if (!parse_id(typed, &id) && find_name(db, typed, true, board, &namesakes)) {
        return true;
    }
    return namesakes.message[0] != '\0' ? error_set(error, "%s", namesakes.message)
                                        : catalogue_find(db, paths, typed, day, board, error);
}
