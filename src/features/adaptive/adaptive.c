/* Adaptive play: levels fitted to the player, one after another. */
#include "features/adaptive/adaptive.h"

#include "features/adaptive/next.h"
#include "features/adaptive/screens.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { UNSEEN_MS = 120, SLICE_MS = 25, DOT_MS = 200, MOST_DOTS = 3, TRY_THAT_OFFERS_WAY_OUT = 8 };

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

/* Returns false if the search was broken off. */
static bool add_level(App *app, NextLevelWish wish) {
    NextLevelResult found;
    if (!search_next_level(app, &wish, &found)) {
        return false;
    }
    profile_add_adaptive_level(app->profile, &found.template, found.predicted, found.reached);
    template_free(&found.template);
    return true;
}

/* NULL if the search for it was broken off. */
static const Template *next_level(App *app, const Template *first) {
    Profile *profile = app->profile;
    profile_refresh(profile);
    bool has_level = true;
    if (profile->adaptive_level.number == 0 && next_knows_player(profile)) {
        has_level = add_level(app, next_first_wish(profile, first, timing_of(app)));
    } else if (profile->adaptive_level.number == 0) {
        next_begin(profile, &app->options.paths, timing_of(app));
    }
    if (has_level && !adaptive_level_is_open(&profile->adaptive_level)) {
        has_level = add_level(app, next_wish(profile, timing_of(app)));
    }
    return has_level ? &profile->adaptive_level.level : NULL;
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

/* A level stays until it is won, so a player who is stuck is told the other way on. */
static void offer_way_out(void *unused, PlayFrame *frame) {
    (void)unused;
    if (frame->top.try_number >= TRY_THAT_OFFERS_WAY_OUT) {
        frame->bottom.hint = "For an easier level, pause and give up";
    }
}

static bool play(App *app, const Template *level) {
    const PlaySpec spec = {.start.level = level, .title = level->name, .annotate = offer_way_out};
    Results results;
    ResultsChoice choice = RESULTS_AGAIN;
    while (choice == RESULTS_AGAIN) {
        results_play_spec(app, &spec, &results);
        if (results.result.end != PLAY_WON && results.result.end != PLAY_GAVE_UP) {
            return false;
        }
        choice = results_show(app, &results, true);
    }
    /* A profile that was locked away at the start may have turned up since, with its own level. */
    const bool is_still_next = template_equal(level, &app->profile->adaptive_level.level);
    return is_still_next ? rate(app, &results, choice == RESULTS_NEXT) : choice == RESULTS_NEXT;
}

static bool take_turn(App *app, const Template *level, bool is_fitted, int32_t last_target_milli) {
    const Briefing briefing = {
        .adaptive_level = &app->profile->adaptive_level,
        .is_fitted = is_fitted,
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
    Template first = next_first_level(&app->options.paths);
    for (bool goes_on = true; goes_on && !app->is_leaving;) {
        if (adaptive_level->number > 0 && !adaptive_level_is_open(adaptive_level)) {
            last_target_milli = adaptive_level->target_milli;
        }
        const Template *next = next_level(app, &first);
        if (next == NULL) {
            break;
        }
        Template level = template_copy(next);
        goes_on = take_turn(app, &level, !template_equal(&level, &first), last_target_milli);
        template_free(&level);
    }
    template_free(&first);
}
