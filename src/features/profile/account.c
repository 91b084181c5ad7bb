#include <stdio.h>

#include "base/text.h"
#include "features/profile/profile.h"
#include "features/profile/store/transfer.h"
#include "store/replay_file.h"
#include "ui/hosting.h"
#include "ui/screen.h"
#include "ui/settings/settings.h"

static const char SETTINGS_STATE[] = "settings";

static void take_profile(App *app, Profile *profile) {
    profile_free(app->profile);
    app->profile = profile;
    app->keyboard = profile->keyboard.repeat;
    settings_load(app);
}

static Profile *first_profile(App *app, Db *db) {
    const AppOptions *options = &app->options;
    Account account = players_guest();
    if (options->hosting != NULL) {
        players_find_by_key(db, options->hosting->key, &account);
        return profile_load(db, account);
    }
    Error error;
    Profile *profile = options->is_spectator ? profile_find(db, options->profile, &error)
                                             : profile_claim(db, options->profile, &error);
    if (profile == NULL) {
        app_leave(app, error.message, true);
        return profile_load(db, account);
    }
    return profile;
}

void account_open(App *app) {
    /* A profile that was asked for by name must exist, even if nothing in it is needed. */
    if (app->options.is_watch_only && app->options.profile == NULL) {
        settings_load(app);
        return;
    }
    Db *db = db_open(app->options.paths.data, app->options.is_spectator ? DB_READ : DB_WRITE);
    take_profile(app, first_profile(app, db));
}

/* A hosted player is not shown the server's paths. */
void account_close(App *app) {
    if (app->profile == NULL) {
        return;
    }
    Db *db = app->profile->db;
    const char *notice = db_notice(db);
    const bool is_lasting = db_health(db) >= DB_READ_ONLY;
    Error trouble;
    db_check(db, &trouble);
    profile_free(app->profile);
    app->profile = NULL;
    const bool is_saved = db_close(db, &trouble) && !is_lasting;
    if (is_saved || app->options.is_spectator || app->exit_message.text[0] != '\0') {
        return;
    }
    if (app->options.hosting != NULL) {
        error_set(&trouble, "%s", is_lasting ? notice : "Your last results could not be saved.");
    }
    app_leave(app, trouble.message, false);
}

int64_t account_tick(App *app, int64_t now_ms) {
    Profile *profile = app->profile;
    if (profile == NULL) {
        return TERM_NO_DEADLINE;
    }
    db_retry(profile->db);
    if (profile_is_unclaimed(profile)) {
        profile_refresh(profile);
        app->keyboard = app->keyboard.known ? app->keyboard : profile->keyboard.repeat;
    }
    if (app->screen != NULL && !app->screen->is_animating) {
        db_rest(profile->db);
    }
    const char *news = app->options.is_spectator ? NULL : db_take_news(profile->db);
    if (news != NULL) {
        app_notice(app, db_notice(profile->db) == NULL ? TONE_GOOD : TONE_WARNING, "%s", news);
    }
    Error warning;
    if (file_take_warning(&warning)) {
        app_notice(app, TONE_WARNING, "%s", warning.message);
    }
    return db_has_queue(profile->db) ? now_ms + db_retry_wait_ms(profile->db) : TERM_NO_DEADLINE;
}

void account_switch(App *app, Account account) {
    take_profile(app, profile_load(app->profile->db, account));
}

bool account_player(App *app, const char *text, Player *player, KeyTiming *timing, Error *error) {
    return profile_read_player(app->profile, text, app->options.hosting == NULL, player, timing,
                               error);
}

const char *account_trouble(const App *app, const Error *error) {
    const Db *db = app->profile->db;
    if (db_health(db) == DB_FINE) {
        return error->message;
    }
    return db_notice(db) != NULL ? db_notice(db) : "Saved data is busy. Try again.";
}

const char *account_name(const App *app) {
    const Account *account = &app->profile->account;
    return account->id == PLAYER_GUEST && !profile_is_unclaimed(app->profile) ? NULL
                                                                              : account->name;
}

void account_identify(const App *app, Attendee *who) {
    who->player = app->profile->account.id;
    text_copy(who->name, sizeof who->name, app->profile->account.name);
}

bool account_is_new(const App *app) {
    return !app->profile->is_taught;
}

void account_set_taught(App *app) {
    profile_set_taught(app->profile);
}

/* A keyboard forced with --input is for this run alone. */
void account_save_keyboard(App *app) {
    SavedKeyboard keyboard = app->profile->keyboard;
    keyboard.repeat = app->keyboard;
    if (!app->options.has_input) {
        keyboard.reports_releases = term_reports_releases(app->terminal);
    }
    profile_save_keyboard(app->profile, keyboard);
}

bool account_load_settings(const App *app, Buffer *text) {
    return state_load(app->profile->db, app->profile->account.id, SETTINGS_STATE, text) > 0;
}

void account_save_settings(App *app, int32_t format, const char *text) {
    state_save(app->profile->db, app->profile->account.id, SETTINGS_STATE, format, text);
}

static Result result_of(const Attempt *attempt) {
    const Replay *replay = attempt->replay;
    const Run *run = attempt->run;
    const ModeStart start = mode_start_of(replay);
    Result result = {
        .mode = replay->mode,
        .ranked = mode_is_ranked(&start) && !attempt->is_unranked,
        .won = run->status == RUN_WON,
        .score = run->score,
        .obstacles = run->tally.rows,
        .coins = run_own_tally(run).coins,
        .duration_ms = run->now_ms,
    };
    const bool is_level = replay->mode == MODE_LEVEL;
    if (is_level) {
        results_level_key(&replay->level, result.level_key);
    } else if (replay->setup_count > 0) {
        snprintf(result.level_key, sizeof result.level_key, "v%d", (int)replay->setup[0]);
    }
    text_copy(result.level_name, sizeof result.level_name,
              is_level ? replay->level.name : mode_descriptor(replay->mode)->title);
    key_timing_format(replay->timing, result.input);
    return result;
}

void account_save_attempt(App *app, const Attempt *attempt) {
    Buffer replay = {0};
    replay_file_write(attempt->replay, &replay);
    ProfileAttempt kept = {
        .result = result_of(attempt),
        .replay = buffer_text(&replay),
        .journal = attempt->journal,
        .timing = attempt->replay->timing,
    };
    kept.is_decided =
        kept.result.mode == MODE_LEVEL && kept.result.ranked &&
        (attempt->run->status == RUN_WON || (attempt->run->status == RUN_HIT && !attempt->is_idle));
    profile_save_attempt(app->profile, &kept);
    buffer_free(&replay);
    account_save_keyboard(app);
}

int64_t account_best_score(App *app, const Template *level) {
    char key[LEVEL_KEY_BYTES];
    results_level_key(level, key);
    Result best;
    const bool found =
        results_best(app->profile->db, app->profile->account.id, MODE_LEVEL, key, &best);
    return found && best.won ? best.score : 0;
}
