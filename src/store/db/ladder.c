#include "store/db/ladder.h"

#include <string.h>

#include "base/number.h"
#include "store/template_file.h"

const char *const RUNG_OUTCOME_NAMES[RUNG_OUTCOME_COUNT] = {"open", "won", "given-up"};

void rung_free(Rung *rung) {
    template_free(&rung->level);
    *rung = (Rung){0};
}

bool rung_is_open(const Rung *rung) {
    return rung->number > 0 && rung->outcome == RUNG_OPEN;
}

int32_t rung_target_milli(const Rung *rung) {
    if (rung->number == 0) {
        return FIRST_TARGET_MILLI;
    }
    if (rung->outcome == RUNG_OPEN) {
        return rung->target_milli;
    }
    Rating rating = rating_complete(rung->rating, rung->deaths, rung->outcome == RUNG_WON);
    return rating_next_target_milli(rung->target_milli, rating);
}

static int32_t column_within(const DbRows *rows, int column, int32_t low, int32_t high) {
    return clamp_i32(db_column_i32(rows, column), low, high);
}

static Rung read_rung(const DbRows *rows) {
    Rung rung = {
        .number = column_within(rows, 0, 1, INT32_MAX - 1),
        .target_milli = column_within(rows, 3, 0, 1000),
        .predicted_milli = column_within(rows, 4, 0, 1000),
        .reached = db_column_int(rows, 5) != 0,
        .error_ms = column_within(rows, 10, 0, INT32_MAX),
        .deaths = column_within(rows, 6, 0, INT32_MAX / 2),
        .outcome = (RungOutcome)column_within(rows, 7, 0, RUNG_OUTCOME_COUNT - 1),
        .rating = {.difficulty = column_within(rows, 8, RATING_SKIPPED, RATING_HIGHEST),
                   .fun = column_within(rows, 9, RATING_SKIPPED, RATING_HIGHEST)},
    };
    db_column_copy(rows, 1, rung.level_key, sizeof rung.level_key);
    const char *text = db_column_text(rows, 2);
    if (!template_file_parse(text, strlen(text), "next", &rung.level, NULL, NULL) &&
        rung.outcome == RUNG_OPEN) {
        /* A level that no longer opens must not block the way for good. */
        rung.outcome = RUNG_GIVEN_UP;
    }
    return rung;
}

int32_t ladder_load(Db *db, PlayerId player, Rung *rungs, int32_t capacity) {
    DbRows rows =
        db_query(db,
                 "SELECT * FROM (SELECT number, level_key, level, target_milli,"
                 " predicted_milli, reached, deaths, outcome, difficulty, fun, error_ms"
                 " FROM rungs WHERE player_id = ? ORDER BY number DESC LIMIT ?) ORDER BY number",
                 DB_ARGS(db_int(player), db_int(capacity)));
    int32_t count = 0;
    while (db_next(&rows)) {
        rungs[count++] = read_rung(&rows);
    }
    return count;
}

int32_t ladder_count(Db *db, PlayerId player) {
    return (int32_t)db_query_int(db, "SELECT count(*) FROM rungs WHERE player_id = ?",
                                 DB_ARGS(db_int(player)), 0);
}

bool ladder_add(Db *db, PlayerId player, const Rung *rung) {
    Buffer text = {0};
    template_file_write(&rung->level, &text);
    bool ok =
        db_run(db, "INSERT OR IGNORE INTO rungs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
               DB_ARGS(db_int(player), db_int(rung->number), db_text(rung->level_key),
                       db_text(buffer_text(&text)), db_int(rung->target_milli),
                       db_int(rung->predicted_milli), db_int(rung->reached), db_int(rung->deaths),
                       db_int(rung->outcome), db_int(rung->rating.difficulty),
                       db_int(rung->rating.fun), db_int(rung->error_ms)));
    buffer_free(&text);
    return ok;
}

bool ladder_note_attempt(Db *db, PlayerId player, const char *level_key, bool won) {
    return db_run(db,
                  "UPDATE rungs SET deaths = deaths + ?3, outcome = ?4"
                  " WHERE player_id = ?1 AND level_key = ?2 AND outcome = ?5"
                  " AND number = (SELECT max(number) FROM rungs WHERE player_id = ?1)",
                  DB_ARGS(db_int(player), db_text(level_key), db_int(!won),
                          db_int(won ? RUNG_WON : RUNG_OPEN), db_int(RUNG_OPEN)));
}

bool ladder_end(Db *db, PlayerId player, const Rung *rung) {
    return db_run(db,
                  "UPDATE rungs SET outcome = CASE outcome WHEN ?1 THEN ?2 ELSE outcome END,"
                  " difficulty = ?3, fun = ?4 WHERE player_id = ?5 AND number = ?6"
                  " AND level_key = ?7",
                  DB_ARGS(db_int(RUNG_OPEN), db_int(rung->outcome), db_int(rung->rating.difficulty),
                          db_int(rung->rating.fun), db_int(player), db_int(rung->number),
                          db_text(rung->level_key)));
}
