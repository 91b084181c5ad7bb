/* The screen after a run: where the points went, and how the difficulty rose and fell. */
#include <stdio.h>

#include "base/number.h"
#include "features/rush/screen/screens.h"
#include "ui/review.h"
#include "ui/screen.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_AGAIN, DO_BACK };
enum { MOST_WIDTH = 90, MOST_HEIGHT = 26, ROOMY_HEIGHT = 18, SMALL_POT = 5 };

typedef struct {
    const RushOutcome *outcome;
    char standing[STANDING_BYTES]; /* on the leaderboard; may be empty */
    bool plays_again;
} View;

static void draw_headline(Grid *grid, Rect rect, const RushOutcome *outcome) {
    const int64_t score = outcome->run.score;
    const int64_t best = max_i64(score, outcome->best_before);
    const bool is_best = outcome->is_ranked && score > outcome->best_before;
    const Medal *medal = outcome->is_ranked ? rush_medal(score) : NULL;
    const Medal *next = rush_next_medal(best);
    char text[96];
    snprintf(text, sizeof text, "You banked %lld%s%s%s", (long long)score,
             medal != NULL ? ": " : "", medal != NULL ? medal->name : "",
             is_best ? ", a new best!" : "");
    draw_text_centred(grid, rect.x, rect.y, rect.width, is_best ? THEME_GOOD : THEME_TITLE, text);
    if (!outcome->is_ranked) {
        snprintf(text, sizeof text, "Not a ranked run");
    } else if (next != NULL) {
        snprintf(text, sizeof text, "Best %lld. %s is at %lld.", (long long)best, next->name,
                 (long long)next->score);
    } else {
        snprintf(text, sizeof text, "Best %lld", (long long)best);
    }
    draw_text_centred(grid, rect.x, rect.y + 1, rect.width, THEME_QUIET, text);
}

static void draw_figures(Grid *grid, Rect rect, const Rush *rush) {
    const Figure figures[] = {
        {"Banks", rush->events[RUSH_BANKED].count},
        {"Biggest", rush->best_bank},
        {"Hits", rush->events[RUSH_HIT].count},
        {"Lost", rush->points_lost + rush->scoring.pot},
        {"Boosts", rush->events[RUSH_BOOSTED].count},
        {"Drones", rush->events[RUSH_DOWNED].count},
    };
    review_draw_figures(grid, rect, figures, (int32_t)COUNT_OF(figures));
}

static void draw_climb(Grid *grid, Rect rect, const Rush *rush) {
    double seconds[RUSH_HISTORY];
    double multipliers[RUSH_HISTORY];
    for (int32_t i = 0; i < rush->history_count; i++) {
        seconds[i] = (double)(i * rush->history_step_ms) / 1000;
        multipliers[i] = rush_multiplier_at(rush->history[i]);
    }
    const ChartSeries series = {.x = seconds,
                                .y = multipliers,
                                .count = rush->history_count,
                                .glyph = '*',
                                .style = THEME_ACCENT};
    const int32_t top = max_i32(3, rush_multiplier_at(rush->top_difficulty));
    chart_plot(grid, rect, &(Chart){&series, 1, {"seconds", 0, 0}, {"multiplier", 1, top}});
}

static const char *advice_for(const RushOutcome *outcome) {
    const Rush *rush = &outcome->rush;
    const int32_t banks = rush->events[RUSH_BANKED].count;
    if (banks == 0) {
        return "Only banked points count: bank the pot during the run.";
    }
    if (rush->events[RUSH_HIT].count * SMALL_POT > rush->events[RUSH_EARNED].count) {
        return "Hits keep the multiplier low: take the open lanes.";
    }
    if (rush->points_lost > outcome->run.score) {
        return "Hits took more than you banked: bank sooner.";
    }
    if (!rush->setup.is_untimed && rush->events[RUSH_EARNED].count < SMALL_POT * banks) {
        return "Small pots buy little time: wait longer to bank.";
    }
    if (rush->events[RUSH_BOOSTED].count == 0) {
        return "A boost doubles every point: spend your energy.";
    }
    return "";
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    const RushOutcome *outcome = view->outcome;
    const Rect rect = rect_centred(body, min_i32(MOST_WIDTH, body.width - 4),
                                   min_i32(MOST_HEIGHT, body.height - 2));
    draw_headline(grid, rect, outcome);
    draw_text_centred(grid, rect.x, rect.y + 2, rect.width, THEME_ACCENT, view->standing);
    draw_figures(grid, (Rect){rect.x, rect.y + 4, rect.width, 2}, &outcome->rush);
    const Rect chart = {rect.x, rect.y + 6, rect.width, rect.height - 7};
    draw_climb(grid, rect_inset(chart, 0, rect.height >= ROOMY_HEIGHT ? 1 : 0), &outcome->rush);
    draw_text_centred(grid, rect.x, rect.y + rect.height - 1, rect.width, THEME_PLAIN,
                      advice_for(outcome));
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (!review_act(screen->app, mode_of(&RUSH_MODE), action)) {
        view->plays_again = action == DO_AGAIN;
        screen->is_done = true;
    }
}

bool rush_results(App *app, const RushOutcome *outcome) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    static const KeyAction KEYS[] = {
        {DO_AGAIN, "Enter r", "again", "Start another run, on new track"},
        REVIEW_WATCH_KEY,
        REVIEW_BOARD_KEY,
        {DO_BACK, "Escape q", "back", "Go back"},
    };
    View view = {.outcome = outcome};
    if (outcome->is_ranked) {
        review_standing(app, mode_of(&RUSH_MODE), NULL, view.standing);
    }
    Screen screen = {.ops = &OPS,
                     .self = &view,
                     .title = "Rush",
                     .about = "Lost points were in the pot at a hit, or at the end. The chart "
                              "shows the multiplier without boosts: it follows the difficulty.",
                     .keys = KEY_TABLE(KEYS),
                     .ignore_moves_ms = REVIEW_IGNORE_MOVES_MS};
    screen_run(app, &screen);
    return view.plays_again && !app->is_leaving;
}
