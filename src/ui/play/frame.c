/* Draws the play screen. */
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/play/state.h"
#include "view/draw.h"

enum {
    GOAL_SHOW_MS = 2200,
    OPENING_SHOW_MS = 4000,
    OFFER_FROM_MS = 1000,
    OFFER_SHOW_MS = 5000,
    INTRO_WIDTH = 52
};
/* Bytes grow with the picture, so the leanest one is no larger than this. */
enum { THRIFT_WIDTH = 80, THRIFT_HEIGHT = 24 };

const char *play_goal_text(const Template *level, char out[GOAL_TEXT_BYTES]) {
    static const char *const WORDS[][2] = {
        [GOAL_DISTANCE] = {"Run", "beat"},    [GOAL_JUMPS] = {"Clear", "jump"},
        [GOAL_DUCKS] = {"Duck under", "bar"}, [GOAL_DODGES] = {"Dodge", "wall"},
        [GOAL_COINS] = {"Collect", "coin"},   [GOAL_CHUNKS] = {"Get through", "part"},
        [GOAL_SECONDS] = {"Last", "second"},
    };
    const Goal goal = level_goal(level);
    snprintf(out, GOAL_TEXT_BYTES, "%s %d %s%s", WORDS[goal.kind][0], (int)goal.amount,
             WORDS[goal.kind][1], goal.amount == 1 ? "" : "s");
    return out;
}

static Scene scene_of(Play *play) {
    const Run *run = &play->shown;
    Scene scene =
        app_scene(play->app, &play->match.track, run_pose(run), play->spec->start.level->look);
    scene.physics = run->physics;
    scene.clock_ms = play->now_ms - play->opened_ms;
    scene.has_hit_row = run->status == RUN_HIT || run->at < run->safe_until;
    scene.hit_row = run->hit.row;
    aids_add_to_scene(&play->aids, run, &scene);
    feedback_add_to_scene(&play->feedback, &scene, play->now_ms);
    return scene;
}

static const char *title_of(const PlaySpec *spec) {
    return spec->title != NULL ? spec->title : spec->start.level->name;
}

static HudTop top_of(const Play *play) {
    const PlaySpec *spec = play->spec;
    const Run *run = &play->shown;
    HudTop top = {
        .score = run->score,
        .coins = run_own_tally(run).coins,
        .lives = run->lives,
        .full_lives = run->full_lives,
        .combo = run->streak,
        .level_name = title_of(spec),
        .bpm = spec->hides_tempo ? 0 : (run->bpm_milli + 500) / 1000,
        .try_number = play->result.attempts > 0 ? play->result.attempts + 1 : 0,
        .is_monochrome = app_is_monochrome(play->app),
    };
    if (spec->start.mode == MODE_LEVEL) {
        const Goal goal = level_goal(spec->start.level);
        top.goal_label = goal_label(goal.kind);
        top.goal_amount = goal.amount;
        top.goal_done = min_i32(goal_progress(goal.kind, run), goal.amount);
    }
    return top;
}

static const char *hint_of(const Play *play, char *text, size_t size) {
    const PlaySpec *spec = play->spec;
    const KeyName pause = preferences_key_name(&play->app->preferences, CONTROL_PAUSE);
    if (play_offers_practice(play)) {
        snprintf(text, size, "T practise the hard part   %s pause", pause.text);
        return text;
    }
    if (spec->caption != NULL) {
        return spec->caption;
    }
    if (play_is_watched(play)) {
        snprintf(text, size, "%s%s pause   Esc back",
                 spec->replay != NULL ? "Left/Right skip   " : "", pause.text);
    } else {
        snprintf(text, size, "%s%s pause   ? help",
                 feed_is_read(play->feed) && spec->feed == NULL ? "Being watched   " : "",
                 pause.text);
    }
    return text;
}

static void set_meter(HudBottom *bottom, const Pose *pose) {
    if (pose->stance == STANCE_RISING || pose->stance == STANCE_DUCKING) {
        bottom->meter_label = pose->stance == STANCE_DUCKING ? "duck" : "jump";
        bottom->meter_milli = pose->hold_left_milli;
    }
}

/* What the sky says as an attempt at a level begins; NULL once that is over. */
static const char *opening_of(const Play *play, char goal[GOAL_TEXT_BYTES]) {
    const PlaySpec *spec = play->spec;
    if (spec->opening != NULL && play->result.attempts == 0) {
        return play->clock_ms < OPENING_SHOW_MS ? spec->opening : NULL;
    }
    return play->clock_ms < GOAL_SHOW_MS ? play_goal_text(spec->start.level, goal) : NULL;
}

/* The offer cuts short the cause of the last attempt's hit, or a player who is hit again within
 * seconds would never see it. A hit in this attempt is told in full. */
