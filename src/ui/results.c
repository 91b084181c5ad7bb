#include "ui/results.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "sim/par.h"
#include "ui/prepare.h"
#include "ui/screen.h"
#include "ui/services.h"
#include "ui/sound.h"
#include "ui/verdict.h"
#include "view/badge.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { MOST_ACHIEVEMENTS = 64, STAR_MS = 300 };
enum { DO_SHOP = RESULTS_NEXT + 1 };
#define SHOP_KEY                                                                                   \
    { DO_SHOP, "s", NULL, "Spend your coins on runners and trails" }
enum { FIGURE_ROWS = 2, HISTOGRAM_ROWS = 4, AXIS_ROWS = 2, BIN_COLUMNS = 3 };

void results_add_news(Results *results, const char *start, const char *name) {
    const size_t used = strlen(results->news);
    snprintf(results->news + used, sizeof results->news - used, "%s%s %s!", used > 0 ? "\n" : "",
             start, name);
}

typedef struct {
    const char *names[MOST_ACHIEVEMENTS];
    int32_t count;
} Achievements;

static Achievements earned_so_far(App *app) {
    Achievements earned;
    earned.count = APP_SERVICES.earned_achievements(app, earned.names, MOST_ACHIEVEMENTS);
    return earned;
}

static void announce_achievements(App *app, const Achievements *before, Results *results) {
    const Achievements after = earned_so_far(app);
    for (int32_t i = 0; i < after.count; i++) {
        if (text_find_word(after.names[i], before->names, before->count) < 0) {
            results_add_news(results, "Achievement:", after.names[i]);
        }
    }
}

static void announce_purchase(App *app, Results *results) {
    char item[48];
    if (APP_SERVICES.name_newly_affordable(app, results->result.coins, item, sizeof item)) {
        results_add_news(results, "Press S for the shop: you can afford the", item);
    }
}

/* A player who is alone on a board is measured against the par, which is for a whole run. */
static void compare_with_par(Results *results, bool is_whole) {
    if (results->standing[0] != '\0') {
        return;
    }
    if (!is_whole) {
        text_copy(results->standing, sizeof results->standing,
                  "This score counts from the checkpoint. A whole run is worth more.");
        return;
    }
    const int64_t par = par_run(results->level, NULL);
    const int64_t margin = results->result.run.score - par;
    if (par > 0 && margin == 0) {
        snprintf(results->standing, sizeof results->standing,
                 "The simulated par is %lld: you matched it.", (long long)par);
    } else if (par > 0) {
        snprintf(results->standing, sizeof results->standing,
                 "The simulated par is %lld: you %s it by %lld.", (long long)par,
                 margin > 0 ? "beat" : "missed", (long long)llabs(margin));
    }
}

void results_play(App *app, const Template *level, Results *results) {
    results_play_spec(app, &(PlaySpec){.start.level = level, .title = level->name}, results);
}

void results_play_spec(App *app, const PlaySpec *spec, Results *results) {
    const Template *level = spec->start.level;
    const Achievements before = earned_so_far(app);
    *results = (Results){
        .name = spec->title, .level = level, .best_before = APP_SERVICES.best_score(app, level)};
    PlaySpec aided = *spec;
    aided.has_aids = true;
    results->result = play_run(app, &aided);
    const bool is_whole = app->last_replay.first_chunk == 0;
    if (results->result.end == PLAY_WON) {
        review_standing(app, MODE_LEVEL, level, results->standing);
        compare_with_par(results, is_whole);
    }
    if (results->result.attempts > 0) {
        results->grade = grade_of_run(&results->result.run, is_whole);
        still_take_end(&results->ending, &app->last_replay);
        announce_achievements(app, &before, results);
        announce_purchase(app, results);
    }
}

static void draw_figures(Grid *grid, Rect rect, const Results *results) {
    const PlayResult *result = &results->result;
    const int64_t best =
        max_i64(results->best_before, result->end == PLAY_WON ? result->run.score : 0);
    const Figure figures[] = {
        {"Score", result->run.score},
        {"Best", best > 0 ? best : -1},
        {"Accuracy %", results->grade.accuracy_milli / 10},
        {"Combo", result->run.best_streak},
        {"Coins", result->coins},
        {"Tries", result->attempts},
    };
    review_draw_figures(grid, rect, figures, (int32_t)COUNT_OF(figures));
}

