#include "features/training/play.h"

#include "features/profile/profile.h"
#include "features/training/coach_screen.h"
#include "features/training/hud.h"
#include "features/training/rules/pupil.h"
#include "ui/play/mode_screen.h"

/* A demo starts where drills have some length. */
enum { DEMO_SCORE = 25 };

static const char TUTORIAL_INTRO[] = "A few short lessons, in about a minute. The line under the "
                                     "runner names the key. Press it as the "
                                     "strip on the road reaches your feet. Esc skips the lessons.";
static const char ABOUT[] =
    "The coach brings in one new thing at a time, and gives you more of the moves that you miss. A "
    "hit only repeats the drill, and makes it easier if it keeps happening. A finished drill pays "
    "by its length: half as much again without a hit, and again at the faster tempo. The coins "
    "beside your lane, clean runs and the faster tempo all move you on sooner.";

static const char BARE_ABOUT[] = "A hit repeats the drill. A finished drill pays by its length: "
                                 "half as much again without a hit, "
                                 "and again at the faster tempo.";

static const Look LOOKS[FEEL_COUNT] = {
    [FEEL_STANDARD] = {ENVIRONMENT_COAST, PALETTE_DAWN, CURVE_STRAIGHT, DRUMS_PULSE},
    [FEEL_HEAVY] = {ENVIRONMENT_CITY, PALETTE_EMBER, CURVE_ROLLING, DRUMS_BREAKS},
};

typedef struct {
    TrainingHud hud;
    bool is_person;
    int64_t limit_ms; /* unless 0, the visit ends by the clock and not by its drills */
} Visit;

static void adjust(void *self, PlayFrame *frame) {
    Visit *visit = self;
    training_hud_adjust(&visit->hud, frame, visit->is_person);
    if (visit->limit_ms > 0 && visit->is_person) {
        frame->top.goal_label = "Seconds";
        frame->top.goal_amount = (int32_t)(visit->limit_ms / 1000);
        frame->top.goal_done = (int32_t)(frame->run->now_ms / 1000);
    }
}

static void overlay(void *self, Grid *grid, const PlayFrame *frame) {
    (void)self;
    training_hud_overlay(grid, frame);
}

static void drive(void *self, Agent *agent, Match *match, int64_t until_ms) {
    (void)self;
    pupil_play(agent, match, STYLE_COLLECTOR, until_ms);
}

static PlayResult play_start(App *app, PlaySpec spec, Training *after) {
    static const PlayOps OPS = {.adjust = adjust, .overlay = overlay, .drive = drive};
    if (!modes_open_course(app, &spec)) {
        *after = (Training){0};
        return (PlayResult){.end = PLAY_LEFT};
    }
    if (training_is_bare(&((const Training *)spec.course.self)->plan)) {
        spec.about = BARE_ABOUT;
    }
    Visit visit = {.is_person = spec.agent == NULL && spec.replay == NULL,
                   .limit_ms = spec.limit_ms};
    spec.ops = &OPS;
    spec.pauses_when_idle = true;
    spec.self = &visit;
    spec.hides_tempo = true;
    spec.is_single_attempt = true;
    const PlayResult result = play_run(app, &spec);
    *after = *(const Training *)spec.course.self;
    mode_close(mode_of(&TRAINING_MODE), &spec.course);
    return result;
}

PlayResult training_play_plan(App *app, const TrainingPlan *plan, PlaySpec spec, Training *after) {
    Template level = modes_level(app, mode_of(&TRAINING_MODE));
    level.look = LOOKS[plan->feel];
    int32_t setup[TRAINING_MOST_SETUP];
    spec.start =
        (ModeStart){mode_of(&TRAINING_MODE), &level, 0, setup, training_setup(plan, setup)};
    return play_start(app, spec, after);
}

static Coach load_coach(App *app) {
    Coach coach;
    Error error;
    if (!training_coach_load(app->profile->db, app->profile->account.id, &coach, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
    training_carry_over(&coach);
    if (!account_is_new(app)) {
        coach_skip_lessons(&coach);
    }
    return coach;
}

static void keep_coach(App *app, const Coach *coach) {
    training_coach_save(app->profile->db, app->profile->account.id, coach);
    if (coach->known >= LESSON_COUNT && account_is_new(app)) {
        account_set_taught(app);
    }
}

static PlayResult visit_coach(App *app, PlaySpec spec, Coach *coach) {
    const TrainingPlan plan = training_visit(TRAINING_NEWEST, coach);
    Training after;
    const PlayResult result = training_play_plan(app, &plan, spec, &after);
    if (result.attempts > 0 && !result.is_idle) {
        *coach = after.coach;
        keep_coach(app, coach);
    }
    return result;
}

static PlayResult play(App *app, PlaySpec spec) {
    Training after;
    if (spec.replay != NULL) {
        return play_start(app, spec, &after);
    }
    if (spec.agent == NULL) {
        Coach coach = load_coach(app);
        return visit_coach(app, spec, &coach);
    }
    Coach coach = coach_new();
    coach.score = DEMO_SCORE;
    coach_skip_lessons(&coach);
    coach.late_lessons = LATE_LESSON_COUNT;
    const TrainingPlan plan = training_visit(TRAINING_NEWEST, &coach);
    return training_play_plan(app, &plan, spec, &after);
}

static Coach play_lessons(App *app, int32_t count) {
    const TrainingPlan plan = training_tutorial(count);
    const PlaySpec spec = {.title = "Learn to run",
                           .intro = TUTORIAL_INTRO,
                           .caption = "Esc skips the lessons",
                           .escape_leaves = true};
    Training after;
    training_play_plan(app, &plan, spec, &after);
    return after.coach;
}

static void teach(App *app) {
    const Coach before = load_coach(app);
    const Coach after = play_lessons(app, LESSON_COUNT);
    if (after.chunks > before.chunks) {
        keep_coach(app, &after);
    }
}

static void take_picture(App *app, CoachScreen *view) {
    Template level = modes_level(app, mode_of(&TRAINING_MODE));
    level.look = LOOKS[FEEL_STANDARD];
    const TrainingPlan plan = training_visit(TRAINING_NEWEST, &view->coach);
    int32_t setup[TRAINING_MOST_SETUP];
    still_take_start(&view->still, &(ModeStart){mode_of(&TRAINING_MODE), &level, 0, setup,
                                                training_setup(&plan, setup)});
}

static void enter(App *app) {
    CoachScreen view = {.coach = load_coach(app)};
    view.before = view.coach;
    take_picture(app, &view);
    while (!app->is_leaving) {
        const TrainingChoice choice = coach_screen_show(app, &view);
        if (choice == TRAINING_BACK) {
            return;
        }
        if (choice == TRAINING_LESSONS) {
            play_lessons(app, LESSON_COUNT + LATE_LESSON_COUNT);
            /* The last replay is now that of the lessons. */
            view.result = (PlayResult){0};
            continue;
        }
        view.before = view.coach;
        view.result = visit_coach(app, (PlaySpec){0}, &view.coach);
        if (view.result.end == PLAY_LEFT) {
            return;
        }
    }
}

static const ModeKey KEYS[] = {{CONTROL_BOOST, "Switch the faster tempo on or off"}};

const ModeScreens TRAINING_SCREENS = {
    .menu_key = "t",
    .menu_help = "A coach finds your weak moves and drills them",
    .guide = ABOUT,
    .keys = KEYS,
    .key_count = (int32_t)COUNT_OF(KEYS),
    .enter = enter,
    .play = play,
    .teach = teach,
};
