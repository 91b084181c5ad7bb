#include "features/endless/play.h"

#include <stdio.h>

#include "base/number.h"
#include "features/endless/chart.h"
#include "features/endless/end_screen.h"
#include "features/endless/start_screen.h"
#include "features/profile/profile.h"
#include "sim/model/record.h"
#include "ui/play/mode_screen.h"
#include "view/draw.h"

enum { BANNER_BEATS = 4, DRIFT_BEATS = 8, AHEAD_COLUMNS = 30, LOOK_STREAM = 0x4c4f4f4b };

static const char INTRO[] = "Run as far as you can. Obstacles pay more on the peaks (^) of the "
                            "curve. A hit costs a shield; each stage gives one back.";
static const char ABOUT[] =
    "The track follows a curve with peaks (^) and breaks (_); the top right corner shows what is "
    "coming. Each obstacle pays the height of the curve on top of its usual points. A hit costs a "
    "shield, and ends the run when you have none. Every 100 beats a new stage brings 500 points "
    "and, up to stage 16, a shield and a faster tempo.";

typedef struct {
    App *app;
    EndlessEnd end;
    bool is_person;
    char name[32];
    char message[160];
} Session;

/* Each stage has other scenery and colours than the one before. */
static Look look_of(const Endless *endless, Look look, int32_t index) {
    Rng rng = rng_seeded(endless->plan.seed, LOOK_STREAM);
    look.environment =
        (Environment)((rng_below(&rng, ENVIRONMENT_COUNT) + index) % ENVIRONMENT_COUNT);
    look.palette = (Palette)((rng_below(&rng, PALETTE_COUNT) + index) % PALETTE_COUNT);
    return look;
}

static void set_message(Session *session, PlayFrame *frame, const Endless *endless) {
    const int64_t at = frame->run->at;
    const int32_t index = patch_index_in(&endless->plan, at);
    const bool is_later = index > endless->plan.first;
    const int64_t record_at = session->end.before.furthest_beats * BEAT;
    char *text = session->message;
    if (frame->message != NULL) {
        const bool is_last = endless->shields == 0 && frame->run->status == RUN_GOING;
        snprintf(text, sizeof session->message, "%s%s", frame->message,
                 is_last ? ". No shields left!" : "");
    } else if (at < patch_start(index) + (is_later ? BANNER_BEATS : 0) * BEAT) {
        snprintf(text, sizeof session->message, "Stage %d: %s%s", (int)index + 1,
                 patch_draw(&endless->plan, index).theme->name,
                 is_later ? "   +500" : ". How far can you get?");
        frame->message_tone = TONE_TITLE;
    } else if (record_at > 0 && session->end.is_ranked && at > record_at &&
               at < record_at + BANNER_BEATS * BEAT) {
        snprintf(text, sizeof session->message, "Further than ever before!");
        frame->message_tone = TONE_GOOD;
    } else {
        return;
    }
    frame->message = text;
}

static void adjust(void *self, PlayFrame *frame) {
    Session *session = self;
    const Endless *endless = frame->match->course.self;
    const int32_t index = patch_index_in(&endless->plan, frame->run->at);
    const int64_t left = patch_start(index + 1) - frame->run->at;
    Scene *scene = &frame->scene;
    scene->drift_palette = look_of(endless, scene->look, index + 1).palette;
    scene->drift_milli = (int32_t)max_i64(0, 1000 - left * 1000 / (DRIFT_BEATS * BEAT));
    scene->look = look_of(endless, scene->look, index);
    snprintf(session->name, sizeof session->name, "Stage %d", (int)index + 1);
    frame->top.goal_label = session->name;
    frame->top.goal_amount = PATCH_BEATS;
    frame->top.goal_done = (int32_t)max_i64(0, PATCH_BEATS - divide_up(left, BEAT));
    frame->top.try_number = 0;
    set_message(session, frame, endless);
}

/* A second line of display, over the top of the sky. */
static void overlay(void *self, Grid *grid, const PlayFrame *frame) {
    (void)self;
    const Endless *endless = frame->match->course.self;
    const bool mono = frame->scene.is_monochrome;
    const Rect line = {frame->rect.x, frame->rect.y, frame->rect.width, 1};
    const Style quiet = hud_style(TONE_QUIET, mono);
    draw_fill(grid, line, ' ', quiet);
    int32_t x = line.x + 2 + draw_text(grid, line.x + 1, line.y, quiet, "Shields");
    for (int32_t i = 0; i < ENDLESS_MOST_SHIELDS; i++) {
        const bool has_it = i < endless->shields;
        const Tone tone = has_it ? TONE_GOOD : endless->shields == 0 ? TONE_BAD : TONE_QUIET;
        x += draw_text(grid, x, line.y, hud_style(tone, mono), has_it ? "(#)" : "( )");
    }
    x = line.x + line.width - AHEAD_COLUMNS - 1;
    draw_text(grid, x - 6, line.y, quiet, "Ahead");
    endless_chart_ahead(grid, x, line.y, AHEAD_COLUMNS, endless, frame->run->at, mono);
}

