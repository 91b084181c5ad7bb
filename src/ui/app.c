#include "ui/app.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "ui/hosting.h"
#include "ui/services.h"
#include "ui/sound.h"

enum { THRIFT_FPS = 30 };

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
        .budget_bytes_per_s = options->thrift ? TERM_THRIFT_BYTES_PER_S : 0,
    };
    Terminal *terminal = term_open(&wanted, error);
    if (terminal == NULL) {
        return NULL;
    }
    App *app = memory_new(1, sizeof *app);
    app->options = *options;
    app->preferences = preferences_default();
    app->keyboard = key_timing_unknown();
    app->rng = rng_seeded(options->has_seed ? options->seed : fresh_seed(), 0);
    app->terminal = terminal;
    APP_SERVICES.open_saved_data(app);
    return app;
}

ExitMessage app_close(App *app) {
    sound_close(app);
    term_close(app->terminal);
    app->terminal = NULL;
    APP_SERVICES.close_saved_data(app);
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
    return app->preferences.is_monochrome || term_colours(app->terminal) == 0;
}

int32_t app_fps(const App *app) {
    if (app->options.fps > 0) {
        return app->options.fps;
    }
    const int32_t most = app->options.hosting != NULL ? app->options.hosting->most_fps : FPS_MOST;
    return clamp_i32(app->preferences.fps, FPS_LEAST,
                     app->options.thrift ? min_i32(THRIFT_FPS, most) : most);
}

void app_count_frame(App *app, int64_t late_us, bool is_shown) {
    const int64_t frame_us = 1000000 / app_fps(app);
    const int64_t missed = late_us / frame_us;
    app->frames.due += missed + 1;
    app->frames.late += missed + (!is_shown || late_us > frame_us / 2);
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
