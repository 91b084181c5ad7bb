#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/name.h"
#include "base/number.h"
#include "base/table.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/profile/profile.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/deaths.h"
#include "features/social/store/published.h"
#include "game/mode.h"
#include "store/document_kind.h"
#include "store/replay_file.h"

enum { TOP_OF_ONE = 20, TOP_OF_EACH = 5, TOP_AT_MOST = 100000 };

static const Option OPTIONS[] = {
    {"top", "N", "how many places to show on each board"},
    {"mode", "M", "the board of {modes}"},
    {"record", "FILE", "save the leader's replay, for the replay command"},
    {"search", "WORDS", "published levels by title or author; with a BOARD, players by name"},
    {"mine", NULL, "the levels that you have published; with a BOARD, your place"},
    {"page", "N", "further published levels; with a BOARD, further places"},
    {"deaths", NULL, "where players die on that level, against the prediction"},
    {NULL, NULL, NULL},
};

typedef struct {
    Board board;
    Standing *rows;
    int32_t count;
} TopScores;

/* The query picks among the places of a board that was named, and else among published levels. */
typedef struct {
    PublishedQuery query;
    bool has_board;
    int32_t top;
    int32_t published; /* how many levels the query finds, over all pages */
} Excerpt;

static bool is_narrowed(const PublishedQuery *query) {
    return query->author != 0 || query->search[0] != '\0' || query->page > 0;
}

static TopScores read_scores(Db *db, const Board *board, const Excerpt *excerpt) {
    const PublishedQuery *query = &excerpt->query;
    const bool picks = excerpt->has_board && is_narrowed(query);
    const int32_t most = picks ? max_i32(board->players, 1) : excerpt->top;
    TopScores scores = {*board, memory_new((size_t)most, sizeof(Standing)), 0};
    const int32_t count = boards_top(db, board, scores.rows, most);
    int64_t skipped = picks ? (int64_t)query->page * excerpt->top : 0;
    for (int32_t i = 0; i < count && scores.count < excerpt->top; i++) {
        const Standing *row = &scores.rows[i];
        const bool fits = !picks || ((query->author == 0 || row->player == query->author) &&
                                     name_has_words(row->name, query->search));
        if (fits && skipped-- <= 0) {
            scores.rows[scores.count++] = *row;
        }
    }
    return scores;
}

static const TableColumn COLUMNS[] = {
    {"#", 0, 4, TABLE_RIGHT},     {"Player", 2, ACCOUNT_NAME_COLUMNS, TABLE_CUT},
    {"Score", 1, 8, TABLE_RIGHT}, {"Input", 2, 15, TABLE_LEFT},
    {"Date", 2, 0, TABLE_LEFT},
};

static void write_text(const TopScores *scores, Buffer *out) {
    const Board *board = &scores->board;
    buffer_append(out, out->length > 0 ? "\n" : "");
    buffer_append_safe(out, board->name);
    buffer_append(out, " (");
    if (board->id != 0) {
        buffer_printf(out, "@%" PRId64 ", %s, ", board->id, BOARD_KIND_NAMES[board->kind]);
    }
    buffer_printf(out, "%d player%s)\n", board->players, board->players == 1 ? "" : "s");
    if (board_is_superseded(board)) {
        buffer_printf(out, "  From version %d of the mode. This board is closed.\n",
                      (int)board->version);
    }
    if (scores->count == 0) {
        buffer_append(out, board->players > 0 ? "  No such places.\n" : "  No scores yet.\n");
        return;
    }
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    for (int32_t i = 0; i < scores->count; i++) {
        const Standing *row = &scores->rows[i];
        char date[DATE_TEXT_BYTES];
        table_cell(&table, "%d", row->rank);
        table_text(&table, row->name);
        table_cell(&table, "%" PRId64, row->score);
        table_text(&table, row->input);
        table_text(&table, daily_date(daily_day(row->played_s), date));
        table_text(&table, board_is_of_level(board) && !row->won ? "did not finish" : "");
        table_end_row(&table);
    }
}

