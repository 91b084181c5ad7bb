#include "features/profile/store/adaptive_levels.h"

#include <string.h>

#include "base/number.h"
#include "store/template_file.h"

const char *const ADAPTIVE_LEVEL_OUTCOME_NAMES[ADAPTIVE_LEVEL_OUTCOME_COUNT] = {"open", "won",
                                                                                "given-up"};

void adaptive_level_free(AdaptiveLevel *adaptive_level) {
    template_free(&adaptive_level->level);
    *adaptive_level = (AdaptiveLevel){0};
}

bool adaptive_level_is_open(const AdaptiveLevel *adaptive_level) {
    return adaptive_level->number > 0 && adaptive_level->outcome == ADAPTIVE_LEVEL_OPEN;
}

int32_t adaptive_level_target_milli(const AdaptiveLevel *adaptive_level) {
    if (adaptive_level->number == 0) {
        return FIRST_TARGET_MILLI;
    }
    if (adaptive_level->outcome == ADAPTIVE_LEVEL_OPEN) {
        return adaptive_level->target_milli;
    }
    return rating_target_after(&(RatedLevel){.version = adaptive_level->version,
                                             .number = adaptive_level->number,
                                             .target_milli = adaptive_level->target_milli,
                                             .deaths = adaptive_level->deaths,
                                             .won = adaptive_level->outcome == ADAPTIVE_LEVEL_WON,
                                             .given = adaptive_level->rating});
}

static int32_t column_within(const DbRows *rows, int column, int32_t low, int32_t high) {
    return clamp_i32(db_column_i32(rows, column), low, high);
}

static AdaptiveLevel read_adaptive_level(const DbRows *rows) {
    AdaptiveLevel adaptive_level = {
        .number = column_within(rows, 0, 1, INT32_MAX - 1),
        .version = column_within(rows, 11, 1, ADAPTIVE_VERSION),
        .target_milli = column_within(rows, 3, 0, 1000),
        .predicted_milli = column_within(rows, 4, 0, 1000),
        .reached = db_column_int(rows, 5) != 0,
        .error_ms = column_within(rows, 10, 0, INT32_MAX),
        .deaths = column_within(rows, 6, 0, INT32_MAX / 2),
        .outcome =
            (AdaptiveLevelOutcome)column_within(rows, 7, 0, ADAPTIVE_LEVEL_OUTCOME_COUNT - 1),
        .rating = {.difficulty = column_within(rows, 8, RATING_SKIPPED, RATING_HIGHEST),
                   .fun = column_within(rows, 9, RATING_SKIPPED, RATING_HIGHEST)},
    };
    db_column_copy(rows, 1, adaptive_level.level_key, sizeof adaptive_level.level_key);
    const char *text = db_column_text(rows, 2);
    if (!template_file_parse(text, strlen(text), "next", &adaptive_level.level, NULL, NULL) &&
        adaptive_level.outcome == ADAPTIVE_LEVEL_OPEN) {
        /* A level that no longer opens must not block the way for good. */
        adaptive_level.outcome = ADAPTIVE_LEVEL_GIVEN_UP;
    }
    return adaptive_level;
}

int32_t adaptive_levels_load(Db *db, PlayerId player, AdaptiveLevel *adaptive_levels,
                             int32_t capacity) {
    DbRows rows =
        db_query(db,
                 "SELECT * FROM (SELECT number, level_key, level, target_milli,"
                 " predicted_milli, reached, deaths, outcome, difficulty, fun, error_ms, version"
                 " FROM rungs WHERE player_id = ? ORDER BY number DESC LIMIT ?) ORDER BY number",
                 DB_ARGS(db_int(player), db_int(capacity)));
    int32_t count = 0;
    while (db_next(&rows)) {
        adaptive_levels[count++] = read_adaptive_level(&rows);
    }
    return count;
}

int32_t adaptive_levels_count(Db *db, PlayerId player) {
    return (int32_t)db_query_int(db, "SELECT count(*) FROM rungs WHERE player_id = ?",
                                 DB_ARGS(db_int(player)), 0);
}

bool adaptive_levels_add(Db *db, PlayerId player, const AdaptiveLevel *adaptive_level) {
    Buffer text = {0};
    template_file_write(&adaptive_level->level, &text);
    bool ok = db_run(
        db, "INSERT OR IGNORE INTO rungs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        DB_ARGS(db_int(player), db_int(adaptive_level->number), db_text(adaptive_level->level_key),
                db_text(buffer_text(&text)), db_int(adaptive_level->target_milli),
                db_int(adaptive_level->predicted_milli), db_int(adaptive_level->reached),
                db_int(adaptive_level->deaths), db_int(adaptive_level->outcome),
                db_int(adaptive_level->rating.difficulty), db_int(adaptive_level->rating.fun),
                db_int(adaptive_level->error_ms), db_int(adaptive_level->version)));
    buffer_free(&text);
    return ok;
}

bool adaptive_levels_note_attempt(Db *db, PlayerId player, const char *level_key, bool won) {
    return db_run(db,
                  "UPDATE rungs SET deaths = deaths + ?3, outcome = ?4"
                  " WHERE player_id = ?1 AND level_key = ?2 AND outcome = ?5"
                  " AND number = (SELECT max(number) FROM rungs WHERE player_id = ?1)",
                  DB_ARGS(db_int(player), db_text(level_key), db_int(!won),
                          db_int(won ? ADAPTIVE_LEVEL_WON : ADAPTIVE_LEVEL_OPEN),
                          db_int(ADAPTIVE_LEVEL_OPEN)));
}

bool adaptive_levels_end(Db *db, PlayerId player, const AdaptiveLevel *adaptive_level) {
    return db_run(db,
                  "UPDATE rungs SET outcome = CASE outcome WHEN ?1 THEN ?2 ELSE outcome END,"
                  " difficulty = ?3, fun = ?4 WHERE player_id = ?5 AND number = ?6"
                  " AND level_key = ?7",
                  DB_ARGS(db_int(ADAPTIVE_LEVEL_OPEN), db_int(adaptive_level->outcome),
                          db_int(adaptive_level->rating.difficulty),
                          db_int(adaptive_level->rating.fun), db_int(player),
                          db_int(adaptive_level->number), db_text(adaptive_level->level_key)));
}
