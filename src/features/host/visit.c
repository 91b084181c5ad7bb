#include "features/host/visit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/launch.h"
#include "cli/options.h"
#include "features/adaptive/adaptive.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/host/admission.h"
#include "features/host/environment.h"
#include "features/host/mosh.h"
#include "features/host/request.h"
#include "features/host/sign_up.h"
#include "features/host/store/hosted_store.h"
#include "features/host/store/logs.h"
#include "features/host/store/personal_data.h"
#include "features/profile/profile.h"
#include "features/race/race.h"
#include "features/social/social.h"
#include "features/study/study.h"
#include "ui/hosting.h"
#include "ui/key_test.h"
#include "ui/play/mode_screen.h"
#include "ui/services.h"

/* Memory and processor time grow with the window, and the client can claim any size. */
static const TermSize MOST_SIZE = {200, 60};

static const char NO_STUDY[] = "there is no study here for you to take part in";

/* Nobody is asked for a name only to be turned away. The visitor is checked once more, since a ban
 * or a closing that came before this game was listed could not have reached it. */
static void greet(App *app, RequestWord start, const Visitor *visitor) {
    const bool is_nameless = !visitor->is_guest && app->profile->account.id == PLAYER_GUEST;
    Error error;
    if (!admission_check(visitor, app->profile->db, &error) ||
        (start == WORD_DEMO && is_nameless && !admission_take_guest_slot(visitor, &error))) {
        app_leave(app, error.message, true);
    } else if (start == WORD_STUDY && studies_open_id(app->profile->db) == 0) {
        app_leave(app, NO_STUDY, true);
    } else if (start != WORD_DEMO) {
        sign_up_if_new(app, visitor);
    }
}

/* For every screen from which a run can be kept: the leaderboards have a key for playing too. */
static void play(App *app, const Request *request) {
    const RequestWord start = request->start;
    if (start == WORD_STUDY && !participant_is_offered(app)) {
        app_leave(app, NO_STUDY, true);
        return;
    }
    APP_SERVICES.welcome(app, start == WORD_MENU || start == WORD_PLAY);
    if (app->is_leaving) {
        return;
    }
    if (start == WORD_MENU) {
        APP_SERVICES.show_menu(app);
    } else if (start == WORD_PLAY) {
        adaptive_play(app);
    } else if (start == WORD_SCORES) {
        social_show_leaderboards(app);
    } else if (start == WORD_LIVE) {
        race_show_lobby(app);
    } else if (start == WORD_STUDY) {
        participant_enter(app);
    } else {
        modes_enter(app, request->mode);
    }
}

static void go_to(App *app, const Request *request) {
    const RequestWord start = request->start;
    switch (start) {
    case WORD_DEMO:
        demo_show(app, &(DemoSpec){0});
        break;
    case WORD_EDIT:
        editor_enter(app, NULL);
        break;
    case WORD_KEYS:
        key_test_show(app);
        break;
    default:
        play(app, request);
    }
}

static void leave_for_idling(App *app, int32_t idle_s) {
    const bool in_minutes = idle_s >= 120 && idle_s % 60 == 0;
    char message[MESSAGE_LINE_BYTES];
    snprintf(message, sizeof message,
             "no key came for %d %s, so this server has closed the connection",
             (int)(in_minutes ? idle_s / 60 : idle_s), in_minutes ? "minutes" : "s");
    app_leave(app, message, false);
}

static void log_visit(const App *app, int64_t arrived_ms) {
    const VisitRecord record = {.key = app->options.hosting->key,
                                .seconds = (term_now_ms() - arrived_ms) / 1000,
                                .frames = app->frames.due,
                                .late_frames = app->frames.late,
                                .round_trip_ms = term_link(app->terminal).round_trip_ms};
    logs_add_visit(&app->options.paths, &record);
}

