#include "features/endless/end_screen.h"

#include <stdio.h>

#include "base/number.h"
#include "features/endless/chart.h"
#include "game/tip.h"
#include "ui/review.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { MOST_WIDTH = 150, MOST_HEIGHT = 32, MARKED_MILLI = 6000 };

typedef struct {
    const EndlessEnd *end;
    EndlessChoice choice;
    char standing[STANDING_BYTES];
} View;

static const char *place_on_curve(const Patch *patch, int64_t at) {
    const int32_t beat = (int32_t)((at - patch_start(patch->index)) / BEAT);
    const int32_t offset = patch_curve_milli(patch, beat) - patch->curve.base_milli;
    return offset > MARKED_MILLI ? "on a peak of" : offset < -MARKED_MILLI ? "in a break of" : "in";
}

static void draw_headline(Grid *grid, Rect rect, const EndlessEnd *end) {
    const Run *run = &end->result.run;
    const EndlessPlan *plan = &end->endless.plan;
    const Patch patch = patch_draw(plan, patch_index_in(plan, run->at));
    const bool is_best =
        end->is_ranked && end->before.runs > 0 && run->score > end->before.best_score;
    char text[128];
    snprintf(text, sizeof text, "%s %s stage %d, %s",
             is_best ? "A new best! It ended" : "The run ended", place_on_curve(&patch, run->at),
             (int)patch.index + 1, patch.theme->name);
    draw_text_centred(grid, rect.x, rect.y, rect.width, is_best ? THEME_GOOD : THEME_TITLE, text);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    const EndlessEnd *end = view->end;
    const Run *run = &end->result.run;
    const Rect rect = rect_centred(rect_inset(body, 2, body.height > 18), MOST_WIDTH, MOST_HEIGHT);
    const Figure figures[] = {
        {"Score", run->score},
        {"Best", end->after.best_score},
        {"Beats", run->at / BEAT - (int64_t)end->endless.plan.first * PATCH_BEATS},
        {"Best stage", patch_index_at(end->after.furthest_beats * BEAT) + 1},
        {"Obstacles", run->tally.rows},
        {"Coins", run->tally.coins},
    };
    draw_headline(grid, rect, end);
    draw_text_centred(grid, rect.x, rect.y + 1, rect.width, THEME_ACCENT, view->standing);
    review_draw_figures(grid, (Rect){rect.x, rect.y + 2, rect.width, 2}, figures,
                        (int32_t)COUNT_OF(figures));
    endless_chart_run(grid, (Rect){rect.x, rect.y + 5, rect.width, rect.height - 8}, &end->endless,
                      run->at);
    if (run->status == RUN_HIT) {
        char tip[TIP_BYTES];
        tip_for_hit(&run->hit, run->physics, CELLS[run->hit.cell].action,
                    app_timing(screen->app).mode, tip);
        draw_text_wrapped(grid, (Rect){rect.x, rect.y + rect.height - 2, rect.width, 2},
                          ALIGN_CENTRE, THEME_PLAIN, tip);
    }
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (!review_act(screen->app, mode_of(&ENDLESS_MODE), action)) {
        view->choice = (EndlessChoice)action;
        screen->is_done = true;
    }
}

EndlessChoice endless_end_show(App *app, const EndlessEnd *end) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    const EndlessPlan *plan = &end->endless.plan;
    const KeyAction keys[] = {
        {ENDLESS_NEW, "Enter n", "new", "Run a new track"},
        {ENDLESS_SAME, "r", "again", "Run this track again"},
        end->has_starts ? (KeyAction){ENDLESS_STAGE, "s", "stage", "Pick the stage to start at"}
                        : (KeyAction){.keys = ""},
        REVIEW_WATCH_KEY,
        REVIEW_BOARD_KEY,
        {ENDLESS_PERSONAL, "f", "fit to me",
         "Run a track whose peaks are your weak moves; unranked"},
        {ENDLESS_BACK, "Escape q", "back", "Go back"},
    };
    View view = {.end = end, .choice = ENDLESS_BACK};
    review_standing(app, mode_of(&ENDLESS_MODE), NULL, view.standing);
    char subtitle[64];
    snprintf(subtitle, sizeof subtitle, "%sseed %u",
             end->is_ranked      ? ""
             : plan->is_personal ? "fitted to you, unranked   "
                                 : "unranked   ",
             (unsigned)plan->seed);
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "Endless",
        .subtitle = subtitle,
        .about = "The hills are the difficulty curve of this track, solid as far as you ran. An x "
                 "is a hit that a shield took.",
        .keys = KEY_TABLE(keys),
        .ignore_moves_ms = REVIEW_IGNORE_MOVES_MS,
    };
    screen_run(app, &screen);
    return view.choice;
}
