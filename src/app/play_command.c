#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/menu.h"
#include "cli/launch.h"
#include "cli/mode_command.h"
#include "cli/options.h"
#include "cli/report.h"
#include "cli/subject.h"
#include "features/adaptive/adaptive.h"
#include "features/packs/packs.h"
#include "features/profile/profile.h"
#include "sim/tries_range.h"
#include "sim/tries_text.h"
#include "store/document_kind.h"
#include "store/replay_file.h"
#include "ui/play/mode_screen.h"
#include "ui/practice.h"
#include "ui/results.h"

static const Option OPTIONS[] = {
    {"mode", "M", "play {modes} instead of a level"},
    MODE_VERSION_OPTION,
    MODE_CURVE_OPTION,
    {"record", "FILE", "save a replay of the last attempt"},
    {"once", NULL, "a quick try: wait for Enter, play one attempt, and exit"},
    {"practice", NULL, "unranked: start at any part, loop it or slow it down"},
    {"report", "FILE", "write what happened in the last attempt, as JSON"},
    {NULL, NULL, NULL},
};

typedef struct {
    Mode mode;
    ModeSetup setup;
    bool is_once;
    bool is_practice;
    bool is_adaptive;
    Template level;
    Pack pack; /* has no levels unless one is played */
    const char *record;
    const char *report;
} Request;

static Status read_level(const Invocation *call, Request *request) {
    const char *name = call->argument_count > 0 ? call->arguments[0] : NEXT_LEVEL_NAME;
    request->is_adaptive =
        !request->is_once && !request->is_practice && strcmp(name, NEXT_LEVEL_NAME) == 0;
    const Status status = subject_pack(call, name, &request->pack);
    if (status != STATUS_DONE || request->is_adaptive || request->pack.level_count > 0) {
        return status;
    }
    return subject_playable_level(call, name, &request->level);
}

/* NULL for an option that is not given. */
static const char *output_path(const Invocation *call, const char *option) {
    const char *path = option_text(call, option);
    return path != NULL && strcmp(path, "-") == 0 ? "/dev/stdout" : path;
}

static bool can_write(const Paths *paths, const char *path, DocumentKind kind, Error *error) {
    return path == NULL ||
           (file_can_save(path, error) && document_may_replace(paths, path, kind, error));
}

