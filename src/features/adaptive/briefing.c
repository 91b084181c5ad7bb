/* The screen that introduces the next adaptive level. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "features/adaptive/screens.h"
#include "features/profile/profile.h"
#include "sim/tries_range.h"
#include "sim/tries_text.h"
#include "ui/prepare.h"
#include "ui/screen.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/theme.h"

enum { TEXT_ROWS = 7, GAUGE_COLUMNS = 41, SLIGHT_MILLI = 50, LINE_BYTES = 160 };

static const KeyAction KEYS[] = {
    {BRIEFING_PLAY, "Enter Space p", "play", "Play the level"},
    {BRIEFING_WATCH, "w", "watch", "Watch a simulated player run it"},
    {BRIEFING_EDIT, "e", "edit", "Open a copy in the editor"},
    PREPARE_PRACTICE_KEY,
    PREPARE_GHOST_KEY,
    {BRIEFING_BACK, "Escape q", "back", "Go back; the level will wait for you"},
};

typedef struct {
    const Briefing *briefing;
    Still still;
    TriesRange range;
    Summary own; /* for the player as they are now */
    BriefingChoice choice;
} View;

/* Marks the tries that the level takes this player, from 1 to the most that a target asks for. */
static void draw_gauge(Grid *grid, Rect line, double tries) {
    const int32_t left = line.x + (line.width - GAUGE_COLUMNS) / 2;
    for (int32_t i = 0; i < GAUGE_COLUMNS; i++) {
        draw_put(grid, left + i, line.y, '-', theme_heat((double)i / (GAUGE_COLUMNS - 1)));
    }
    const double share = clamp_double(log(tries) / log(target_tries(1000)), 0, 1);
    const int32_t column = (int32_t)lround(share * (GAUGE_COLUMNS - 1));
    draw_put(grid, left + column, line.y, 'O', THEME_SELECTED);
    draw_text(grid, left - 7, line.y, THEME_QUIET, "gentle");
    draw_text(grid, left + GAUGE_COLUMNS + 1, line.y, THEME_QUIET, "brutal");
}

static const char *change_text(const Briefing *briefing) {
    const AdaptiveLevel *adaptive_level = briefing->adaptive_level;
    const int32_t step = adaptive_level->target_milli - briefing->last_target_milli;
    if (adaptive_level->number == 1) {
        return briefing->is_fitted ? "Made for you, from how you have played so far."
                                   : "New players start here. The next levels are made for you.";
    }
    if (!adaptive_level->reached) {
        return adaptive_level->predicted_milli < adaptive_level->target_milli
                   ? "No level is as hard as you asked for: this is the nearest."
                   : "No level is as easy as you asked for: this is the nearest.";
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

static void draw_predictions(Grid *grid, Rect rect, const View *view) {
    char words[2][TRIES_TEXT_BYTES];
    char range[TRIES_RANGE_BYTES];
    char line[LINE_BYTES];
    snprintf(line, sizeof line, "For you: %s, %s in play", tries_text(view->own.tries, words[0]),
             minutes_text(view->own.minutes, words[1]));
    draw_text_centred(grid, rect.x, rect.y, rect.width, THEME_ACCENT, line);
    draw_gauge(grid, (Rect){rect.x, rect.y + 1, rect.width, 1}, view->own.tries);
    snprintf(line, sizeof line, "Tries for others: %s", tries_range_text(&view->range, range));
    draw_text_centred(grid, rect.x, rect.y + 2, rect.width, THEME_QUIET, line);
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
    if (!screen->app->preferences.hides_predictions) {
        draw_predictions(grid, (Rect){body.x, y + 2, body.width, 3}, view);
    }
    draw_text_centred(grid, body.x, y + 5, body.width, THEME_PLAIN, change_text(briefing));
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (!prepare_act(screen->app, &view->briefing->adaptive_level->level, 0, action)) {
        view->choice = (BriefingChoice)action;
        screen->is_done = true;
    }
}

BriefingChoice briefing_show(App *app, const Briefing *briefing) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    View view = {.briefing = briefing, .choice = BRIEFING_BACK};
    still_take(&view.still, &briefing->adaptive_level->level);
    SkillPanel panel = skill_panel_new(briefing->timing);
    view.range = skill_panel_rate(&panel, &briefing->adaptive_level->level);
    skill_panel_free(&panel);
    const Player me = player_recorded(&app->profile->records);
    Evaluator *evaluator = evaluator_new(&me, briefing->timing);
    view.own = evaluator_level(evaluator, &briefing->adaptive_level->level);
    evaluator_free(evaluator);
    char title[32];
    snprintf(title, sizeof title, "Level %d", (int)briefing->adaptive_level->number);
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = title,
        .subtitle = account_name(app),
        .about = "The game learns your timing from every obstacle, and makes each level to suit "
                 "it. Your ratings make the next one harder or easier. "
                 "A level stays until you win it, or give it up from the pause menu.",
        .keys = KEY_TABLE(KEYS),
    };
    screen_run(app, &screen);
    return view.choice;
}