static int32_t fullest_bin(const int32_t timing[TIMING_BINS]) {
    int32_t most = 0;
    for (int32_t bin = 0; bin < TIMING_BINS; bin++) {
        most = max_i32(most, timing[bin]);
    }
    return most;
}

static void draw_timing(Grid *grid, Rect rect, const int32_t timing[TIMING_BINS]) {
    const int32_t most = fullest_bin(timing);
    const int32_t rows = rect.height - AXIS_ROWS;
    if (most == 0 || rows < 1) {
        return;
    }
    const int32_t width = TIMING_BINS * BIN_COLUMNS;
    const int32_t left = rect.x + (rect.width - width) / 2;
    for (int32_t bin = 0; bin < TIMING_BINS; bin++) {
        const int32_t off = bin < TIMING_BINS / 2 ? TIMING_BINS / 2 - bin : bin - TIMING_BINS / 2;
        draw_upright_bar(grid, (Rect){left + bin * BIN_COLUMNS, rect.y, BIN_COLUMNS, rows},
                         (double)timing[bin] / most, theme_heat(2.0 * off / TIMING_BINS));
    }
    draw_line(grid, (Rect){left, rect.y + rows, width, 1}, THEME_QUIET);
    draw_put(grid, left + width / 2, rect.y + rows, glyph_of_arms(ARMS_ACROSS | ARM_DOWN),
             THEME_QUIET);
    const int edge_ms = TIMING_BINS / 2 * TIMING_BIN_MS;
    char late[24];
    snprintf(late, sizeof late, "%d ms late", edge_ms);
    draw_textf(grid, left, rect.y + rows + 1, THEME_QUIET, "%d ms early", edge_ms);
    draw_text_centred(grid, left, rect.y + rows + 1, width, THEME_PLAIN, "your presses");
    draw_text_right(grid, left, rect.y + rows + 1, width, THEME_QUIET, late);
}

static const char *headline(const Results *results) {
    const PlayResult *result = &results->result;
    if (result->end != PLAY_WON) {
        return result->end == PLAY_TIME_UP ? "Time is up" : "Not this time";
    }
    const bool is_record = results->best_before > 0 && result->run.score > results->best_before;
    if (results->grade.is_flawless) {
        return is_record ? "Level clear, without a hit: a new best!"
                         : "Level clear, without a hit!";
    }
    return is_record ? "Level clear: a new best!" : "Level clear!";
}

/* Returns the rows that the text takes. Without a grid it only measures. */
static int32_t draw_sentences(Grid *grid, Rect page, int32_t y, Style style, const char *text) {
    const Rect room = {page.x, y, page.width, grid != NULL ? page.y + page.height - y : 0};
    return text[0] != '\0' ? draw_text_wrapped(grid, room, ALIGN_CENTRE, style, text) : 0;
}