static void write_json(const TopScores *scores, JsonWriter *writer) {
    const Board *board = &scores->board;
    json_begin_object(writer, NULL, JSON_BLOCK);
    json_write_text(writer, "name", board->name);
    json_write_text(writer, "kind", BOARD_KIND_NAMES[board->kind]);
    if (board->id != 0) {
        json_write_int(writer, "id", board->id);
    }
    if (board->kind == BOARD_MODE) {
        json_write_int(writer, "version", board->version);
    }
    json_write_int(writer, "players", board->players);
    json_begin_array(writer, "scores", JSON_BLOCK);
    for (int32_t i = 0; i < scores->count; i++) {
        const Standing *row = &scores->rows[i];
        char date[DATE_TEXT_BYTES];
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_int(writer, "rank", row->rank);
        json_write_text(writer, "player", row->name);
        json_write_int(writer, "score", row->score);
        if (board_is_of_level(board)) {
            json_write_bool(writer, "won", row->won);
        }
        json_write_text(writer, "input", row->input);
        json_write_text(writer, "date", daily_date(daily_day(row->played_s), date));
        json_end(writer);
    }
    json_end(writer);
    json_end(writer);
}

static void write_pages(const Excerpt *excerpt, JsonWriter *writer, Buffer *out) {
    const int page = (int)excerpt->query.page + 1;
    const int pages = (int)divide_up(excerpt->published, PUBLISHED_PAGE);
    if (writer != NULL) {
        json_begin_object(writer, "published", JSON_INLINE);
        json_write_int(writer, "levels", excerpt->published);
        json_write_int(writer, "page", page);
        json_write_int(writer, "pages", pages);
        json_end(writer);
    } else if (pages == 0 && is_narrowed(&excerpt->query)) {
        buffer_append(out, "No published level was found.\n");
    } else if (pages > 1 || page > 1) {
        buffer_printf(out,
                      "%sPage %d of %d, of %d published levels. --page, --search and --mine find "
                      "the rest.\n",
                      out->length > 0 ? "\n" : "", page, pages, (int)excerpt->published);
    }
}

/* The first board is shown even if it is empty, and so are published levels, for the operator. */
static void write_boards(Db *db, const Catalogue *catalogue, const Excerpt *excerpt, bool json,
                         Buffer *out) {
    JsonWriter writer = json_writer(out);
    if (json) {
        json_begin_object(&writer, NULL, JSON_BLOCK);
        json_begin_array(&writer, "boards", JSON_BLOCK);
    }
    for (int32_t i = 0; i < catalogue->count; i++) {
        TopScores scores = read_scores(db, &catalogue->boards[i], excerpt);
        const bool is_shown = i == 0 || scores.count > 0 || scores.board.kind == BOARD_PUBLISHED;
        if (is_shown && json) {
            write_json(&scores, &writer);
        } else if (is_shown) {
            write_text(&scores, out);
        }
        free(scores.rows);
    }
    if (json) {
        json_end(&writer);
    }
    if (!excerpt->has_board) {
        write_pages(excerpt, json ? &writer : NULL, out);
    }
    if (json) {
        json_end(&writer);
    }
}

static bool save_leader(Db *db, const Board *board, const Paths *paths, const char *path,
                        Error *error) {
    Standing leader;
    Replay replay;
    if (board->kind == BOARD_OVERALL || boards_top(db, board, &leader, 1) == 0) {
        return error_set(error, "%s has no replay to save", board->name);
    }
    if (!boards_load_replay(db, &leader, &replay, error)) {
        return false;
    }
    const bool ok = document_may_replace(paths, path, DOCUMENT_REPLAY, error) &&
                    replay_file_save(path, &replay, error);
    replay_free(&replay);
    return ok;
}

static bool find_me(Db *db, const Invocation *call, PlayerId *me, Error *error) {
    Profile *profile = profile_find(db, call->profile, error);
    if (profile == NULL) {
        return false;
    }
    *me = profile->account.id;
    profile_free(profile);
    return *me != PLAYER_GUEST || error_set(error, "--mine needs a profile, and there is none yet");
}

static void include_published(Db *db, const PublishedQuery *query, Catalogue *catalogue) {
    Published *levels = memory_new(PUBLISHED_PAGE, sizeof *levels);
    const int32_t count = published_list(db, query, levels, PUBLISHED_PAGE);
    for (int32_t i = 0; i < count; i++) {
        catalogue_include(catalogue, &levels[i].board);
    }
    free(levels);
}

