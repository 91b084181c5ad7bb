#include "features/rush/rush.h"

#include "features/rush/rules/pilot.h"
#include "features/rush/screen/hud.h"
#include "features/rush/screen/scene.h"
#include "features/rush/screen/screens.h"
#include "ui/play/mode_screen.h"
#include "ui/sound.h"

enum { STREAM_LOOK = 7, FRESH_MS = 500 };

typedef struct {
    App *app;
    const Rush *rush;
    const PlaySpec *given;
    RushProgress *progress; /* NULL if a replay or the agent plays */
    RushOutcome outcome;
    RushSceneParts parts;
    RushMessages words;
    /* The events whose sounds have been played. */
    int32_t heard[RUSH_EVENT_KINDS];
    bool heard_aim;
    int64_t heard_second;
} Session;

static void sound_events(Session *session, const Run *run) {
    static const struct {
        RushEventKind event;
        SoundEffect effect;
    } SOUNDS[] = {{RUSH_BANKED, EFFECT_BANK},
                  {RUSH_BOOSTED, EFFECT_BOOST},
                  {RUSH_FIRED, EFFECT_FIRE},
                  {RUSH_DOWNED, EFFECT_BURST}};
    const Rush *rush = session->rush;
    for (size_t i = 0; i < COUNT_OF(SOUNDS); i++) {
        const RushEvent *event = &rush->events[SOUNDS[i].event];
        if (event->count > session->heard[SOUNDS[i].event] &&
            run->now_ms - event->at_ms < FRESH_MS) {
            sound_play(session->app, SOUNDS[i].effect);
        }
        session->heard[SOUNDS[i].event] = event->count;
    }
    const bool is_aiming = raid_is_firing_on(&rush->raid, run->lane, run->at);
    const int64_t second = rush_time_left_ms(rush, run) / 1000;
    if ((is_aiming && !session->heard_aim) ||
        (second < session->heard_second && second < RUSH_LOW_CLOCK_MS / 1000)) {
        sound_play(session->app, EFFECT_ALARM);
    }
    session->heard_aim = is_aiming;
    session->heard_second = second;
}

static void adjust(void *self, PlayFrame *frame) {
    Session *session = self;
    rush_scene_adjust(&frame->scene, &session->parts, session->rush, frame->run);
    frame->top.score = session->rush->scoring.score;
    rush_hud_set_messages(frame, &session->words, session->rush, session->progress);
    sound_events(session, frame->run);
}

static void overlay(void *self, Grid *grid, const PlayFrame *frame) {
    const Session *session = self;
    rush_hud_draw(grid, frame, session->rush);
}

static void drive(void *self, Agent *agent, Match *match, int64_t until_ms) {
    (void)self;
    rush_pilot_play(agent, match, until_ms);
}

static bool attempt_over(void *self, const Attempt *attempt) {
    Session *session = self;
    const ModeStart start = mode_start_of(attempt->replay);
    const int64_t best =
        session->progress != NULL ? session->progress->figures[PROGRESS_BEST_SCORE] : 0;
    session->outcome = (RushOutcome){*session->rush, *attempt->run,
                                     mode_is_ranked(&start) && !attempt->is_unranked, best};
    if (session->progress != NULL && !session->given->is_unsaved &&
        attempt->journal->encounter_count > 0) {
        rush_progress_add(session->progress, session->rush, attempt->run,
                          session->outcome.is_ranked);
        const int64_t *figures = session->progress->figures;
        RushProgress gain = {.figures = {[PROGRESS_CURVE] = figures[PROGRESS_CURVE],
                                         [PROGRESS_UNTIMED] = figures[PROGRESS_UNTIMED]}};
        rush_progress_add(&gain, session->rush, attempt->run, session->outcome.is_ranked);
        rush_progress_save(session->app, &gain);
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

static PlayResult play_setup(Session *session, RushSetup setup) {
    static const PlayOps OPS = {
        .adjust = adjust, .overlay = overlay, .drive = drive, .attempt_over = attempt_over};
    App *app = session->app;
    PlaySpec spec = *session->given;
    const Template level = fresh_level(app);
    int32_t values[RUSH_SETUP_COUNT];
    const AppOptions *options = &app->options;
    setup.version =
        options->mode_setup_count > 0 ? (RushId)(options->mode_setup[0] - 1) : RUSH_NEWEST;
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
    spec.self = session;
    session->rush = spec.course.self;
    const PlayResult result = play_run(app, &spec);
    mode_close(mode_of(&RUSH_MODE), &spec.course);
    return result;
}

static PlayResult play(App *app, PlaySpec spec) {
    const bool is_watched = spec.agent != NULL || spec.replay != NULL;
    RushProgress progress = is_watched ? (RushProgress){0} : rush_progress_load(app);
    Session session = {.app = app, .given = &spec, .progress = is_watched ? NULL : &progress};
    return play_setup(&session, (RushSetup){0});
}

/* Returns whether the player wants another. */
static bool play_and_review(App *app, RushProgress *progress) {
    const PlaySpec spec = {0};
    Session session = {.app = app, .given = &spec, .progress = progress};
    const RushSetup setup = {.curve = (RushCurve)progress->figures[PROGRESS_CURVE],
                             .is_untimed = progress->figures[PROGRESS_UNTIMED] != 0};
    const bool has_left = play_setup(&session, setup).end == PLAY_LEFT;
    return !has_left && !app->is_leaving && rush_results(app, &session.outcome);
}

static void take_picture(App *app, Still *still) {
    const Template level = fresh_level(app);
    int32_t values[RUSH_SETUP_COUNT];
    rush_setup_write(&(RushSetup){.version = RUSH_NEWEST}, values);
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
