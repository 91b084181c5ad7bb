/* The day's three challenges, side by side, each with its leaders. */
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "features/profile/profile.h"
#include "features/social/rules/daily.h"
#include "features/social/screen/standings.h"
#include "features/social/social.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/official.h"
#include "sim/par.h"
#include "sim/tries_range.h"
#include "sim/tries_text.h"
#include "ui/prepare.h"
#include "ui/results.h"
#include "ui/screen.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { DO_PLAY, DO_WATCH, DO_BOARD, DO_LEFT, DO_RIGHT, DO_BACK };
enum { LEADERS = 5, TEXT_ROWS = LEADERS + 7, LEAST_PICTURE_ROWS = 8 };

static const KeyAction KEYS[] = {
    {DO_PLAY, "Enter Space p", "play", "Play the challenge, as often as you like"},
    {DO_LEFT, "Left Up h k", NULL, "The easier challenge"},
    {DO_RIGHT, "Right Down Tab l j", "next", "The harder challenge"},
    {DO_WATCH, "w", "watch", "Watch the leader's replay"},
    {DO_BOARD, "b", "board", "Open its leaderboard"},
    PREPARE_PRACTICE_KEY,
    PREPARE_GHOST_KEY,
    {DO_BACK, "Escape", "back", "Go back"},
};

typedef struct {
    Template level;
    TriesRange range;
    Still still;
    Standings standings;
    int64_t par; /* shown to a player who is alone on the board; else 0 */
    Rect place;
} Card;

typedef struct {
    int32_t day;
    int32_t selected;
    Card cards[DAILY_COUNT];
    char subtitle[64];
} View;

static void load(App *app, View *view) {
    SkillPanel panel = skill_panel_new(app_timing(app));
    view->day = daily_day(db_now_s());
    for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
        Card *card = &view->cards[grade];
        const Board board = catalogue_daily(app->profile->db, view->day, grade);
        card->level = official_daily(app->profile->db, view->day, grade);
        card->range = skill_panel_rate(&panel, &card->level);
        still_take(&card->still, &card->level);
        standings_load(app, &board, LEADERS, &card->standings);
        card->par = standings_is_alone(&card->standings) ? par_run(&card->level, NULL) : 0;
    }
    skill_panel_free(&panel);
}

static void draw_own(Grid *grid, Rect line, const Card *card) {
    const Standings *standings = &card->standings;
    if (standings->own < 0) {
        draw_text_cut(grid, line.x, line.y, line.width, THEME_QUIET, "Not played yet");
        return;
    }
    const Standing *own = &standings->rows[standings->own];
    char place[PLACE_TEXT_BYTES];
    char text[2 * PLACE_TEXT_BYTES];
    if (card->par > 0) {
        snprintf(text, sizeof text, "Simulated par %lld", (long long)card->par);
    } else {
        snprintf(text, sizeof text, "%s, %s", own->won ? "Won" : "Not won",
                 standings_place(own->rank, standings->board.players, place));
    }
    draw_text_cut(grid, line.x, line.y, line.width, own->won ? THEME_GOOD : THEME_WARNING, text);
}

