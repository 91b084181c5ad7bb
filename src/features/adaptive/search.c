#include "features/adaptive/search.h"

#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { UNSEEN_MS = 120, SLICE_MS = 25, DOT_MS = 200, MOST_DOTS = 3 };

/* Returns whether there is more to do. */
static bool work_for(NextLevel *next, int32_t duration_ms) {
    const int64_t until_ms = term_now_ms() + duration_ms;
    while (next_level_step(next)) {
        if (term_now_ms() >= until_ms) {
            return true;
        }
    }
    return false;
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    static const char TEXT[] = "Laying the next track";
    const Rect line = rect_centred(body, (int32_t)sizeof TEXT + MOST_DOTS, 1);
    const bool is_still = screen->app->preferences.is_motion_reduced;
    const int dots = is_still ? MOST_DOTS : (int)(term_now_ms() / DOT_MS % (MOST_DOTS + 1));
    draw_textf(grid, line.x, line.y, THEME_QUIET, "%s%.*s", TEXT, dots, "...");
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    screen->is_done = !work_for(screen->self, SLICE_MS);
    return now_ms;
}

bool search_next_level(App *app, const NextLevelWish *wish, NextLevelResult *result) {
    static const ScreenOps OPS = {.draw = draw, .tick = tick};
    NextLevel *next = next_level_new(wish);
    if (work_for(next, UNSEEN_MS)) {
        screen_run(app, &(Screen){.ops = &OPS, .self = next, .has_no_help = true});
    }
    const bool is_found = !next_level_step(next);
    if (is_found) {
        *result = next_level_finish(next);
    }
    next_level_free(next);
    return is_found;
}
