#include "features/social/screen/standings.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/number.h"
#include "features/profile/profile.h"
#include "features/social/rules/daily.h"
#include "features/social/social.h"
#include "ui/watch.h"
#include "view/draw.h"
#include "view/theme.h"

enum { SCORE_COLUMNS = 7, INPUT_COLUMNS = 17, DATE_COLUMNS = 11, LEAST_NAME_COLUMNS = 8 };

/* The texts of a row or of the heading. */
typedef struct {
    const char *rank;
    const char *name;
    const char *score;
    const char *input;
    const char *date;
} Cells;

void standings_load(App *app, const Board *board, int32_t most, Standings *standings) {
    Db *db = app->profile->db;
    const PlayerId player = app->profile->account.id;
    standings->board = *board;
    standings->count = boards_top(db, board, standings->rows, min_i32(most, STANDINGS_MOST));
    standings->own = -1;
    for (int32_t i = 0; i < standings->count; i++) {
        standings->own = standings->rows[i].player == player ? i : standings->own;
    }
    if (standings->own < 0 &&
        boards_standing(db, board, player, &standings->rows[standings->count])) {
        standings->own = standings->count++;
    }
}

/* A board says what kind of keyboard a score was set on, without its timings. */
static const char *keyboard_words(const char *input) {
    KeyTiming timing;
    if (!key_timing_parse(input, &timing, NULL)) {
        return "";
    }
    return timing.mode == KEYS_REPEAT ? "key repeat" : input;
}

static void draw_cells(Grid *grid, Rect line, const Standings *standings, Cells cells, Style style,
                       Style quiet) {
    const int32_t last_rank = standings->count > 0 ? standings->rows[standings->count - 1].rank : 1;
    const int32_t rank_width = max_i32(2, snprintf(NULL, 0, "%d", last_rank));
    int32_t name_width = line.width - rank_width - SCORE_COLUMNS - 2;
    const bool has_input = name_width - INPUT_COLUMNS >= LEAST_NAME_COLUMNS;
    name_width -= has_input ? INPUT_COLUMNS : 0;
    const bool has_date = name_width - DATE_COLUMNS >= ACCOUNT_NAME_COLUMNS;
    name_width = has_date ? ACCOUNT_NAME_COLUMNS : name_width;

    const int32_t score_x = line.x + rank_width + 1 + name_width;
    const int32_t input_x = score_x + SCORE_COLUMNS + 3;
    draw_text_right(grid, line.x, line.y, rank_width, quiet, cells.rank);
    draw_text_cut(grid, line.x + rank_width + 1, line.y, name_width, style, cells.name);
    draw_text_right(grid, score_x, line.y, SCORE_COLUMNS + 1, style, cells.score);
    if (has_input) {
        draw_text_cut(grid, input_x, line.y, INPUT_COLUMNS - 2, quiet, cells.input);
    }
    if (has_date) {
        draw_text(grid, input_x + INPUT_COLUMNS - 1, line.y, quiet, cells.date);
    }
}

void standings_draw_heading(Grid *grid, Rect line, const Standings *standings) {
    draw_cells(grid, line, standings, (Cells){"#", "Player", "Score ", "Keys", "Date"}, THEME_QUIET,
               THEME_QUIET);
}

void standings_draw_row(Grid *grid, Rect line, const Standings *standings, int32_t index,
                        bool is_selected) {
    const Standing *row = &standings->rows[index];
    const bool is_own = index == standings->own;
    char rank[16];
    char name[ACCOUNT_NAME_BYTES + 8];
    char score[32];
    char date[DATE_TEXT_BYTES];
    snprintf(rank, sizeof rank, "%d", row->rank);
    snprintf(name, sizeof name, "%s%s", row->name, is_own && line.width > 40 ? " (you)" : "");
    snprintf(score, sizeof score, "%" PRId64 "%c", row->score,
             board_is_of_level(&standings->board) && !row->won ? '*' : ' ');
    const Style style = is_own ? THEME_GOOD : row->rank == 1 ? THEME_ACCENT : THEME_PLAIN;
    draw_cells(grid, line, standings,
               (Cells){rank, name, score, keyboard_words(row->input),
                       daily_date(daily_day(row->played_s), date)},
               is_selected ? THEME_SELECTED : style, is_selected ? THEME_SELECTED : THEME_QUIET);
}

const char *standings_place(int32_t rank, int32_t players, char out[PLACE_TEXT_BYTES]) {
    static const char *const ENDINGS[] = {"th", "st", "nd", "rd"};
    const int32_t last = rank % 100 / 10 == 1 || rank % 10 > 3 ? 0 : rank % 10;
    snprintf(out, PLACE_TEXT_BYTES, "%d%s of %d", rank, ENDINGS[last], max_i32(rank, players));
    return out;
}

void standings_watch(App *app, const Board *board, const Standing *standing) {
    Replay replay;
    Error error;
    if (board->kind == BOARD_OVERALL) {
        app_notice(app, TONE_PLAIN, "A total has no replay. Pick a level or a mode to watch one.");
    } else if (!boards_load_replay(app->profile->db, standing, &replay, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    } else {
        char title[ACCOUNT_NAME_BYTES + TEMPLATE_NAME_BYTES + 8];
        snprintf(title, sizeof title, "%s on %s", standing->name, board->name);
        watch_replay(app, &replay, title);
        replay_free(&replay);
    }
}

bool social_standing_text(App *app, Mode mode, const Template *level, char *out, size_t size) {
    Db *db = app->profile->db;
    const Board board = boards_of(db, mode, level);
    Standing own;
    Standing leader;
    if (board.players < 2 || !boards_standing(db, &board, app->profile->account.id, &own) ||
        boards_top(db, &board, &leader, 1) == 0) {
        return false;
    }
    char place[PLACE_TEXT_BYTES];
    standings_place(own.rank, board.players, place);
    if (own.rank == 1) {
        snprintf(out, size, "You hold the record: %s.", place);
    } else {
        snprintf(out, size, "You are %s. %s leads with %" PRId64 ".", place, leader.name,
                 leader.score);
    }
    return true;
}