static void draw_card(App *app, Grid *grid, Rect inside, Card *card) {
    const int32_t picture = min_i32(inside.height - TEXT_ROWS, inside.width / 2);
    if (picture >= LEAST_PICTURE_ROWS) {
        still_draw(app, grid, (Rect){inside.x, inside.y, inside.width, picture}, &card->still);
        inside.y += picture;
    }
    const Rect text = rect_inset(inside, inside.width > 20, 0);
    char facts[48];
    snprintf(facts, sizeof facts, "%d BPM, %.0f s long", card->level.bpm_milli / 1000,
             card->range.by_skill[SKILL_AVERAGE].seconds);
    draw_text_cut(grid, text.x, text.y, text.width, THEME_PLAIN, facts);
    if (!app->preferences.hides_predictions) {
        const Summary *average = &card->range.by_skill[SKILL_AVERAGE];
        char words[2][TRIES_TEXT_BYTES];
        char line[TRIES_RANGE_BYTES];
        snprintf(line, sizeof line, "%s, %s", tries_text(average->tries, words[0]),
                 minutes_text(average->minutes, words[1]));
        draw_text_cut(grid, text.x, text.y + 1, text.width,
                      theme_heat(tries_bar_share(average->tries)), line);
        snprintf(line, sizeof line, "Novice: %s",
                 tries_text(card->range.by_skill[SKILL_NOVICE].tries, words[0]));
        draw_text_cut(grid, text.x, text.y + 2, text.width, THEME_QUIET, line);
        snprintf(line, sizeof line, "Skilled: %s",
                 tries_text(card->range.by_skill[SKILL_SKILLED].tries, words[0]));
        draw_text_cut(grid, text.x, text.y + 3, text.width, THEME_QUIET, line);
    }
    draw_own(grid, (Rect){text.x, text.y + 4, text.width, 1}, card);
    for (int32_t i = 0; i < card->standings.count; i++) {
        standings_draw_row(grid, (Rect){text.x, text.y + 6 + i, text.width, 1}, &card->standings, i,
                           false);
    }
    if (card->standings.count == 0) {
        draw_text_cut(grid, text.x, text.y + 6, text.width, THEME_QUIET, "Be the first.");
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    const int32_t width = body.width / DAILY_COUNT;
    for (int32_t grade = 0; grade < DAILY_COUNT; grade++) {
        Card *card = &view->cards[grade];
        const bool is_selected = grade == view->selected;
        char name[DAILY_NAME_BYTES];
        card->place = (Rect){body.x + body.width % DAILY_COUNT / 2 + grade * width, body.y, width,
                             body.height};
        draw_card(screen->app, grid,
                  draw_box(grid, card->place, is_selected ? THEME_ACCENT : THEME_QUIET,
                           is_selected ? THEME_SELECTED : THEME_PLAIN,
                           daily_name(view->day, grade, name)),
                  card);
    }
}

/* Wakes once a minute, for the countdown and for midnight. */
static int64_t tick(Screen *screen, int64_t now_ms) {
    View *view = screen->self;
    const int64_t now_s = db_now_s();
    if (daily_day(now_s) != view->day) {
        load(screen->app, view);
    }
    const int32_t minutes = (int32_t)divide_up(DAY_S - now_s % DAY_S, 60);
    char date[DATE_TEXT_BYTES];
    snprintf(view->subtitle, sizeof view->subtitle, "%s UTC, %d h %02d min left",
             daily_date(view->day, date), minutes / 60, minutes % 60);
    return now_ms + (60 - now_s % 60) * 1000;
}

static void play(App *app, View *view) {
    while (results_play_and_show(app, &view->cards[view->selected].level,
                                 view->selected + 1 < DAILY_COUNT)) {
        view->selected++;
    }
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    const Standings *standings = &view->cards[view->selected].standings;
    if (action == DO_LEFT || action == DO_RIGHT) {
        view->selected = (view->selected + (action == DO_LEFT ? DAILY_COUNT - 1 : 1)) % DAILY_COUNT;
        return;
    }
    if (prepare_act(screen->app, &view->cards[view->selected].level, 0, action)) {
        return;
    }
    if (action == DO_PLAY) {
        play(screen->app, view);
    } else if (action == DO_BOARD) {
        leaderboards_show_at(screen->app, &standings->board);
    } else if (action == DO_WATCH && standings->count > 0) {
        standings_watch(screen->app, &standings->board, &standings->rows[0]);
    } else if (action == DO_WATCH) {
        app_notice(screen->app, TONE_PLAIN, "Nobody has played this challenge yet.");
    }
    screen->is_done = action == DO_BACK;
    load(screen->app, view);
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    const bool is_click = event->kind == EVENT_MOUSE && event->mouse.action == MOUSE_CLICK;
    for (int32_t grade = 0; is_click && grade < DAILY_COUNT; grade++) {
        const Rect hit =
            rect_overlap(view->cards[grade].place, (Rect){event->mouse.x, event->mouse.y, 1, 1});
        if (hit.width > 0 && hit.height > 0) {
            const bool was_selected = grade == view->selected;
            view->selected = grade;
            if (was_selected) {
                act(screen, DO_PLAY);
            }
            return true;
        }
    }
    return false;
}

void social_show_challenges(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    View *view = memory_new(1, sizeof *view);
    load(app, view);
    Screen screen = {
        .ops = &OPS,
        .self = view,
        .title = "Daily challenges",
        .subtitle = view->subtitle,
        .about = "Everyone gets the same three levels until midnight UTC, and each player's best "
                 "attempt counts. The tries are what a first clear takes a simulated average "
                 "player. A * marks an attempt that did not finish.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true,
    };
    screen_run(app, &screen);
    free(view);
}
