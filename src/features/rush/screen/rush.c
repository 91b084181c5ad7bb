#include "features/rush/rush.h"

#include "features/rush/rules/pilot.h"
#include "features/rush/screen/display.h"
#include "features/rush/screen/dress.h"
#include "features/rush/screen/screens.h"
#include "features/rush/screen/words.h"
#include "ui/play/mode_screen.h"
#include "ui/sound.h"

enum { STREAM_LOOK = 7, FRESH_MS = 500 };

typedef struct {
    App *app;
    const Rush *rush;
    const PlaySpec *given;
    RushProgress *progress; /* NULL for a watcher */
    RushOutcome outcome;
    RushProps props;
    RushWords words;
    /* What has been sounded. */
    int32_t heard[RUSH_EVENT_KINDS];
    bool heard_aim;
    int64_t heard_second;
} Show;

static void sound_events(Show *show, const Run *run) {
    static const struct {
        RushEventKind event;
        SoundEffect effect;
    } SOUNDS[] = {{RUSH_BANKED, EFFECT_BANK},
                  {RUSH_BOOSTED, EFFECT_BOOST},
                  {RUSH_FIRED, EFFECT_FIRE},
                  {RUSH_DOWNED, EFFECT_BURST}};
    const Rush *rush = show->rush;
    for (size_t i = 0; i < COUNT_OF(SOUNDS); i++) {
        const RushEvent *event = &rush->events[SOUNDS[i].event];
        if (event->count > show->heard[SOUNDS[i].event] && run->now_ms - event->at_ms < FRESH_MS) {
            sound_play(show->app, SOUNDS[i].effect);
        }
        show->heard[SOUNDS[i].event] = event->count;
    }
    const bool is_aiming = raid_is_firing_on(&rush->raid, run->lane, run->at);
    const int64_t second = rush_time_left_ms(rush, run) / 1000;
    if ((is_aiming && !show->heard_aim) ||
        (second < show->heard_second && second < RUSH_LOW_CLOCK_MS / 1000)) {
        sound_play(show->app, EFFECT_ALARM);
    }
    show->heard_aim = is_aiming;
    show->heard_second = second;
}

static void adjust(void *self, PlayFrame *frame) {
    Show *show = self;
    rush_dress(&frame->scene, &show->props, show->rush, frame->run);
    rush_words_set(frame, &show->words, show->rush, show->progress);
    sound_events(show, frame->run);
}

static void overlay(void *self, Grid *grid, const PlayFrame *frame) {
    const Show *show = self;
    rush_display_draw(grid, frame, show->rush);
}

static void drive(void *self, Agent *agent, Match *match, int64_t until_ms) {
    (void)self;
    rush_pilot_play(agent, match, until_ms);
}

static bool attempt_over(void *self, const Attempt *attempt) {
    Show *show = self;
    const ModeStart start = mode_start_of(attempt->replay);
    const int64_t best = show->progress != NULL ? show->progress->figures[PROGRESS_BEST_SCORE] : 0;
    show->outcome = (RushOutcome){*show->rush, *attempt->run,
                                  mode_is_ranked(&start) && !attempt->is_unranked, best};
    if (show->progress != NULL && !show->given->is_unsaved &&
        attempt->journal->encounter_count > 0) {
        rush_progress_add(show->progress, show->rush, attempt->run, show->outcome.is_ranked);
        rush_progress_save(show->app, show->progress);
    }
    return true;
}

static Template fresh_level(App *app) {
    Template level = modes_level(app, mode_of(&RUSH_MODE));
    Rng rng = rng_seeded(level.seed, STREAM_LOOK);
    level.look.environment = (Environment)rng_below(&rng, ENVIRONMENT_COUNT);
    level.look.palette = (Palette)rng_below(&rng, PALETTE_COUNT);
    level.look.drums = (Drums)rng_below(&rng, DRUMS_COUNT);
    return level;
}

static PlayResult play_setup(Show *show, RushSetup setup) {
    static const PlayOps OPS = {
        .adjust = adjust, .overlay = overlay, .drive = drive, .attempt_over = attempt_over};
    App *app = show->app;
    PlaySpec spec = *show->given;
    const Template level = fresh_level(app);
    int32_t values[RUSH_SETUP_COUNT];
    rush_setup_write(&setup, values);
    spec.start.mode = mode_of(&RUSH_MODE);
    spec.start.level = spec.start.level != NULL ? spec.start.level : &level;
    if (spec.start.setup_count == 0 && spec.replay == NULL) {
        spec.start.setup = values;
        spec.start.setup_count = RUSH_SETUP_COUNT;
    }
    if (!modes_open_course(app, &spec)) {
        return (PlayResult){.end = PLAY_LEFT};
    }
    char rules[RUSH_RULES_BYTES];
    spec.about = rush_rules_text(app, rules);
    spec.ops = &OPS;
    spec.self = show;
    show->rush = spec.course.self;
    const PlayResult result = play_run(app, &spec);
    mode_close(mode_of(&RUSH_MODE), &spec.course);
    return result;
}

static PlayResult play(App *app, PlaySpec spec) {
    const bool is_watched = spec.agent != NULL || spec.replay != NULL;
    RushProgress progress = is_watched ? (RushProgress){0} : rush_progress_load(app);
    Show show = {.app = app, .given = &spec, .progress = is_watched ? NULL : &progress};
    return play_setup(&show, (RushSetup){0});
}

/* Returns whether the player wants another. */
static bool play_and_review(App *app, RushProgress *progress) {
    const PlaySpec spec = {0};
    Show show = {.app = app, .given = &spec, .progress = progress};
    const RushSetup setup = {.curve = (RushCurve)progress->figures[PROGRESS_CURVE],
                             .is_untimed = progress->figures[PROGRESS_UNTIMED] != 0};
    const bool has_left = play_setup(&show, setup).end == PLAY_LEFT;
    return !has_left && !app->is_leaving && rush_results(app, &show.outcome);
}

static void take_picture(App *app, Still *still) {
    const Template level = fresh_level(app);
    int32_t values[RUSH_SETUP_COUNT];
    rush_setup_write(&(RushSetup){0}, values);
    still_take_start(still, &(ModeStart){mode_of(&RUSH_MODE), &level, 0, values, RUSH_SETUP_COUNT});
}

static void enter(App *app) {
    RushProgress progress = rush_progress_load(app);
    Still still;
    take_picture(app, &still);
    while (!app->is_leaving && rush_lobby(app, &progress, &still)) {
        while (play_and_review(app, &progress)) {
        }
    }
}

static const ModeKey KEYS[] = {{CONTROL_BANK, NULL}, {CONTROL_BOOST, NULL}, {CONTROL_FIRE, NULL}};

const ModeScreens RUSH_SCREENS = {
    .menu_key = "r",
    .menu_help = "Beat the clock: bank points, boost, shoot drones",
    .keys = KEYS,
    .key_count = (int32_t)COUNT_OF(KEYS),
    .enter = enter,
    .play = play,
};