static bool write_deaths(Db *db, const Invocation *call, const Board *board, Buffer *out,
                         Error *error) {
    Mode mode;
    Template level;
    if (!board_is_of_level(board)) {
        return error_set(error, "--deaths needs the board of a level");
    }
    const bool ok = catalogue_open(db, &call->paths, board, &mode, &level, error);
    if (ok) {
        Deaths deaths =
            deaths_load(db, &level, call->has_input ? call->input : key_timing_repeat(500, 30));
        if (call->json) {
            deaths_write_json(&deaths, out);
        } else {
            deaths_write_table(&deaths, out);
            deaths_write_summary(&deaths, out);
            buffer_append(out, "\n");
        }
        deaths_free(&deaths);
    }
    template_free(&level);
    return ok;
}

static bool choose(Db *db, const Invocation *call, const char *name, Excerpt *excerpt,
                   Catalogue *catalogue, Error *error) {
    const int32_t day = daily_day(db_now_s());
    const char *record = option_text(call, "record");
    if (option_given(call, "mine") && !find_me(db, call, &excerpt->query.author, error)) {
        return false;
    }
    if (name == NULL) {
        excerpt->published = published_count(db, &excerpt->query);
        if (is_narrowed(&excerpt->query)) {
            include_published(db, &excerpt->query, catalogue);
        } else {
            *catalogue = catalogue_list(db, &call->paths, CATALOGUE_ANYONE, day);
        }
        return true;
    }
    Board board;
    if (!catalogue_find(db, &call->paths, name, day, &board, error)) {
        return false;
    }
    catalogue_include(catalogue, &board);
    catalogue_include_earlier(catalogue, db, &board);
    return record == NULL || save_leader(db, &board, &call->paths, record, error);
}

static Status run(const Invocation *call) {
    const char *mode = option_text(call, "mode");
    const char *name = call->argument_count > 0 ? call->arguments[0] : mode;
    const char *search = option_text(call, "search");
    Excerpt excerpt = {.query = {.order = PUBLISHED_BY_PLAYERS, .splits_packs = true},
                       .has_board = name != NULL,
                       .top = name != NULL ? TOP_OF_ONE : TOP_OF_EACH};
    int32_t page = 1;
    const ModeNames modes = mode_names();
    int32_t mode_index = 0;
    if (!option_int(call, "top", 1, TOP_AT_MOST, &excerpt.top) ||
        !option_int(call, "page", 1, TOP_AT_MOST, &page) ||
        !option_choice(call, "mode", modes.names + 1, MODE_COUNT - 1, &mode_index)) {
        return STATUS_USAGE;
    }
    if (mode != NULL && call->argument_count > 0) {
        return cli_usage(call, "give a board or --mode, not both");
    }
    if (name == NULL && option_given(call, "record")) {
        return cli_usage(call, "--record needs a board");
    }
    if (name == NULL && option_given(call, "deaths")) {
        return cli_usage(call, "--deaths needs a board");
    }
    if (search != NULL && !text_copy(excerpt.query.search, sizeof excerpt.query.search, search)) {
        return cli_usage(call, "--search is longer than any title");
    }
    excerpt.query.page = page - 1;
    Db *db = db_open(call->paths.data, DB_READ);
    Catalogue catalogue = {0};
    Buffer out = {0};
    Error error;
    bool ok = db_check_readable(db, &error) && choose(db, call, name, &excerpt, &catalogue, &error);
    if (ok && option_given(call, "deaths")) {
        ok = write_deaths(db, call, &catalogue.boards[0], &out, &error);
    } else if (ok) {
        write_boards(db, &catalogue, &excerpt, call->json, &out);
    }
    ok = ok && db_check_readable(db, &error);
    catalogue_free(&catalogue);
    db_close(db, NULL);
    if (!ok) {
        buffer_free(&out);
        return cli_fail(&error);
    }
    return cli_print(&out);
}

const CliCommand SCORES_COMMAND = {
    .name = "scores",
    .arguments = "[BOARD]",
    .summary = "Show the leaderboards",
    .details = "BOARD is overall, {mode list}, daily-easy, daily-medium,\n"
               "daily-hard, a level's name or path, or an @ and the number that this command\n"
               "shows. Without one it shows the top of each current board that has scores.",
    .options = OPTIONS,
    .uses = USES_JSON | USES_DATA,
    .most_arguments = 1,
    .run = run,
};