static Status run_session(const Invocation *call, const HostLimits *limits, const Request *request,
                          const Visitor *visitor) {
    HostedStore store = {.paths = &call->paths,
                         .most_levels = limits->of[LIMIT_LEVELS],
                         .evolve_s_per_hour = limits->of[LIMIT_EVOLVE_S],
                         .now_ms = term_now_ms};
    Hosting hosting = {.key = visitor->is_guest ? NULL : visitor->player_key,
                       .shown_key = visitor->key,
                       .most = MOST_SIZE,
                       .most_fps = limits->of[LIMIT_FPS],
                       .cpu.percent = limits->of[LIMIT_CPU_PERCENT],
                       .idle_limit_ms = 1000 * limits->of[LIMIT_IDLE_S],
                       .store = hosted_store(&store)};
    AppOptions options = launch_options(call);
    options.profile = NULL;
    options.thrift = options.thrift || request->thrift;
    options.no_colour = options.no_colour || request->no_colour;
    options.has_lag = options.has_lag || request->has_lag;
    options.lag_ms = request->has_lag ? request->lag_ms : options.lag_ms;
    options.hosting = &hosting;
    const int64_t arrived_ms = term_now_ms();
    App *app = launch_open(&options);
    if (app == NULL) {
        return STATUS_FAILED;
    }
    greet(app, request->start, visitor);
    store.db = app->profile->db;
    /* A player's connections are told apart by a slot, whichever of their keys each came with. */
    char group[TEXT_NUMBER_BYTES];
    snprintf(group, sizeof group, "player %lld", (long long)app->profile->account.id);
    store.holder = (DraftHolder){
        .player = app->profile->account.id, .slots = &visitor->slots, .slot_group = group};
    slots_take(&visitor->slots, group, SLOTS_MOST, &store.holder.slot, NULL);
    if (!app->is_leaving) {
        go_to(app, request);
    }
    if (term_idled_out(app->terminal)) {
        leave_for_idling(app, limits->of[LIMIT_IDLE_S]);
    }
    if (option_given(call, "log")) {
        log_visit(app, arrived_ms);
    }
    return launch_close(app);
}

/* The advice after a semicolon gets its own line, or 80 columns would break it inside a word. */
static Status refuse(const Error *error) {
    const char *advice = strstr(error->message, "; ");
    if (advice == NULL) {
        return cli_fail(error);
    }
    cli_warn("%.*s", (int)(advice - error->message), error->message);
    cli_warn("%s", advice + strlen("; "));
    return STATUS_FAILED;
}

static Status export_data(const Visitor *visitor) {
    Db *db = db_open(visitor->paths->data, DB_READ);
    Account account = players_guest();
    Buffer text = {0};
    Error error;
    const bool is_known =
        !visitor->is_guest && players_find_by_key(db, visitor->player_key, &account);
    const bool ok = db_check_readable(db, &error) &&
                    (is_known || error_set(&error, "this server keeps nothing under your key")) &&
                    personal_data_export(db, account, &text, &error);
    db_close(db, NULL);
    if (!ok) {
        buffer_free(&text);
    }
    return ok ? cli_print_data(&text) : cli_fail(&error);
}

/* A process serves one visit, so its faults all belong in one log. */
static const Paths *fault_paths;

static void log_fault(const char *fault) {
    logs_add_fault(fault_paths, fault);
}

Status visit_serve(const Invocation *call, const HostLimits *limits) {
    const char *command = getenv("SSH_ORIGINAL_COMMAND");
    const char *auth_path = getenv("SSH_USER_AUTH");
    const char *connection = getenv("SSH_CONNECTION");
    Request request;
    Error error;
    MoshRequest mosh;
    const bool is_mosh = mosh_parse(command, &mosh);
    if (!request_parse(is_mosh ? mosh.words : command, &request, &error)) {
        cli_fail(&error);
        return STATUS_USAGE;
    }
    if (request.start == WORD_HELP) {
        Buffer text = {0};
        request_write_help(&text);
        return cli_print(&text);
    }
    environment_distrust();
    memory_prefer_small();
    fault_paths = &call->paths;
    db_divert_faults(log_fault);
    Visitor visitor = {.paths = &call->paths, .limits = limits, .is_guest = request.as_guest};
    Status status;
    if (!admission_admit(&visitor, auth_path, connection, &error)) {
        status = refuse(&error);
    } else if (request.start == WORD_EXPORT) {
        status = export_data(&visitor);
    } else if (is_mosh) {
        /* The game is admitted again when it starts, but mosh would wipe a refusal off the screen.
         */
        mosh_become_server(call, &(MoshStart){&mosh, auth_path, connection, limits->of[LIMIT_MOSH]},
                           &error);
        status = refuse(&error);
    } else {
        status = run_session(call, limits, &request, &visitor);
    }
    slots_close(&visitor.slots);
    return status;
}
