/* Adaptive play: levels fitted to the player, one after another. */
#include "features/adaptive/adaptive.h"

#include "features/adaptive/next.h"
#include "features/adaptive/screens.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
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

/* Straight after opening, the terminal may not have said yet whether it reports releases. */
static KeyTiming timing_of(const App *app) {
    const bool is_settled = app->options.has_input || term_keyboard_known(app->terminal);
    return is_settled ? app_timing(app) : profile_timing(app->profile);
}

/* NULL if the search for it was broken off. */
static const Template *next_level(App *app) {
    Profile *profile = app->profile;
    profile_refresh(profile);
    if (profile->adaptive_level.number == 0) {
        next_begin(profile, &app->options.paths, timing_of(app));
    }
    if (!adaptive_level_is_open(&profile->adaptive_level)) {
        const NextLevelWish wish = next_wish(profile, timing_of(app));
        NextLevelResult found;
        if (!search_next_level(app, &wish, &found)) {
            return NULL;
        }
        profile_add_adaptive_level(profile, &found.template, found.predicted, found.reached);
        template_free(&found.template);
    }
    return &profile->adaptive_level.level;
}

/* Returns whether the player goes on. A win is saved already, so the rating only refines it. */
static bool rate(App *app, const Results *results, bool is_asked) {
    Rating rating = {RATING_SKIPPED, RATING_SKIPPED};
    profile_end_adaptive_level(app->profile, rating);
    const bool goes_on = is_asked && rating_ask(app, results, &rating);
    if (rating.difficulty != RATING_SKIPPED || rating.fun != RATING_SKIPPED) {
        profile_end_adaptive_level(app->profile, rating);
    }
    return goes_on;
}

static bool play(App *app, const Template *level) {
    Results results;
    ResultsChoice choice = RESULTS_AGAIN;
    while (choice == RESULTS_AGAIN) {
        results_play(app, level, &results);
        if (results.result.end != PLAY_WON && results.result.end != PLAY_GAVE_UP) {
            return false;
        }
        choice = results_show(app, &results, true);
    }
    /* A profile that was locked away at the start may have turned up since, with its own level. */
    const bool is_still_next = template_equal(level, &app->profile->adaptive_level.level);
    return is_still_next ? rate(app, &results, choice == RESULTS_NEXT) : choice == RESULTS_NEXT;
}

static bool take_turn(App *app, const Template *level, int32_t last_target_milli) {
    const Briefing briefing = {
        .adaptive_level = &app->profile->adaptive_level,
        .last_target_milli = last_target_milli,
        .timing = timing_of(app),
    };
    switch (briefing_show(app, &briefing)) {
    case BRIEFING_PLAY:
        return play(app, level);
    case BRIEFING_WATCH:
        demo_show(app, &(DemoSpec){.level = level});
        return true;
    case BRIEFING_EDIT:
        editor_enter_copy(app, level);
        return true;
    default:
        return false;
    }
}

static int32_t target_before(const Profile *profile) {
    AdaptiveLevel adaptive_levels[2];
    const int32_t count =
        adaptive_levels_load(profile->db, profile->account.id, adaptive_levels, 2);
    const int32_t target_milli = count > 0 ? adaptive_levels[0].target_milli : FIRST_TARGET_MILLI;
    for (int32_t i = 0; i < count; i++) {
        adaptive_level_free(&adaptive_levels[i]);
    }
    return target_milli;
}

void adaptive_play(App *app) {
    const AdaptiveLevel *adaptive_level = &app->profile->adaptive_level;
    int32_t last_target_milli = target_before(app->profile);
    for (bool goes_on = true; goes_on && !app->is_leaving;) {
        if (adaptive_level->number > 0 && !adaptive_level_is_open(adaptive_level)) {
            last_target_milli = adaptive_level->target_milli;
        }
        const Template *next = next_level(app);
        if (next == NULL) {
            return;
        }
        Template level = template_copy(next);
        goes_on = take_turn(app, &level, last_target_milli);
        template_free(&level);
    }
}