static bool attempt_over(void *self, const Attempt *attempt) {
    Session *session = self;
    EndlessEnd *end = &session->end;
    if (session->is_person && end->is_ranked) {
        end->before = end->after;
        end->after.runs++;
        end->after.best_score = max_i64(end->after.best_score, attempt->run->score);
        end->after.furthest_beats = max_i64(end->after.furthest_beats, attempt->run->at / BEAT);
        const Profile *profile = session->app->profile;
        endless_progress_save(
            profile->db, profile->account.id,
            &(EndlessProgress){1, end->after.best_score, end->after.furthest_beats});
    }
    return attempt->run->status == RUN_GOING;
}

static Session session_start(App *app, const PlaySpec *spec) {
    Session session = {.app = app, .is_person = spec->agent == NULL && spec->replay == NULL};
    Error error;
    if (session.is_person && !endless_progress_load(app->profile->db, app->profile->account.id,
                                                    &session.end.after, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
    return session;
}

static PlayResult play_start(Session *session, PlaySpec spec) {
    static const PlayOps OPS = {.adjust = adjust, .overlay = overlay, .attempt_over = attempt_over};
    if (!modes_open_course(session->app, &spec)) {
        return (PlayResult){.end = PLAY_LEFT};
    }
    spec.ops = &OPS;
    spec.self = session;
    session->end.before = session->end.after;
    session->end.is_ranked = mode_is_ranked(&spec.start);
    session->end.result = play_run(session->app, &spec);
    session->end.endless = *(const Endless *)spec.course.self;
    mode_close(mode_of(&ENDLESS_MODE), &spec.course);
    return session->end.result;
}

static PlayResult play_plan(Session *session, PlaySpec spec, const EndlessPlan *plan) {
    Template level = modes_level(session->app, mode_of(&ENDLESS_MODE));
    level.seed = plan->seed;
    level.look.curve = CURVE_WINDING;
    level.look.drums = (Drums)(plan->seed % DRUMS_COUNT);
    int32_t setup[ENDLESS_MOST_SETUP];
    spec.start = (ModeStart){mode_of(&ENDLESS_MODE), &level, 0, setup, plan_write(plan, setup)};
    return play_start(session, spec);
}

/* From the first stage, with whatever the command line asked for. */
static EndlessPlan first_plan(App *app) {
    const Template level = modes_level(app, mode_of(&ENDLESS_MODE));
    EndlessPlan plan = {.version = ENDLESS_NEWEST, .seed = level.seed};
    const ModeStart asked = {.level = &level,
                             .setup = app->options.mode_setup,
                             .setup_count = app->options.mode_setup_count};
    if (asked.setup_count > 0) {
        plan_read(&asked, &plan, NULL);
    }
    return plan;
}

static PlayResult play(App *app, PlaySpec spec) {
    Session session = session_start(app, &spec);
    if (spec.replay != NULL || spec.start.setup_count > 0) {
        return play_start(&session, spec);
    }
    const EndlessPlan plan = first_plan(app);
    return play_plan(&session, spec, &plan);
}

static HazardTable own_table(const App *app, RulesId rules) {
    const Player player = player_recorded(&app->profile->records);
    Evaluator *evaluator = evaluator_new(&player, app_timing(app));
    const HazardTable table = hazard_measure(evaluator, rules);
    evaluator_free(evaluator);
    return table;
}

/* A designer's curve is always run from its first stage. */
static EndlessStarts starts_of(const Session *session, const EndlessPlan *plan, int32_t suited) {
    if (!plan_version(plan)->has_choices || plan->own_count > 0) {
        return (EndlessStarts){0};
    }
    const int64_t furthest =
        min_i64(session->end.after.furthest_beats, patch_start(ENDLESS_LAST_START) / BEAT);
    return (EndlessStarts){suited, max_i32(suited, patch_index_at(furthest * BEAT))};
}

static void enter(App *app) {
    PlaySpec spec = {0};
    Session session = session_start(app, &spec);
    EndlessPlan plan = first_plan(app);
    const RulesId rules = plan_version(&plan)->rules;
    plan.table = own_table(app, rules);
    const int32_t suited = patch_suited_to(plan_version(&plan), &plan.table);
    EndlessStarts starts = starts_of(&session, &plan, suited);
    plan.first = starts.suited;
    spec.intro = session.end.after.runs == 0 && starts.last == 0 ? INTRO : NULL;
    for (bool picks = starts.last > 0; !picks || endless_start_show(app, starts, &plan);) {
        if (play_plan(&session, spec, &plan).end == PLAY_LEFT || app->is_leaving) {
            return;
        }
        starts = starts_of(&session, &plan, suited);
        session.end.has_starts = starts.last > 0;
        const EndlessChoice choice = endless_end_show(app, &session.end);
        if (choice == ENDLESS_BACK) {
            return;
        }
        if (choice != ENDLESS_SAME) {
            plan.seed = modes_fresh_seed(app);
            plan.is_personal = choice == ENDLESS_PERSONAL;
        }
        if (choice == ENDLESS_PERSONAL) {
            plan.table = own_table(app, rules);
            hazard_match_reference(&plan.table, rules);
        }
        picks = choice == ENDLESS_STAGE;
        spec.intro = NULL;
    }
}

const ModeScreens ENDLESS_SCREENS = {
    .menu_key = "n",
    .menu_help = "The track keeps getting harder: how far can you get?",
    .guide = ABOUT,
    .enter = enter,
    .play = play,
};
