/* The boards on the left, and the standings of the selected one on the right. */
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "features/profile/profile.h"
#include "features/social/rules/daily.h"
#include "features/social/screen/community.h"
#include "features/social/screen/standings.h"
#include "features/social/social.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/published.h"
#include "sim/par.h"
#include "ui/play/mode_screen.h"
#include "ui/results.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_OPEN, DO_WATCH, DO_PLAY, DO_REFRESH, DO_SEARCH, DO_SWITCH, DO_LEFT, DO_RIGHT, DO_BACK };

static const KeyAction KEYS[] = {
    {DO_OPEN, "Enter Space", "pick", "Go to the scores; on a score, watch its replay"},
    {DO_WATCH, "w", "watch", "Watch the selected score, or else the leader's"},
    {DO_PLAY, "p", "play", "Play this level or mode"},
    {DO_REFRESH, "r", "refresh", "Show the scores that have come in since"},
    {DO_SEARCH, "/", "search", "Find any published level; only the most played are listed here"},
    {DO_SWITCH, "Tab", NULL, "Move between the boards and the scores"},
    {DO_LEFT, "Left h", NULL, NULL},
    {DO_RIGHT, "Right l", NULL, NULL},
    {DO_BACK, "Escape", "back", "Go back"},
};

static const char *const NOTES[BOARD_KIND_COUNT] = {
    [BOARD_OTHER] = "Not published, so it adds nothing to Overall.",
    [BOARD_SHIPPED] = "Adds to Overall.",
    [BOARD_DAILY] = "A daily challenge. Adds to Overall.",
    [BOARD_MODE] = "The best single run. Adds to Overall.",
    [BOARD_REMOVED] = "Removed by the operator.",
    [BOARD_PUBLISHED] = "A community level. Adds nothing to Overall.",
    [BOARD_OVERALL] = "Shipped levels, challenges and modes, added up.",
};

typedef struct {
    Catalogue catalogue;
    List boards;
    List scores;
    bool is_on_scores;
    Standings standings;
    int64_t par; /* of a level on whose board the player is alone; else 0 */
} View;

static int64_t par_of(App *app, const Board *board) {
    Mode mode;
    Template level;
    Error error;
    if (!board_is_of_level(board) ||
        !catalogue_open(app->profile->db, &app->options.paths, board, &mode, &level, &error)) {
        return 0;
    }
    const int64_t par = par_run(&level, NULL);
    template_free(&level);
    return par;
}

static void load_standings(App *app, View *view) {
    standings_load(app, &view->catalogue.boards[view->boards.selected], STANDINGS_MOST,
                   &view->standings);
    view->par = standings_is_alone(&view->standings) ? par_of(app, &view->standings.board) : 0;
    view->scores = (List){.count = view->standings.count};
    view->is_on_scores = false;
}

static void load(App *app, View *view, Board selected) {
    Db *db = app->profile->db;
    catalogue_free(&view->catalogue);
    view->catalogue =
        catalogue_list(db, &app->options.paths, app->profile->account.id, daily_day(db_now_s()));
    view->boards.selected = catalogue_include(&view->catalogue, &selected);
    view->boards.count = view->catalogue.count;
    load_standings(app, view);
}

static void draw_boards(Grid *grid, Rect rect, View *view) {
    List *list = &view->boards;
    const int32_t shown = list_place(list, rect);
    for (int32_t i = list->top; i < list->top + shown; i++) {
        const Board *board = &view->catalogue.boards[i];
        char name[TEMPLATE_NAME_BYTES];
        catalogue_short_name(board, daily_day(db_now_s()), name);
        list_draw_item(grid, list, i, board->players > 0 ? THEME_PLAIN : THEME_QUIET, name);
        if (i == list->selected && view->is_on_scores) {
            draw_restyle(grid, (Rect){rect.x, rect.y + i - list->top, rect.width, 1}, THEME_TITLE);
        }
    }
    list_draw_more(grid, list);
}

static void draw_footnote(Grid *grid, Rect line, const View *view) {
    const Standings *standings = &view->standings;
    int32_t used = 0;
    if (view->par > 0) {
        used = draw_textf(grid, line.x, line.y, THEME_GOOD, "The simulated par is %lld. ",
                          (long long)view->par);
    } else if (standings_is_alone(standings)) {
        used = draw_text(grid, line.x, line.y, THEME_QUIET, "Only you so far. ");
    } else if (standings->own >= 0) {
        char place[PLACE_TEXT_BYTES];
        used = draw_textf(
            grid, line.x, line.y, THEME_GOOD, "You are %s. ",
            standings_place(standings->rows[standings->own].rank, standings->board.players, place));
    }
    if (board_is_of_level(&standings->board) && !standings->rows[standings->count - 1].won) {
        draw_text_right(grid, line.x + used, line.y, line.width - used, THEME_QUIET,
                        "* did not finish");
    }
}

