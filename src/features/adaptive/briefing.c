/* The screen that introduces the next adaptive level. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "features/adaptive/screens.h"
#include "features/profile/profile.h"
#include "ui/screen.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/theme.h"

enum { TEXT_ROWS = 6, GAUGE_COLUMNS = 41, SLIGHT_MILLI = 50, LINE_BYTES = 160 };

static const KeyAction KEYS[] = {
    {BRIEFING_PLAY, "Enter Space p", "play", "Play the level"},
    {BRIEFING_WATCH, "w", "watch", "Watch a simulated player run it"},
    {BRIEFING_EDIT, "e", "edit", "Open a copy in the editor"},
    {BRIEFING_BACK, "Escape q", "back", "Go back; the level will wait for you"},
};

typedef struct {
    const Briefing *briefing;
    Still still;
    BriefingChoice choice;
} View;

static int32_t gauge_column(int32_t milli) {
    return (milli * (GAUGE_COLUMNS - 1) + 500) / 1000;
}

/* The target, with a trail from where it was. */
static void draw_gauge(Grid *grid, Rect line, int32_t from_milli, int32_t to_milli) {
    const int32_t left = line.x + (line.width - GAUGE_COLUMNS) / 2;
    const int32_t from = gauge_column(from_milli);
    const int32_t to = gauge_column(to_milli);
    for (int32_t i = 0; i < GAUGE_COLUMNS; i++) {
        const bool is_trail = i >= min_i32(from, to) && i <= max_i32(from, to);
        const uint32_t glyph = is_trail ? (to > from ? '>' : '<') : '-';
        draw_put(grid, left + i, line.y, glyph, theme_heat((double)i / (GAUGE_COLUMNS - 1)));
    }
    draw_put(grid, left + to, line.y, 'O', THEME_SELECTED);
    draw_text(grid, left - 7, line.y, THEME_QUIET, "gentle");
    draw_text(grid, left + GAUGE_COLUMNS + 1, line.y, THEME_QUIET, "brutal");
}

static const char *change_text(const Briefing *briefing) {
    const AdaptiveLevel *adaptive_level = briefing->adaptive_level;
    const int32_t step = adaptive_level->target_milli - briefing->last_target_milli;
    if (adaptive_level->number == 1) {
        return "Everyone starts here. The next levels are made for you.";
    }
    if (!adaptive_level->reached) {
        return adaptive_level->predicted_milli < adaptive_level->target_milli
                   ? "No level is as hard as your target: this is the nearest."
                   : "No level is as easy as your target: this is the nearest.";
    }
    if (step == 0) {
        return "Made for you, as hard as the last.";
    }
    if (step > 0) {
        return step > SLIGHT_MILLI ? "Made for you, and aiming higher."
                                   : "Made for you, and aiming a little higher.";
    }
    return step < -SLIGHT_MILLI ? "Made for you, and easing off."
                                : "Made for you, and easing off a little.";
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    const Briefing *briefing = view->briefing;
    const AdaptiveLevel *adaptive_level = briefing->adaptive_level;
    const Rect picture = {body.x, body.y, body.width, body.height - TEXT_ROWS};
    still_draw(screen->app, grid, picture, &view->still);
    const int32_t y = picture.y + picture.height;
    char goal[GOAL_TEXT_BYTES];
    char line[LINE_BYTES];
    draw_text_centred(grid, body.x, y, body.width, THEME_TITLE, adaptive_level->level.name);
    int used =
        snprintf(line, sizeof line, "%s, from %d BPM", play_goal_text(&adaptive_level->level, goal),
                 (int)(adaptive_level->level.bpm_milli / 1000));
    if (adaptive_level->deaths > 0) {
        snprintf(line + used, sizeof line - (size_t)used, ". Try %d",
                 (int)adaptive_level->deaths + 1);
    }
    draw_text_centred(grid, body.x, y + 1, body.width, THEME_PLAIN, line);
    draw_gauge(grid, (Rect){body.x, y + 2, body.width, 1}, briefing->last_target_milli,
               adaptive_level->target_milli);
    draw_text_centred(grid, body.x, y + 3, body.width, THEME_PLAIN, change_text(briefing));
    snprintf(line, sizeof line, "Your risk at its hardest part: %d%%. Target: %d%%.",
             (int)lround(briefing->predicted * 100), (int)(adaptive_level->target_milli + 5) / 10);
    draw_text_centred(grid, body.x, y + 4, body.width, THEME_QUIET, line);
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    view->choice = (BriefingChoice)action;
    screen->is_done = true;
}

BriefingChoice briefing_show(App *app, const Briefing *briefing) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    View view = {.briefing = briefing, .choice = BRIEFING_BACK};
    still_take(&view.still, &briefing->adaptive_level->level);
    char title[32];
    snprintf(title, sizeof title, "Level %d", (int)briefing->adaptive_level->number);
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = title,
        .subtitle = account_name(app),
        .about = "The game learns your timing from every obstacle, and evolves each level so that "
                 "your risk of a hit in its hardest part meets your target. Your ratings move the "
                 "target. A level stays until you win it, or give it up from the pause menu.",
        .keys = KEY_TABLE(KEYS),
    };
    screen_run(app, &screen);
    return view.choice;
}
