#include "features/endless/start_screen.h"

#include <stdio.h>

#include "base/number.h"
#include "features/endless/chart.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_RUN, DO_LATER, DO_EARLIER, DO_BACK };
enum { MOST_WIDTH = 150, MOST_HEIGHT = 28 };

static const KeyAction KEYS[] = {
    {DO_RUN, "Enter Space", "run", "Start at this stage"},
    {DO_EARLIER, "Left h Down j", "earlier", "Start at an earlier stage"},
    {DO_LATER, "Right l Up k", "later", "Start at a later stage"},
    {DO_BACK, "Escape q", "back", "Go back"},
};

typedef struct {
    EndlessStarts starts;
    EndlessPlan *plan;
    bool runs;
} View;

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    const int32_t first = view->plan->first;
    const Patch patch = patch_draw(view->plan, first);
    const Rect rect = rect_centred(rect_inset(body, 2, body.height > 18), MOST_WIDTH, MOST_HEIGHT);
    char text[128];
    snprintf(text, sizeof text, "%s  Start at stage %d: %s, %d BPM  %s", first > 0 ? "<" : " ",
             (int)first + 1, patch.theme->name, (int)(patch.bpm_milli / 1000),
             first < view->starts.last ? ">" : " ");
    draw_text_centred(grid, rect.x, rect.y, rect.width, THEME_TITLE, text);
    draw_text_centred(grid, rect.x, rect.y + 1, rect.width, THEME_ACCENT,
                      first == view->starts.suited ? "This stage suits the way you play."
                      : first < view->starts.suited
                          ? "A gentler start, with more stages to score in."
                          : "You have got this far before.");
    endless_chart_start(grid, (Rect){rect.x, rect.y + 3, rect.width, rect.height - 5}, view->plan);
    draw_text_centred(grid, rect.x, rect.y + rect.height - 1, rect.width, THEME_QUIET,
                      "Peaks pay more. A hit costs a shield; each stage gives one back.");
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (action == DO_LATER || action == DO_EARLIER) {
        view->plan->first =
            clamp_i32(view->plan->first + (action == DO_LATER ? 1 : -1), 0, view->starts.last);
    } else {
        view->runs = action == DO_RUN;
        screen->is_done = true;
    }
}

bool endless_start_show(App *app, EndlessStarts starts, EndlessPlan *plan) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    View view = {.starts = starts, .plan = plan};
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "Endless",
        .about =
            "You can start at any stage up to the one that suits your recorded play, or the "
            "furthest that you have reached. Every start is ranked, and scores only what you run.",
        .keys = KEY_TABLE(KEYS),
    };
    screen_run(app, &screen);
    return view.runs;
}