static void draw_results(const App *app, Grid *grid, Rect body, const Results *results) {
    const PlayResult *result = &results->result;
    const Grade grade = results->grade;
    const bool is_won = result->end == PLAY_WON;
    char grade_text[VERDICT_BYTES];
    char hits_text[VERDICT_BYTES];
    const struct {
        Style style;
        const char *text;
    } lines[] = {{THEME_PLAIN, is_won ? verdict_on_grade(grade, grade_text) : ""},
                 {BADGE_STAR_STYLE, results->news},
                 {THEME_ACCENT, results->standing}};
    const char *advice = grade.is_flawless ? "" : verdict_on_hits(result, hits_text);
    const int32_t advice_rows = draw_sentences(NULL, body, 0, THEME_PLAIN, advice);
    const int32_t chart_rows = fullest_bin(result->timing) > 0 ? HISTOGRAM_ROWS + AXIS_ROWS : 0;
    int32_t text_rows = 1 + (is_won ? BADGE_ROWS : 0) + FIGURE_ROWS + advice_rows;
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        text_rows += draw_sentences(NULL, body, 0, lines[i].style, lines[i].text);
    }
    /* Blank lines set the badge and the figures apart, where there is room. */
    const int32_t gap = text_rows + chart_rows + 2 <= body.height;
    text_rows += gap * (1 + is_won);

    const Rect page = still_draw_above(app, grid, body, text_rows + chart_rows, &results->ending);
    Style style = is_won ? THEME_GOOD : THEME_WARNING;
    style.attributes |= ATTR_BOLD;
    int32_t y = page.y;
    draw_text_centred(grid, page.x, y++, page.width, style, headline(results));
    if (is_won) {
        badge_draw(grid, page.x, y + gap, page.width, grade, grade.stars - results->unlit_stars);
        y += gap + BADGE_ROWS;
    }
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        y += draw_sentences(grid, page, y, lines[i].style, lines[i].text);
    }
    draw_figures(grid, (Rect){page.x, y + gap, page.width, FIGURE_ROWS}, results);
    y += gap + FIGURE_ROWS;
    draw_timing(grid, (Rect){page.x, y, page.width, page.height - text_rows}, result->timing);
    draw_sentences(grid, page, max_i32(y, page.y + page.height - advice_rows), THEME_PLAIN, advice);
}

typedef struct {
    Results results;
    int64_t next_star_ms;
    ResultsChoice choice;
} View;

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    draw_results(screen->app, grid, body, &view->results);
}

static int64_t light_stars(Screen *screen, int64_t now_ms) {
    View *view = screen->self;
    if (view->results.unlit_stars > 0 && now_ms >= view->next_star_ms) {
        view->results.unlit_stars--;
        view->next_star_ms = now_ms + STAR_MS;
        sound_play(screen->app, EFFECT_COIN);
    }
    return view->results.unlit_stars > 0 ? view->next_star_ms : TERM_NO_DEADLINE;
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (action == DO_SHOP) {
        APP_SERVICES.show_shop(screen->app);
    } else if (!review_act(screen->app, MODE_LEVEL, action) &&
               !prepare_act(screen->app, view->results.level, view->results.result.hit_chunk,
                            action)) {
        view->choice = (ResultsChoice)action;
        screen->is_done = true;
    }
}

ResultsChoice results_show(App *app, const Results *results, bool has_next) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .tick = light_stars};
    static const KeyAction WITH_NEXT[] = {
        {RESULTS_NEXT, "Enter n", "next level", "Play the next level"},
        {RESULTS_AGAIN, "r", "again", "Play this level again"},
        PREPARE_PRACTICE_KEY,
        PREPARE_GHOST_KEY,
        REVIEW_WATCH_KEY,
        SHOP_KEY,
        {RESULTS_BACK, "Escape q", "back", "Go back"},
    };
    static const KeyAction WITHOUT[] = {
        {RESULTS_BACK, "Enter Escape q", "done", "Go back"},
        {RESULTS_AGAIN, "r", "again", "Play this level again"},
        PREPARE_PRACTICE_KEY,
        PREPARE_GHOST_KEY,
        REVIEW_WATCH_KEY,
        SHOP_KEY,
    };
    View view = {*results, term_now_ms() + STAR_MS, RESULTS_BACK};
    view.results.unlit_stars = app->preferences.is_motion_reduced ? 0 : results->grade.stars;
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = results->name,
        .about = "The chart counts your presses, over all tries, by how far each was from the "
                 "ideal moment. The coins are those of all tries too; the score, the accuracy and "
                 "the combo are those of the last.",
        .keys = has_next ? KEY_TABLE(WITH_NEXT) : KEY_TABLE(WITHOUT),
        .ignore_moves_ms = REVIEW_IGNORE_MOVES_MS,
    };
    screen_run(app, &screen);
    return view.choice;
}

bool results_play_and_show(App *app, const Template *level, bool has_next) {
    ResultsChoice choice = RESULTS_AGAIN;
    while (choice == RESULTS_AGAIN) {
        Results results;
        results_play(app, level, &results);
        choice =
            results.result.end == PLAY_LEFT ? RESULTS_BACK : results_show(app, &results, has_next);
    }
    return choice == RESULTS_NEXT;
}
