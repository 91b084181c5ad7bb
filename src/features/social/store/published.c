#include "features/social/store/published.h"

#include <math.h>
#include <string.h>

#include "base/text.h"
#include "features/social/rules/daily.h"
#include "features/social/store/counters.h"
#include "features/social/store/official.h"
#include "sim/forecast.h"
#include "store/template_file.h"

#define SELECT_PUBLISHED                                                                           \
    "SELECT " BOARD_COLUMNS ", author_id, players.name, published_s, difficulty_milli, seconds"    \
    " FROM published JOIN boards ON boards.id = board_id JOIN players ON players.id = author_id "

typedef struct {
    PlayerId author;
    const Template *level;
    Buffer text;
    int32_t difficulty_milli;
    int32_t seconds;
    char shipped_name[TEMPLATE_NAME_BYTES];
} Offer;

static bool appraise(Evaluator *evaluator, Offer *offer, Error *error) {
    if (!template_check(offer->level, NULL, error) || !forecast_is_playable(offer->level, error)) {
        return false;
    }
    const int32_t rows = evaluator_level(evaluator, offer->level).tally.rows;
    if (rows < 1 || rows > PUBLISHED_MOST_ROWS) {
        return error_set(error, "a published level needs 1 to %d obstacles, and this has %d",
                         PUBLISHED_MOST_ROWS, rows);
    }
    Forecast forecast = forecast_level(evaluator, offer->level);
    const bool ok = forecast.beatable ||
                    error_set(error, "the level cannot be beaten: %.600s", forecast.flaw.message);
    offer->difficulty_milli = (int32_t)lround(forecast.difficulty * 1000);
    offer->seconds = (int32_t)lround(forecast.seconds);
    forecast_free(&forecast);
    return ok;
}

/* Fields that this release does not know may be the author's private notes. */
static void write_bare(const Template *level, Buffer *text) {
    Template bare = template_copy(level);
    memset(bare.kept, 0, sizeof bare.kept);
    for (int32_t i = 0; i < bare.chunk_count; i++) {
        bare.chunks[i].kept = 0;
        for (int32_t j = 0; j < bare.chunks[i].note_count; j++) {
            bare.chunks[i].notes[j].kept = 0;
        }
    }
    template_file_write(&bare, text);
    template_free(&bare);
}

static bool check_new(Db *db, const Board *board, PlayerId author) {
    if (board->kind == BOARD_REMOVED) {
        return db_refuse(db, "the operator has removed this level");
    }
    const PlayerId holder = db_query_int(db, "SELECT author_id FROM published WHERE board_id = ?",
                                         DB_ARGS(db_int(board->id)), author);
    if (board->kind == BOARD_SHIPPED || board->kind == BOARD_DAILY || holder != author) {
        return db_refuse(db, "this is the same track as \"%s\"; change more than its name and look",
                         board->name);
    }
    return true;
}

static bool add(Db *db, void *context) {
    const Offer *offer = context;
    const DbValue author = db_int(offer->author);
    char safe_name[TEMPLATE_NAME_BYTES];
    text_copy_safe(safe_name, sizeof safe_name,
                   offer->level->name + strspn(offer->level->name, " "));
    const DbValue name = db_text(safe_name);
    Board board =
        official_board(db, MODE_LEVEL, offer->level, daily_day(db_now_s()), offer->shipped_name);
    if (!check_new(db, &board, offer->author) ||
        !boards_make(db, MODE_LEVEL, offer->level, &board) ||
        !db_run(db,
                "DELETE FROM published WHERE author_id = ? AND (board_id = ?"
                " OR (SELECT name FROM boards WHERE id = board_id) = ? COLLATE NOCASE)",
                DB_ARGS(author, db_int(board.id), name))) {
        return false;
    }
    if (db_query_int(db, "SELECT count(*) FROM published WHERE author_id = ?", DB_ARGS(author),
                     0) >= PUBLISHED_MOST_EACH) {
        return db_refuse(db, "you have %d levels published; withdraw one to make room",
                         PUBLISHED_MOST_EACH);
    }
    const Counters gain = {.values[COUNTER_PUBLISHED] = 1};
    return db_run(db, "UPDATE boards SET name = ? WHERE id = ?", DB_ARGS(name, db_int(board.id))) &&
           db_run(db, "INSERT INTO published VALUES (?, ?, ?, ?, ?, ?)",
                  DB_ARGS(db_int(board.id), author, db_int(db_now_s()),
                          db_int(offer->difficulty_milli), db_int(offer->seconds),
                          db_text(buffer_text(&offer->text)))) &&
           counters_credit(db, offer->author, &gain);
}