static Status read_request(const Invocation *call, Request *request) {
    const char *mode = option_text(call, "mode");
    request->is_once = option_given(call, "once");
    request->is_practice = option_given(call, "practice");
    request->record = output_path(call, "record");
    request->report = output_path(call, "report");
    Error error;
    if (mode != NULL && !mode_parse(mode, &request->mode, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    if (mode != NULL && call->argument_count > 0) {
        return cli_usage(call, "give a level or --mode, not both");
    }
    if (mode != NULL && request->is_practice) {
        return cli_usage(call, "--practice is for a level, not a mode");
    }
    const Status status = mode_command_read_setup(call, request->mode, &request->setup);
    if (status != STATUS_DONE) {
        return status;
    }
    /* Better now than after a good run. */
    if (!can_write(&call->paths, request->record, DOCUMENT_REPLAY, &error) ||
        !can_write(&call->paths, request->report, DOCUMENT_REPORT, &error)) {
        return cli_fail(&error);
    }
    return mode != NULL ? STATUS_DONE : read_level(call, request);
}

static void write_intro(const App *app, const Template *level, Buffer *out) {
    char goal[GOAL_TEXT_BYTES];
    buffer_append(out, play_goal_text(level, goal));
    if (app->preferences.hides_predictions) {
        return;
    }
    char words[2][TRIES_TEXT_BYTES];
    char others[TRIES_RANGE_BYTES];
    SkillPanel panel = skill_panel_new(app_timing(app));
    const TriesRange range = skill_panel_rate(&panel, level);
    const Summary *average = &range.by_skill[SKILL_AVERAGE];
    buffer_printf(out, "\nFirst clear: %s, %s\nTries for others: %s",
                  tries_text(average->tries, words[0]), minutes_text(average->minutes, words[1]),
                  tries_range_text(&range, others));
    skill_panel_free(&panel);
}

static void play_once(App *app, const Request *request) {
    PlaySpec spec = {.is_single_attempt = true};
    if (request->mode != MODE_LEVEL) {
        spec.intro = mode_descriptor(request->mode)->summary;
        modes_play(app, request->mode, spec);
        return;
    }
    Buffer intro = {0};
    const Pack *pack = &request->pack;
    const int32_t index = pack->level_count > 0 ? packs_level_to_play(app, pack) : -1;
    spec.start.level = index >= 0 ? &pack->levels[index] : &request->level;
    write_intro(app, spec.start.level, &intro);
    spec.intro = buffer_text(&intro);
    if (play_run(app, &spec).end == PLAY_WON && index >= 0) {
        packs_note_win(app, pack, index);
    }
    buffer_free(&intro);
}

static void practise(App *app, const Request *request) {
    const Pack *pack = &request->pack;
    if (!request->is_once) {
        menu_welcome(app, false);
    }
    practice_play(app,
                  pack->level_count > 0 ? &pack->levels[packs_level_to_play(app, pack)]
                                        : &request->level,
                  request->is_once);
}

static void play(App *app, const Request *request) {
    if (request->is_practice) {
        practise(app, request);
        return;
    }
    if (request->is_once) {
        play_once(app, request);
        return;
    }
    menu_welcome(app, request->is_adaptive);
    if (app->is_leaving) {
        return;
    }
    if (request->mode != MODE_LEVEL) {
        modes_enter(app, request->mode);
    } else if (request->pack.level_count > 0) {
        packs_play(app, &request->pack);
    } else if (request->is_adaptive) {
        adaptive_play(app);
    } else {
        results_play_and_show(app, &request->level, false);
    }
}

static Status save_report(const Invocation *call, const char *path, const Replay *replay) {
    Buffer text = {0};
    Error error;
    if (!report_write(replay, &text, &error) ||
        (path != NULL && !file_save(path, buffer_text(&text), text.length, &error))) {
        buffer_free(&text);
        return cli_fail(&error);
    }
    if (call->json) {
        return cli_print(&text);
    }
    buffer_free(&text);
    return STATUS_DONE;
}

static Status save(const Invocation *call, const Request *request, const Replay *replay) {
    const bool wants_report = request->report != NULL || call->json;
    if (replay->rules == 0) {
        if (wants_report || request->record != NULL) {
            cli_warn("nothing was played, so nothing was written");
        }
        return STATUS_DONE;
    }
    Error error;
    Status status = wants_report ? save_report(call, request->report, replay) : STATUS_DONE;
    if (request->record != NULL && !replay_file_save(request->record, replay, &error)) {
        status = cli_fail(&error);
    }
    return status;
}

static Status play_and_save(const Invocation *call, const Request *request) {
    AppOptions options = launch_options(call);
    options.mode_setup = request->setup.numbers;
    options.mode_setup_count = request->setup.count;
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    play(app, request);
    Replay replay = app->last_replay;
    app->last_replay = (Replay){0};
    const Status closed = launch_close(app);
    const Status saved = save(call, request, &replay);
    replay_free(&replay);
    return closed == STATUS_DONE ? saved : closed;
}

static Status run(const Invocation *call) {
    Request request = {.level = template_default()};
    Status status = read_request(call, &request);
    if (status == STATUS_DONE) {
        status = play_and_save(call, &request);
    }
    template_free(&request.level);
    pack_free(&request.pack);
    free(request.setup.numbers);
    return status;
}

const CliCommand PLAY_COMMAND = {
    .name = "play",
    .arguments = "[LEVEL]",
    .summary = "Play a level or a mode",
    .details = "LEVEL is a path, the name of a shipped or saved level, or next (the default):\n"
               "the level fitted to you. Arrows, WASD or hjkl move; hold to jump or duck longer.\n"
               "A pack is played in order, from the level that you have reached.",
    .options = OPTIONS,
    .uses = USES_INPUT | USES_SEED | USES_DATA | USES_SCREEN,
    .makes_profile = true,
    .most_arguments = 1,
    .run = run,
};
