#include "features/social/store/published.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/counters.h"
#include "features/social/store/official.h"
#include "sim/forecast.h"
#include "store/template_file.h"
#include <stdio.h>
#include <stdlib.h>

#define IN_SAME_PACK "other.author_id = published.author_id AND other.pack = published.pack"
#define FIRST_OF_PACK                                                                              \
    "(pack = '' OR NOT EXISTS (SELECT 1 FROM published other WHERE " IN_SAME_PACK                  \
    " AND other.pack_number < published.pack_number))"
/* Whether the row of `table` fits the search, which is the first parameter. */
#define FITS_SEARCH(table)                                                                         \
    "('@' || " table ".board_id = ?1 OR has_words((SELECT name FROM boards WHERE id = " table      \
    ".board_id) || ' ' || " table ".pack || ' ' || (SELECT name FROM players WHERE id = " table    \
    ".author_id), ?1))"

typedef struct {
    const Template *level;
    Buffer text;
    int32_t difficulty_milli;
    int32_t seconds;
    char shipped_name[TEMPLATE_NAME_BYTES];
} Offer;

/* One level, or the levels of a pack. */
typedef struct {
    PlayerId author;
    const char *pack; /* empty for one level */
    const char *description;
    Offer *offers;
    int32_t count;
} Publication;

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

/* Fields that this release does not know may be the author's private notes, and a song's path
 * means something only on the author's machine. */
static void write_bare(const Template *level, Buffer *text) {
    Template bare = template_copy(level);
    for (int32_t i = 0; i < bare.kept_count; i++) {
        bare.kept_texts[i][0] = '\0';
    }
    bare.music = (Music){0};
    template_file_write(&bare, text);
    template_free(&bare);
}

static bool check_new(Db *db, const Board *board, const Publication *publication, int32_t index) {
    char subject[32] = "this";
    if (publication->pack[0] != '\0') {
        snprintf(subject, sizeof subject, "level %d", (int)index + 1);
    }
    if (board->kind == BOARD_REMOVED) {
        return db_refuse(db, "the operator has removed %s%s", subject,
                         publication->pack[0] != '\0' ? "" : " level");
    }
    /* The author's own level may be published again, unless that would take it out of a pack. */
    const bool is_taken =
        db_query_int(db,
                     "SELECT count(*) FROM published WHERE board_id = ?"
                     " AND (author_id != ? OR pack != '')",
                     DB_ARGS(db_int(board->id), db_int(publication->author)), 0) > 0;
    if (board->kind == BOARD_SHIPPED || board->kind == BOARD_DAILY || is_taken) {
        return db_refuse(db, "%s is the same track as \"%s\"; change more than its name and look",
                         subject, board->name);
    }
    return true;
}

static bool add_level(Db *db, const Publication *publication, int32_t index) {
    const Offer *offer = &publication->offers[index];
    const DbValue author = db_int(publication->author);
    char safe_name[TEMPLATE_NAME_BYTES];
    text_copy_safe(safe_name, sizeof safe_name,
                   offer->level->name + strspn(offer->level->name, " "));
    const DbValue name = db_text(safe_name);
    const DbValue pack = db_text(publication->pack);
    Board board =
        official_board(db, MODE_LEVEL, offer->level, daily_day(db_now_s()), offer->shipped_name);
    return check_new(db, &board, publication, index) &&
           boards_make(db, MODE_LEVEL, offer->level, &board) &&
           db_run(
               db,
               "DELETE FROM published WHERE author_id = ? AND (board_id = ? OR (pack = ''"
               " AND ? = '' AND (SELECT name FROM boards WHERE id = board_id) = ? COLLATE NOCASE))",
               DB_ARGS(author, db_int(board.id), pack, name)) &&
           db_run(db, "UPDATE boards SET name = ? WHERE id = ?", DB_ARGS(name, db_int(board.id))) &&
           db_run(db,
                  "INSERT INTO published (board_id, author_id, published_s, difficulty_milli,"
                  " seconds, level, pack, pack_number, pack_description)"
                  " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                  DB_ARGS(db_int(board.id), author, db_int(db_now_s()),
                          db_int(offer->difficulty_milli), db_int(offer->seconds),
                          db_text(buffer_text(&offer->text)), pack, db_int(index + 1),
                          db_text(publication->description)));
}