bool published_add(Db *db, PlayerId author, const Template *level, Error *error) {
    if (author == PLAYER_GUEST) {
        return error_set(error, "a guest cannot publish levels");
    }
    const char *name = level->name + strspn(level->name, " ");
    if (text_width(name) < 1 || text_width(level->name) > PUBLISHED_NAME_COLUMNS) {
        return error_set(error, "give the level a name of 1 to %d characters first",
                         PUBLISHED_NAME_COLUMNS);
    }
    const Player average = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&average, key_timing_repeat(500, 30));
    Offer offer = {.author = author, .level = level};
    write_bare(level, &offer.text);
    official_shipped_name(db, level, offer.shipped_name);
    const bool ok = appraise(evaluator, &offer, error) && db_transact(db, add, &offer, error);
    buffer_free(&offer.text);
    evaluator_free(evaluator);
    return ok;
}

static bool withdraw(Db *db, void *context) {
    const Published *level = context;
    return db_run(db, "DELETE FROM published WHERE board_id = ? AND author_id = ?",
                  DB_ARGS(db_int(level->board.id), db_int(level->author.id))) &&
           (db_changed_rows(db) == 1 || db_refuse(db, "only its author can withdraw a level"));
}

bool published_withdraw(Db *db, PlayerId author, int64_t board_id, Error *error) {
    Published level = {.board.id = board_id, .author.id = author};
    return db_transact(db, withdraw, &level, error);
}

int32_t published_list(Db *db, PublishedOrder order, Published *levels, int32_t capacity) {
    static const char *const QUERIES[PUBLISHED_ORDER_COUNT] = {
        SELECT_PUBLISHED "ORDER BY published_s DESC, board_id DESC LIMIT ?",
        SELECT_PUBLISHED "ORDER BY boards.players DESC, board_id DESC LIMIT ?",
        SELECT_PUBLISHED "ORDER BY difficulty_milli, board_id DESC LIMIT ?",
    };
    DbRows rows = db_query(db, QUERIES[order], DB_ARGS(db_int(capacity)));
    int32_t count = 0;
    while (db_next(&rows)) {
        Published *level = &levels[count++];
        *level = (Published){
            .board = boards_read(&rows),
            .author.id = db_column_int(&rows, BOARD_COLUMN_COUNT),
            .published_s = db_column_int(&rows, BOARD_COLUMN_COUNT + 2),
            .difficulty_milli = db_column_i32(&rows, BOARD_COLUMN_COUNT + 3),
            .seconds = db_column_i32(&rows, BOARD_COLUMN_COUNT + 4),
        };
        db_column_copy(&rows, BOARD_COLUMN_COUNT + 1, level->author.name,
                       sizeof level->author.name);
    }
    return count;
}

bool published_load(Db *db, int64_t board_id, Template *level, Error *error) {
    DbRows rows =
        db_query(db, "SELECT level FROM published WHERE board_id = ?", DB_ARGS(db_int(board_id)));
    if (!db_next(&rows)) {
        return error_set(error, "that level is no longer published");
    }
    const char *text = db_column_text(&rows, 0);
    const bool ok = template_file_parse(text, strlen(text), "the level", level, NULL, error);
    db_finish(&rows);
    return ok;
}