static void draw_scores(Grid *grid, Rect rect, View *view) {
    const Standings *standings = &view->standings;
    const Rect text = rect_inset(rect, 1, 0);
    draw_text_cut(grid, text.x, text.y, text.width, THEME_QUIET,
                  board_is_superseded(&standings->board)
                      ? "An earlier version. Overall counts your best one."
                      : NOTES[standings->board.kind]);
    List *list = &view->scores;
    const int32_t shown = list_place(list, (Rect){rect.x, rect.y + 3, rect.width, rect.height - 4});
    if (standings->count == 0) {
        draw_text_centred(grid, text.x, text.y + text.height / 2, text.width, THEME_PLAIN,
                          standings->board.kind == BOARD_OVERALL
                              ? "No scores yet."
                              : "No scores yet. Press P to set one.");
        return;
    }
    standings_draw_heading(grid, (Rect){rect.x + 1, rect.y + 2, rect.width - 2, 1}, standings);
    for (int32_t i = list->top; i < list->top + shown; i++) {
        const bool is_selected = view->is_on_scores && i == list->selected;
        if (is_selected) {
            list_draw_item(grid, list, i, THEME_PLAIN, "");
        }
        standings_draw_row(grid,
                           (Rect){rect.x + 1, list->rect.y + i - list->top, rect.width - 2, 1},
                           standings, i, is_selected);
    }
    list_draw_more(grid, list);
    draw_footnote(grid, (Rect){text.x, text.y + text.height - 1, text.width, 1}, view);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    const int32_t left = clamp_i32(body.width / 3, 18, 40);
    draw_boards(grid, (Rect){body.x, body.y + 1, left - 1, body.height - 2}, view);
    const Rect box = {body.x + left, body.y, body.width - left, body.height};
    draw_scores(grid,
                draw_box(grid, box, view->is_on_scores ? THEME_ACCENT : THEME_QUIET, THEME_TITLE,
                         view->standings.board.name),
                view);
}

static void play(App *app, View *view) {
    Db *db = app->profile->db;
    const Board board = view->standings.board;
    Mode mode;
    Template level;
    Error error;
    if (!catalogue_open(db, &app->options.paths, &board, &mode, &level, &error)) {
        app_notice(app, TONE_PLAIN, "%s", error.message);
        return;
    }
    if (mode == MODE_LEVEL) {
        results_play_and_show(app, &level, false);
    } else {
        modes_enter(app, mode);
    }
    template_free(&level);
    load(app, view, board);
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    const Standings *standings = &view->standings;
    const bool has_scores = standings->count > 0;
    if (action == DO_PLAY) {
        play(screen->app, view);
    } else if (action == DO_SEARCH) {
        community_search(screen->app);
    } else if (action == DO_REFRESH) {
        load(screen->app, view, standings->board);
    } else if (action == DO_BACK || action == DO_LEFT) {
        screen->is_done = action == DO_BACK && !view->is_on_scores;
        view->is_on_scores = false;
    } else if (has_scores && (action == DO_WATCH || (action == DO_OPEN && view->is_on_scores))) {
        standings_watch(screen->app, &standings->board,
                        &standings->rows[view->is_on_scores ? view->scores.selected : 0]);
    } else {
        view->is_on_scores = has_scores && (action != DO_SWITCH || !view->is_on_scores);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    if (event->kind == EVENT_MOUSE) {
        const bool was_on_scores = view->is_on_scores;
        view->is_on_scores = view->scores.count > 0 && event->mouse.x >= view->scores.rect.x;
        if (was_on_scores && list_clicked(&view->scores, event)) {
            act(screen, DO_WATCH);
            return true;
        }
    }
    const int32_t board = view->boards.selected;
    const bool is_taken = list_event(view->is_on_scores ? &view->scores : &view->boards, event);
    if (view->boards.selected != board) {
        load_standings(screen->app, view);
    }
    return is_taken;
}

void leaderboards_show_at(App *app, const Board *board) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    char about[512];
    snprintf(about, sizeof about,
             "Every score is the result of running its replay again. On a level, a win ranks above "
             "any attempt that fell short. Overall adds up each player's best on every shipped "
             "level, challenge and mode, to at most %d from each. Input is how the keyboard "
             "reported holds: exact, with releases, or repeat, with its delay and interval in ms.",
             BOARD_MOST_POINTS);
    View *view = memory_new(1, sizeof *view);
    load(app, view, *board);
    char more[96];
    const int32_t published =
        published_count(app->profile->db, &(PublishedQuery){.splits_packs = true});
    snprintf(more, sizeof more, "%d of %d published levels; / finds any", PUBLISHED_PAGE,
             (int)published);
    Screen screen = {.ops = &OPS,
                     .self = view,
                     .title = "Leaderboards",
                     .subtitle = published > PUBLISHED_PAGE ? more : NULL,
                     .about = about,
                     .keys = KEY_TABLE(KEYS),
                     .wants_mouse = true};
    screen_run(app, &screen);
    catalogue_free(&view->catalogue);
    free(view);
}

void social_show_leaderboards(App *app) {
    const Board overall = boards_overall(app->profile->db);
    leaderboards_show_at(app, &overall);
}

void social_show_mode_board(App *app, Mode mode) {
    const Board board = boards_of(app->profile->db, mode, NULL);
    leaderboards_show_at(app, &board);
}