static bool is_time_to_offer_practice(const Play *play) {
    return play_offers_practice(play) && play->shown.hit_count == 0 &&
           play->clock_ms >= OFFER_FROM_MS && play->clock_ms < OFFER_SHOW_MS;
}

static void set_message(const Play *play, PlayFrame *frame, char goal[GOAL_TEXT_BYTES]) {
    const bool is_level = play->spec->start.mode == MODE_LEVEL;
    frame->message = feedback_hit_text(&play->feedback, play->now_ms);
    frame->message_tone = TONE_BAD;
    if (is_level && play->shown.status == RUN_WON) {
        frame->message = mode_is_practice(&play->spec->start) ? "Done!" : "Level clear!";
        frame->message_tone = TONE_GOOD;
    } else if (is_time_to_offer_practice(play)) {
        frame->message = "Stuck? Press T to practise that part";
        frame->message_tone = TONE_WARNING;
    } else if (is_level && frame->message == NULL && play->phase == PLAY_PHASE_GOING) {
        frame->message = opening_of(play, goal);
        frame->message_tone = TONE_TITLE;
    }
}

static void draw_intro(Grid *grid, const PlayFrame *frame, const PlaySpec *spec) {
    const bool mono = frame->scene.is_monochrome;
    const Style plain = hud_style(TONE_PLAIN, mono);
    const int32_t width = clamp_i32(text_width(spec->intro), 30, INTRO_WIDTH);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, width, 0}, ALIGN_CENTRE, plain, spec->intro);
    Rect sky = frame->rect;
    sky.height = min_i32(sky.height, max_i32(lines + 6, sky.height / 2));
    const Rect room = hud_panel(grid, sky, width, lines + 2, title_of(spec), mono);
    draw_text_wrapped(grid, (Rect){room.x, room.y, room.width, room.height - 1}, ALIGN_CENTRE,
                      plain, spec->intro);
    draw_text_centred(grid, room.x, room.y + room.height - 1, room.width,
                      hud_style(TONE_GOOD, mono), "Press Enter to start");
}

void play_draw(Screen *screen, Grid *grid, Rect body) {
    Play *play = screen->self;
    char hint[96];
    char goal[GOAL_TEXT_BYTES];
    char link[LAG_LABEL_BYTES];
    const Scene scene = scene_of(play);
    if (scene.detail == DETAIL_THRIFT &&
        (body.width > THRIFT_WIDTH || body.height > THRIFT_HEIGHT)) {
        draw_clear(grid);
        body = rect_centred(body, THRIFT_WIDTH, THRIFT_HEIGHT);
    }
    PlayFrame frame = {
        .app = play->app,
        .match = &play->match,
        .run = &play->shown,
        .rect = rect_inset(body, 0, 1),
        .scene = scene,
        .top = top_of(play),
        .bottom = {.link = lag_label(&play->lag, link),
                   .hint = hint_of(play, hint, sizeof hint),
                   .is_monochrome = app_is_monochrome(play->app)},
    };
    set_meter(&frame.bottom, &frame.scene.pose);
    set_message(play, &frame, goal);
    if (play->ops.adjust != NULL) {
        play->ops.adjust(play->spec->self, &frame);
    }
    if (play->spec->annotate != NULL) {
        play->spec->annotate(play->spec->annotator, &frame);
    }
    const bool mono = frame.scene.is_monochrome;
    scene_draw(grid, frame.rect, &frame.scene);
    hud_figures(grid, frame.rect, &frame.top, &frame.scene);
    if (play->shown.status == RUN_WON && play->spec->start.mode == MODE_LEVEL &&
        !mode_is_practice(&play->spec->start)) {
        hud_victory(grid, frame.rect, mono);
    }
    if (!hud_top(grid, body, &frame.top)) {
        frame.bottom.title = frame.top.level_name;
    }
    hud_bottom(grid, (Rect){body.x, body.y + body.height - 1, body.width, 1}, &frame.bottom);
    if (frame.message != NULL && play->phase != PLAY_PHASE_COUNT_IN) {
        hud_message(grid, frame.rect, frame.message, frame.message_tone, mono);
    }
    if (play->ops.overlay != NULL) {
        play->ops.overlay(play->spec->self, grid, &frame);
    }
    if (play->spec->company != NULL) {
        play->spec->company->overlay(play->spec->annotator, grid, &frame);
    }
    if (play->phase == PLAY_PHASE_INTRO) {
        draw_intro(grid, &frame, play->spec);
    } else if (play->phase == PLAY_PHASE_COUNT_IN) {
        const int64_t steps = (play->now_ms - play->phase_ms) / play_count_in_step_ms(play);
        hud_count_in(grid, frame.rect,
                     COUNT_IN_STEPS - (int32_t)clamp_i64(steps, 0, COUNT_IN_STEPS - 1), mono);
    }
}
