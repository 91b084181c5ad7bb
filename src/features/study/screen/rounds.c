#include "features/study/screen/rounds.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/adaptive/adaptive.h"
#include "features/profile/profile.h"
#include "features/rush/rush.h"
#include "features/study/rules/round.h"
#include "features/study/store/participants.h"
#include "features/training/training.h"
#include "ui/play/mode_screen.h"

typedef struct {
    App *app;
    const Study *study;
    Participant *participant;
} Sitting;

const char *rounds_title(const Study *study, int32_t round, char out[ROUND_TITLE_BYTES]) {
    static const char *const NOUNS[STUDY_KIND_COUNT] = {"Level", "Part", "Run"};
    snprintf(out, ROUND_TITLE_BYTES, "%s %d of %d", NOUNS[study->kind], round + 1,
             STUDY_DESIGNS[study->kind].round_count);
    return out;
}

static bool note_level(void *self, const Attempt *attempt) {
    const Sitting *sitting = self;
    if (attempt->is_idle && attempt->run->status != RUN_WON) {
        return true;
    }
    round_note_level(sitting->participant, attempt->run, attempt->journal, attempt->replay->timing);
    participants_keep(sitting->app->profile->db, sitting->participant);
    return true;
}

static PlayEnd play_level(Sitting *sitting, PlaySpec spec) {
    static const PlayOps OPS = {.attempt_over = note_level};
    const KeyName pause = preferences_key_name(&sitting->app->preferences, CONTROL_PAUSE);
    char goal[GOAL_TEXT_BYTES];
    char intro[256];
    snprintf(
        intro, sizeof intro,
        "%s. A hit starts the level again. If you have had enough of it, press %s and give up.",
        play_goal_text(spec.start.level, goal), pause.text);
    spec.intro = intro;
    spec.ops = &OPS;
    spec.self = sitting;
    spec.hides_tempo = true;
    return play_run(sitting->app, &spec).end;
}

static PlayEnd play_training(Sitting *sitting, PlaySpec spec) {
    const TrainingPlan plan = round_training_plan(sitting->study, sitting->participant);
    spec.limit_ms = ROUND_TRAINING_MS - round_newest(sitting->participant)->played_ms;
    const int32_t seconds = (int32_t)(spec.limit_ms / 1000);
    char intro[256];
    snprintf(intro, sizeof intro, "%s%s you can in %d:%02d. A hit repeats the drill.",
             plan.feel == FEEL_HEAVY ? "The runner is heavier here, and jumps feel different. "
                                     : "",
             study_seeks_top_difficulty(sitting->study) ? "Get as far as" : "Score all that",
             seconds / 60, seconds % 60);
    spec.intro = intro;
    Training *after = memory_new(1, sizeof *after);
    const PlayResult result = training_play_plan(sitting->app, &plan, spec, after);
    if (result.attempts > 0) {
        round_note_training(sitting->participant, &result.run, after);
    }
    free(after);
    return result.end;
}

static PlayEnd play_rush(Sitting *sitting, PlaySpec spec) {
    const RushSetup setup = round_rush_setup(sitting->study, sitting->participant);
    const Preferences *preferences = &sitting->app->preferences;
    int32_t values[RUSH_SETUP_COUNT];
    rush_setup_write(&setup, values);
    char intro[320];
    snprintf(intro, sizeof intro,
             "Points pile up, and a hit spills them: %s banks them. %s boosts, and %s shoots "
             "drones. %s",
             preferences_key_name(preferences, CONTROL_BANK).text,
             preferences_key_name(preferences, CONTROL_BOOST).text,
             preferences_key_name(preferences, CONTROL_FIRE).text,
             setup.is_untimed ? "This run has no clock to beat, and lasts three minutes."
                              : "Banking also buys time. This run ends when the clock runs out, "
                                "or after three minutes.");
    spec.intro = intro;
    spec.start.setup = values;
    spec.start.setup_count = RUSH_SETUP_COUNT;
    spec.is_single_attempt = true;
    const PlayResult result = modes_play(sitting->app, mode_of(&RUSH_MODE), spec);
    if (result.attempts > 0) {
        round_note_rush(sitting->participant, &result.run);
    }
    return result.end;
}

static bool search(void *self, const NextLevelWish *wish, NextLevelResult *result) {
    return search_next_level(self, wish, result);
}

static bool begin(const Sitting *sitting) {
    App *app = sitting->app;
    Template fixed[CAREER_LEVELS];
    Error error;
    const bool has_levels = fixed_levels_load(&app->options.paths, fixed, &error);
    const RoundMeans means = {fixed, app_timing(app), search, app};
    bool ok = false;
    if (has_levels || sitting->study->kind != STUDY_LEVELS) {
        ok = round_begin(sitting->study, sitting->participant, &means);
    } else {
        app_notice(app, TONE_BAD, "The study cannot go on: a shipped level does not open.");
    }
    fixed_levels_free(fixed);
    return ok;
}

bool rounds_play(App *app, const Study *study, Participant *participant) {
    static PlayEnd (*const PLAY[STUDY_KIND_COUNT])(Sitting *, PlaySpec) = {
        play_level, play_training, play_rush};
    Sitting sitting = {app, study, participant};
    if (!begin(&sitting)) {
        return false;
    }
    participants_keep(app->profile->db, participant);
    Round *round = round_newest(participant);
    char title[ROUND_TITLE_BYTES];
    const PlaySpec spec = {.start.level = &round->level,
                           .title = rounds_title(study, participant->round_count - 1, title),
                           .is_unsaved = true};
    if (PLAY[study->kind](&sitting, spec) == PLAY_GAVE_UP && round->outcome == ROUND_GOING) {
        round->outcome = ROUND_GIVEN_UP;
    }
    participants_keep(app->profile->db, participant);
    return round->outcome != ROUND_GOING;
}