static bool add(Db *db, void *context) {
    const Publication *publication = context;
    const DbValue author = db_int(publication->author);
    bool ok = db_run(db, "DELETE FROM published WHERE author_id = ? AND pack = ? AND pack != ''",
                     DB_ARGS(author, db_text(publication->pack)));
    for (int32_t i = 0; ok && i < publication->count; i++) {
        ok = add_level(db, publication, i);
    }
    if (ok && db_query_int(db,
                           "SELECT sum(pack = '') + count(DISTINCT nullif(pack, '') COLLATE NOCASE)"
                           " FROM published WHERE author_id = ?",
                           DB_ARGS(author), 0) > PUBLISHED_MOST_EACH) {
        return db_refuse(db, "you have %d levels published; withdraw one to make room",
                         PUBLISHED_MOST_EACH);
    }
    const Counters gain = {.values[COUNTER_PUBLISHED] = 1};
    return ok && counters_credit(db, publication->author, &gain);
}

static bool check_name(Db *db, const char *what, const char *name, Error *error) {
    char shown[TEXT_EXCERPT_BYTES];
    if (catalogue_is_word(name + strspn(name, " "))) {
        return error_set(error, "\"%s\" names one of the leaderboards; give the %s another name",
                         text_excerpt(shown, name), what);
    }
    if (barred_names_has(db, name)) {
        return error_set(error, "the operator has removed the name \"%s\"; give the %s another",
                         text_excerpt(shown, name), what);
    }
    return (text_width(name + strspn(name, " ")) >= 1 &&
            text_width(name) <= PUBLISHED_NAME_COLUMNS) ||
           error_set(error, "give the %s a name of 1 to %d characters first", what,
                     PUBLISHED_NAME_COLUMNS);
}

static bool publish(Db *db, Publication *publication, const Template *levels, Error *error) {
    if (publication->author == PLAYER_GUEST) {
        return error_set(error, "a guest cannot publish levels");
    }
    const Player average = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&average, key_timing_repeat(500, 30));
    publication->offers = memory_new((size_t)publication->count, sizeof(Offer));
    bool ok = true;
    for (int32_t i = 0; ok && i < publication->count; i++) {
        Offer *offer = &publication->offers[i];
        Error problem;
        offer->level = &levels[i];
        write_bare(offer->level, &offer->text);
        official_shipped_name(db, offer->level, offer->shipped_name);
        ok = check_name(db, "level", offer->level->name, &problem) &&
             appraise(evaluator, offer, &problem);
        if (!ok && publication->pack[0] != '\0') {
            error_set(error, "level %d: %.900s", (int)i + 1, problem.message);
        } else if (!ok) {
            error_set(error, "%s", problem.message);
        }
    }
    ok = ok && db_transact(db, add, publication, error);
    for (int32_t i = 0; i < publication->count; i++) {
        buffer_free(&publication->offers[i].text);
    }
    free(publication->offers);
    evaluator_free(evaluator);
    return ok;
}

bool published_add(Db *db, PlayerId author, const Template *level, Error *error) {
    Publication publication = {.author = author, .pack = "", .description = "", .count = 1};
    return publish(db, &publication, level, error);
}

bool published_add_pack(Db *db, PlayerId author, const Pack *pack, Error *error) {
    if (pack->level_count < 1 || pack->level_count > PUBLISHED_MOST_IN_PACK) {
        return error_set(error, "a published pack needs 1 to %d levels, and this has %d",
                         PUBLISHED_MOST_IN_PACK, (int)pack->level_count);
    }
    Publication publication = {.author = author,
                               .pack = pack->name + strspn(pack->name, " "),
                               .description = pack->description,
                               .count = pack->level_count};
    return check_name(db, "pack", pack->name, error) &&
           publish(db, &publication, pack->levels, error);
}

static bool withdraw(Db *db, void *context) {
    const Published *level = context;
    return db_run(db,
                  "DELETE FROM published WHERE author_id = ?2 AND (board_id = ?1 OR pack ="
                  " (SELECT pack FROM published WHERE board_id = ?1 AND author_id = ?2 AND pack != "
                  "''))",
                  DB_ARGS(db_int(level->board.id), db_int(level->author.id))) &&
           (db_changed_rows(db) > 0 || db_refuse(db, "only its author can withdraw a level"));
}

bool published_withdraw(Db *db, PlayerId author, int64_t board_id, Error *error) {
    Published level = {.board.id = board_id, .author.id = author};
    return db_transact(db, withdraw, &level, error);
}

