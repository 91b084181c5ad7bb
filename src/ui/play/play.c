#include "ui/play/play.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "ui/attendance.h"
#include "ui/play/broadcast.h"
#include "ui/play/state.h"
#include "ui/sound.h"

enum {
    /* Long enough to see what was hit, and for a late press to arrive and explain it. */
    HIT_SHOW_MS = 550,
    WIN_SHOW_MS = 1500,
    /* A watcher has not felt the hit coming, and has no next attempt to read the cause in. */
    WATCHED_SHOW_MS = 1500,
    COUNT_IN_MOST_STEP_MS = 500,
    IDLE_ATTEMPTS_BEFORE_PAUSE = 2,
};

static const char IDLE_REASON[] = "No key was pressed for a while, so the run waits for you.";

static void publish(Play *play, int64_t now_ms) {
    static const FeedPhase PHASES[] = {[PLAY_PHASE_INTRO] = FEED_WAITING,
                                       [PLAY_PHASE_COUNT_IN] = FEED_WAITING,
                                       [PLAY_PHASE_GOING] = FEED_RUNNING,
                                       [PLAY_PHASE_PAUSED] = FEED_PAUSED,
                                       [PLAY_PHASE_OVER] = FEED_RUNNING};
    if (play->is_attempt_open) {
        feed_publish(play->feed, &play->match, PHASES[play->phase], play->clock_ms, now_ms);
    }
}

void play_enter(Play *play, PlayPhase phase, int64_t now_ms) {
    play->phase = phase;
    play->phase_ms = now_ms;
    play->screen.is_animating = phase != PLAY_PHASE_INTRO && phase != PLAY_PHASE_PAUSED;
    screen_draw_now(&play->screen);
    publish(play, now_ms);
}

void play_finish(Play *play, PlayEnd end) {
    play->result.end = end;
    play->screen.is_done = true;
}

int32_t play_count_in_step_ms(const Play *play) {
    return (int32_t)min_i64(BEAT / play->shown.bpm_milli, COUNT_IN_MOST_STEP_MS);
}

static void tick_going(Play *play, int64_t now_ms) {
    const PlaySpec *spec = play->spec;
    if (!attempt_advance(play, now_ms)) {
        play_enter(play, PLAY_PHASE_OVER, now_ms);
    } else if (spec->limit_ms > 0 && play->result.played_ms + play->clock_ms >= spec->limit_ms) {
        play_finish(play, PLAY_TIME_UP);
    } else if (lag_is_stalled(&play->lag)) {
        play_pause(play, "The connection stalled. The run goes on from the last moment you saw.");
    } else if (spec->pauses_when_idle && attempt_seems_abandoned(play)) {
        play_pause(play, IDLE_REASON);
    }
}

static void tick_over(Play *play, int64_t now_ms) {
    attempt_advance(play, now_ms);
    const RunStatus status = play->match.run.status;
    const int32_t show_ms = play_is_watched(play) ? WATCHED_SHOW_MS
                            : status == RUN_WON   ? WIN_SHOW_MS
                                                  : HIT_SHOW_MS;
    const bool loops = play->spec->loops && status == RUN_WON;
    if (now_ms - play->phase_ms < show_ms && !loops) {
        return;
    }
    if (attempt_end(play) && (status == RUN_HIT || loops)) {
        now_ms = term_now_ms();
        attempt_choose_start(play, true);
        attempt_begin(play, now_ms);
        play_enter(play, PLAY_PHASE_GOING, now_ms);
        if (play->idle_attempts >= IDLE_ATTEMPTS_BEFORE_PAUSE) {
            play_pause(play, IDLE_REASON);
        }
    } else {
        play_finish(play, status == RUN_WON   ? PLAY_WON
                          : status == RUN_HIT ? PLAY_LOST
                                              : PLAY_GAVE_UP);
    }
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Play *play = screen->self;
    play->now_ms = now_ms;
    if (play->phase == PLAY_PHASE_COUNT_IN &&
        now_ms - play->phase_ms >= COUNT_IN_STEPS * play_count_in_step_ms(play)) {
        play->origin_ms = now_ms - play->clock_ms;
        play_enter(play, PLAY_PHASE_GOING, now_ms);
    }
    if (play->spec->leaves_at_ms > 0 && now_ms >= play->spec->leaves_at_ms) {
        play_finish(play, PLAY_LEFT);
    } else if (play->spec->company != NULL &&
               !play->spec->company->tick(play->spec->annotator, &play->match, now_ms)) {
        play_finish(play, PLAY_TIME_UP);
    } else if (play->phase == PLAY_PHASE_GOING && !play_is_watched(play) &&
               !screen_fits(play->app)) {
        play_pause(play, NULL);
    } else if (play->phase == PLAY_PHASE_GOING) {
        tick_going(play, now_ms);
    } else if (play->phase == PLAY_PHASE_OVER) {
        tick_over(play, now_ms);
    }
    publish(play, now_ms);
    const Stretch *stretch = track_stretch_at(&play->match.track, play->shown.at);
    const Look look = stretch != NULL ? stretch->look : play->spec->start.level->look;
    sound_follow(play->app, look.drums, play->feedback.intensity, &play->shown, &play->match.track,
                 play->phase == PLAY_PHASE_GOING);
    /* A window too small to draw in has no frames to keep the clock going. */
    return screen->is_animating && !screen_fits(play->app) ? now_ms + COUNT_IN_MOST_STEP_MS
                                                           : TERM_NO_DEADLINE;
}

