/* Play: levels fitted to the player, one after another. */
#include "store/profile/next.h"
#include "ui/demo/demo.h"
#include "ui/editor/enter.h"
#include "ui/profile/briefing.h"
#include "ui/profile/profile.h"
#include "ui/profile/rating.h"
#include "ui/profile/search.h"

/* Straight after opening, the terminal may not have said yet whether it reports releases. */
static KeyTiming timing_of(const App *app) {
    const bool is_settled = app->options.has_input || term_keyboard_known(app->terminal);
    return is_settled ? app_timing(app) : profile_timing(app->profile);
}

/* NULL if the search for it was broken off. */
static const Template *next_level(App *app) {
    Profile *profile = app->profile;
    profile_refresh(profile);
    if (profile->rung.number == 0) {
        next_begin(profile, &app->options.paths, timing_of(app));
    }
    if (!rung_is_open(&profile->rung)) {
        const NextLevelWish wish = next_wish(profile, timing_of(app));
        NextLevelResult found;
        if (!search_next_level(app, &wish, &found)) {
            return NULL;
        }
        profile_add_rung(profile, &found.template, found.predicted, found.reached);
    }
    return &profile->rung.level;
}

/* Returns whether the player goes on. A win is saved already, so the rating only refines it. */
static bool rate(App *app, const Results *results) {
    Rating rating = {RATING_SKIPPED, RATING_SKIPPED};
    profile_end_rung(app->profile, rating);
    const bool goes_on = rating_ask(app, results, &rating);
    if (rating.difficulty != RATING_SKIPPED) {
        profile_end_rung(app->profile, rating);
    }
    return goes_on;
}

static bool play(App *app, const Template *level) {
    Results results;
    results_play(app, level, &results);
    const PlayEnd end = results.result.end;
    /* A profile that was locked away at the start may have turned up since, with its own level. */
    const bool is_still_next = template_equal(level, &app->profile->rung.level);
    return (end == PLAY_WON || end == PLAY_GAVE_UP) && (!is_still_next || rate(app, &results));
}

static bool take_turn(App *app, const Template *level, int32_t last_target_milli) {
    const Briefing briefing = {
        .rung = &app->profile->rung,
        .last_target_milli = last_target_milli,
        .predicted = next_predict(app->profile, timing_of(app), level),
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
    Rung rungs[2];
    const int32_t count = ladder_load(profile->db, profile->account.id, rungs, 2);
    const int32_t target_milli = count > 0 ? rungs[0].target_milli : FIRST_TARGET_MILLI;
    for (int32_t i = 0; i < count; i++) {
        rung_free(&rungs[i]);
    }
    return target_milli;
}

void profile_play_adaptive(App *app) {
    const Rung *rung = &app->profile->rung;
    int32_t last_target_milli = target_before(app->profile);
    for (bool goes_on = true; goes_on && !app->is_leaving;) {
        if (rung->number > 0 && !rung_is_open(rung)) {
            last_target_milli = rung->target_milli;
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