/* Only the conditions that the query has go into the statement, so that indexes can be used. */
static void write_conditions(const PublishedQuery *query, Buffer *sql) {
    buffer_append(sql, query->author != 0 ? " WHERE author_id = ?2" : " WHERE ?2 = 0");
    if (query->search[0] != '\0') {
        buffer_append(sql, " AND (" FITS_SEARCH("published"));
        buffer_append(sql, query->splits_packs
                               ? ")"
                               : " OR (pack != '' AND EXISTS (SELECT 1 FROM published other"
                                 " WHERE " IN_SAME_PACK " AND " FITS_SEARCH("other") ")))");
    }
    buffer_append(sql, query->splits_packs ? "" : " AND " FIRST_OF_PACK);
}

int32_t published_count(Db *db, const PublishedQuery *query) {
    Buffer sql = {0};
    buffer_append(&sql, "SELECT count(*) FROM published");
    write_conditions(query, &sql);
    const int64_t count = db_query_int(db, buffer_text(&sql),
                                       DB_ARGS(db_text(query->search), db_int(query->author)), 0);
    buffer_free(&sql);
    return (int32_t)count;
}

/* The page is chosen first, so that the rest is read only for its rows. */
static void write_listing(const PublishedQuery *query, Buffer *sql) {
    static const char *const ORDERS[PUBLISHED_ORDER_COUNT] = {
        " ORDER BY published_s DESC, board_id DESC",
        " ORDER BY (SELECT players FROM boards WHERE id = board_id) DESC, board_id DESC",
        " ORDER BY difficulty_milli, board_id DESC",
    };
    buffer_append(sql, "SELECT " BOARD_COLUMNS ", author_id, players.name, published_s,"
                       " difficulty_milli, seconds, pack, (SELECT count(*) FROM published other"
                       " WHERE " IN_SAME_PACK " AND published.pack != '') FROM published"
                       " CROSS JOIN boards ON boards.id = board_id"
                       " CROSS JOIN players ON players.id = author_id"
                       " WHERE board_id IN (SELECT board_id FROM published");
    write_conditions(query, sql);
    buffer_printf(sql, "%s LIMIT ?3 OFFSET ?4)%s", ORDERS[query->order], ORDERS[query->order]);
}

int32_t published_list(Db *db, const PublishedQuery *query, Published *levels, int32_t capacity) {
    Buffer sql = {0};
    write_listing(query, &sql);
    DbRows rows = db_query(db, buffer_text(&sql),
                           DB_ARGS(db_text(query->search), db_int(query->author),
                                   db_int(min_i32(capacity, PUBLISHED_PAGE)),
                                   db_int((int64_t)query->page * PUBLISHED_PAGE)));
    int32_t count = 0;
    while (db_next(&rows)) {
        Published *level = &levels[count++];
        *level = (Published){
            .board = boards_read(&rows),
            .author.id = db_column_int(&rows, BOARD_COLUMN_COUNT),
            .published_s = db_column_int(&rows, BOARD_COLUMN_COUNT + 2),
            .difficulty_milli = db_column_i32(&rows, BOARD_COLUMN_COUNT + 3),
            .seconds = db_column_i32(&rows, BOARD_COLUMN_COUNT + 4),
            .pack_levels = db_column_i32(&rows, BOARD_COLUMN_COUNT + 6),
        };
        db_column_copy(&rows, BOARD_COLUMN_COUNT + 5, level->pack, sizeof level->pack);
        db_column_copy(&rows, BOARD_COLUMN_COUNT + 1, level->author.name,
                       sizeof level->author.name);
    }
    buffer_free(&sql);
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

bool published_load_pack(Db *db, int64_t board_id, Pack *pack, Error *error) {
    *pack = (Pack){0};
    DbRows rows = db_query(db,
                           "SELECT other.level, other.pack, other.pack_description, players.name"
                           " FROM published JOIN published other ON " IN_SAME_PACK
                           " JOIN players ON players.id = published.author_id"
                           " WHERE published.board_id = ? AND published.pack != ''"
                           " ORDER BY other.pack_number",
                           DB_ARGS(db_int(board_id)));
    bool ok = true;
    while (ok && db_next(&rows)) {
        const char *text = db_column_text(&rows, 0);
        Template level;
        ok = template_file_parse(text, strlen(text), "the level", &level, NULL, error) &&
             pack_insert(pack, pack->level_count, &level, error);
        template_free(&level);
        db_column_copy(&rows, 1, pack->name, sizeof pack->name);
        db_column_copy(&rows, 2, pack->description, sizeof pack->description);
        db_column_copy(&rows, 3, pack->author, sizeof pack->author);
    }
    db_finish(&rows);
    if (!ok) {
        pack_free(pack);
        return false;
    }
    return pack->level_count > 0 || error_set(error, "that pack is no longer published");
}