static PlayResult run_course(App *app, const PlaySpec *spec) {
    static const ScreenOps OPS = {.draw = play_draw, .event = play_event, .tick = tick};
    Play *play = memory_new(1, sizeof *play);
    play->app = app;
    play->spec = spec;
    play->ops = spec->ops != NULL ? *spec->ops : (PlayOps){0};
    play->result.end = PLAY_LEFT;
    play->first_chunk = spec->start.first_chunk;
    play->screen = (Screen){
        .ops = &OPS, .self = play, .is_bare = true, .is_opaque = true, .wants_releases = true};
    if (app->options.viewer == NULL) {
        sound_open_song(app, spec->start.level);
    }
    if (spec->has_aids) {
        aids_open(&play->aids, app, spec->start.level);
    }
    const Mode mode = spec->start.mode;
    const Activity before = attendance_begin(
        app, play_is_watched(play) ? DOING_WATCHING : DOING_PLAYING,
        mode == MODE_LEVEL ? spec->start.level->name : mode_descriptor(mode)->title);
    play->feed = spec->feed != NULL ? spec->feed : broadcast_open(app, &spec->start);
    play->now_ms = play->opened_ms = term_now_ms();
    attempt_begin(play, play->now_ms);
    if (spec->starts_at_ms > 0) {
        play_enter(play, PLAY_PHASE_COUNT_IN,
                   spec->starts_at_ms - COUNT_IN_STEPS * play_count_in_step_ms(play));
    } else {
        play_enter(play, spec->intro != NULL ? PLAY_PHASE_INTRO : PLAY_PHASE_GOING, play->now_ms);
    }
    if (app->options.viewer != NULL) {
        play_offscreen(play);
    } else {
        screen_run(app, &play->screen);
    }
    attendance_end(app, &before);
    sound_stop(app);
    sound_close_song(app);
    if (play->phase != PLAY_PHASE_INTRO) {
        attempt_end(play);
    }
    if (spec->feed == NULL) {
        feed_close(play->feed);
    }
    /* The course may be the caller's, to be played again. */
    attempt_choose_start(play, false);
    PlayResult result = play->result;
    if (result.run.status == RUN_WON && !play_is_watched(play) &&
        !(spec->loops && mode_is_practice(&spec->start))) {
        result.end = PLAY_WON;
    }
    aids_close(&play->aids);
    journal_free(&play->journal);
    free(play);
    return result;
}

PlayResult play_run(App *app, const PlaySpec *spec) {
    if (spec->course.ops != NULL) {
        return run_course(app, spec);
    }
    PlaySpec opened = *spec;
    Error error;
    if (!mode_open(&spec->start, &opened.course, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return (PlayResult){.end = PLAY_LEFT};
    }
    const PlayResult result = run_course(app, &opened);
    mode_close(spec->start.mode, &opened.course);
    return result;
}
