#include "ui/app.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "ui/attendance.h"
#include "ui/hosting.h"
#include "ui/play/offscreen.h"
#include "ui/services.h"
#include "ui/sound.h"

enum { THRIFT_FPS = 30, FINE_LEAST_FPS = 30, FINE_FIRST_REST_S = 30, LOWER_EIGHTH_BLOCK = 0x2581 };

/* With the time that leaving takes, a place on a server is free within a minute. */
enum { HOSTED_SILENCE_MS = 45000 };

static uint64_t fresh_seed(void) {
    return rng_hash((uint64_t)time(NULL)) ^ rng_hash((uint64_t)getpid()) ^ (uint64_t)term_now_ms();
}

App *app_open(const AppOptions *options, Error *error) {
    const Hosting *hosting = options->hosting;
    const TermOptions wanted = {
        .no_colour = options->no_colour,
        .no_releases = options->has_input && options->input.mode != KEYS_EXACT,
        .expects_releases = options->has_input && options->input.mode == KEYS_EXACT,
        .always_ncurses = options->always_ncurses,
        .input_was_data = options->input_was_data,
        .no_suspend = hosting != NULL,
        .most = hosting != NULL ? hosting->most : (TermSize){0},
        .idle_limit_ms = hosting != NULL ? hosting->idle_limit_ms : 0,
        .silence_limit_ms = hosting != NULL ? HOSTED_SILENCE_MS : 0,
        .budget_bytes_per_s = options->thrift ? TERM_THRIFT_BYTES_PER_S : 0,
    };
    Terminal *terminal = options->viewer == NULL ? term_open(&wanted, error) : NULL;
    if (terminal == NULL && options->viewer == NULL) {
        return NULL;
    }
    App *app = memory_new(1, sizeof *app);
    app->options = *options;
    app->preferences = preferences_default();
    app->keyboard = key_timing_unknown();
    app->rng = rng_seeded(options->has_seed ? options->seed : fresh_seed(), 0);
    app->terminal = terminal;
    app->is_remote = hosting != NULL || getenv("SSH_CONNECTION") != NULL;
    APP_SERVICES.open_saved_data(app);
    attendance_open(app);
    if (options->has_picture && options->picture == PICTURE_FINE && !app_can_show_fine(app)) {
        app_notice(app, TONE_WARNING,
                   "The fine picture needs UTF-8 and 256 colours, so this is ASCII.");
    }
    return app;
}

ExitMessage app_close(App *app) {
    sound_close(app);
    term_close(app->terminal);
    app->terminal = NULL;
    APP_SERVICES.close_saved_data(app);
    attendance_close(app);
    ExitMessage message = app->exit_message;
    const bool has_unseen_warning = app->notice.tone >= TONE_WARNING && app->notice.shown_ms == 0;
    if (message.text[0] == '\0' && has_unseen_warning) {
        text_copy(message.text, sizeof message.text, app->notice.text);
    }
    replay_free(&app->last_replay);
    grid_free(&app->grid);
    free(app);
    return message;
}

KeyTiming app_timing(const App *app) {
    if (app->options.has_input) {
        return app->options.input;
    }
    return term_reports_releases(app->terminal) ? key_timing_exact() : app->keyboard;
}

bool app_is_monochrome(const App *app) {
    const bool lacks_colour =
        app->terminal != NULL ? term_colours(app->terminal) == 0 : app->options.no_colour;
    return app->preferences.is_monochrome || lacks_colour;
}

LinkStatus app_link(const App *app) {
    if (app->terminal == NULL) {
        return (LinkStatus){0};
    }
    LinkStatus link = term_link(app->terminal);
    link.is_remote = app->is_remote;
    if (app->options.has_lag) {
        link.assumed_ms = app->options.lag_ms;
    } else if (lag_may_be_hidden(link)) {
        link.assumed_ms = app->preferences.lag_ms;
        link.is_lag_unknown = link.assumed_ms == 0 && link.go_between != NULL && app->is_remote;
    }
    return link;
}

bool app_can_show_fine(const App *app) {
    return app->terminal == NULL ||
           (term_colours(app->terminal) >= 256 && term_can_show(app->terminal, LOWER_EIGHTH_BLOCK));
}

static bool shows_fine(const App *app) {
    const Picture wanted =
        app->options.has_picture ? app->options.picture : app->preferences.picture;
    return wanted == PICTURE_FINE && app->frames.due >= app->fine.rests_until &&
           app_can_show_fine(app);
}

Scene app_scene(const App *app, const Track *track, Pose pose, Look look) {
    static const Detail DETAILS[] = {[QUALITY_FULL] = DETAIL_FULL,
                                     [QUALITY_NO_SCENERY] = DETAIL_NO_SCENERY,
                                     [QUALITY_NO_COLOUR] = DETAIL_THRIFT};
    const Preferences *preferences = &app->preferences;
    Scene scene = {
        .track = track,
        .pose = pose,
        .look = look,
        .picture = shows_fine(app) ? PICTURE_FINE : PICTURE_ASCII,
        .detail = app->options.thrift ? DETAIL_THRIFT : DETAILS[app_link(app).quality],
        .has_true_colour = app->terminal != NULL ? term_has_true_colour(app->terminal)
                                                 : app->options.viewer->has_true_colour,
        .hides_cues = preferences->hides_cues,
        .is_monochrome = app_is_monochrome(app),
        .is_motion_reduced = preferences->is_motion_reduced,
        .runner = preferences->runner,
        .trail = preferences->trail,
    };
    scene_follow_track(&scene);
    scene.look = preferences_look(preferences, scene.look);
    scene.drift_milli = preferences->palette < PALETTE_COUNT ? 0 : scene.drift_milli;
    return scene;
}

int32_t app_fps(const App *app) {
    if (app->options.fps > 0) {
        return app->options.fps;
    }
    const int32_t most = app->options.hosting != NULL ? app->options.hosting->most_fps : FPS_MOST;
    return clamp_i32(app->preferences.fps, FPS_LEAST,
                     app->options.thrift ? min_i32(THRIFT_FPS, most) : most);
}

/* After a second in which the line took too few frames, ASCII takes over. Each further failure
 * doubles the wait before the fine picture is tried again. */
static void judge_fine(App *app, bool is_shown) {
    FineTrial *trial = &app->fine;
    const int32_t fps = app_fps(app);
    trial->shown += is_shown;
    if (++trial->turns < fps) {
        return;
    }
    if (trial->shown < min_i32(fps * 2 / 3, FINE_LEAST_FPS)) {
        trial->rest = max_i64(2 * trial->rest, (int64_t)FINE_FIRST_REST_S * fps);
        trial->rests_until = app->frames.due + trial->rest;
    }
    trial->turns = 0;
    trial->shown = 0;
}

void app_count_frame(App *app, int64_t late_us, bool is_shown) {
    const int64_t frame_us = 1000000 / app_fps(app);
    const int64_t missed = late_us / frame_us;
    app->frames.due += missed + 1;
    app->frames.late += missed + (!is_shown || late_us > frame_us / 2);
    if (shows_fine(app)) {
        judge_fine(app, is_shown);
    }
}

void app_notice(App *app, Tone tone, const char *format, ...) {
    Notice notice = {.tone = tone};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notice.text, sizeof notice.text, format, arguments);
    va_end(arguments);
    app->notice = notice;
}

void app_leave(App *app, const char *message, bool is_failure) {
    app->is_leaving = true;
    app->exit_message.is_failure |= is_failure;
    if (message != NULL) {
        text_copy(app->exit_message.text, sizeof app->exit_message.text, message);
    }
}
