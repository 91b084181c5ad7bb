/* Connects the features to the code below them, which calls them through these tables. */
#include "ui/services.h"
#include "features/rewards/rewards.h"

#include <string.h>

#include "app/menu.h"
#include "base/text.h"
#include "cli/subject.h"
#include "features/adaptive/adaptive.h"
#include "features/editor/editor.h"
#include "features/profile/profile.h"
#include "features/race/race.h"
#include "features/social/social.h"

static void open_saved_data(App *app) {
    account_open(app);
    rewards_put_on_outfit(app);
}

static void save_attempt(App *app, const Attempt *attempt) {
    rewards_note_attempt(app, attempt);
    account_save_attempt(app, attempt);
}

const AppServices APP_SERVICES = {
    .open_saved_data = open_saved_data,
    .close_saved_data = account_close,
    .tick = account_tick,
    .identify = account_identify,
    .save_keyboard = account_save_keyboard,
    .save_attempt = save_attempt,
    .best_score = account_best_score,
    .load_ghost = social_load_ghost,
    .furthest_row = social_furthest_row,
    .load_hosted_settings = account_load_settings,
    .save_hosted_settings = account_save_settings,
    .is_public = race_is_public,
    .show_leaderboard = social_show_mode_board,
    .describe_standing = social_standing_text,
    .best_grade = rewards_best_grade,
    .earned_achievements = social_earned_achievements,
    .name_newly_affordable = rewards_name_newly_affordable,
    .show_shop = rewards_show_shop,
    .edit_copy = editor_enter_copy,
    .welcome = menu_welcome,
    .show_menu = menu_show,
};

const ProfileHooks PROFILE_HOOKS = {
    .check_result = social_check_result,
    .credit_result = social_credit_result,
    .reserved_names = MESSAGE_SENDERS,
    .reserved_name_count = MESSAGE_KIND_COUNT,
};

/* Opening `next` tells of lasting trouble with the saved data itself. */
static bool next_will_tell(const Invocation *call, const Db *db) {
    for (int32_t i = 0; i < call->argument_count; i++) {
        if (strcmp(call->arguments[i], NEXT_LEVEL_NAME) == 0) {
            return db_health(db) >= DB_READ_ONLY;
        }
    }
    return false;
}

static Status read_player(const Invocation *call, const Profile *me, Subject *subject) {
    const char *text = call->player == NULL ? "average" : call->player;
    const bool is_me = text_matches(text, "me") || text_matches(text, THESIS_PREFIX "me");
    const bool is_crowd = text_matches(text, "crowd");
    Error error;
    if ((is_me || is_crowd) && !db_check_readable(me->db, &error)) {
        return cli_fail(&error);
    }
    if (!profile_read_player(me, text, true, &subject->player, &subject->timing, &error)) {
        return profile_is_player_path(text) ? cli_fail(&error)
                                            : cli_usage(call, "%s", error.message);
    }
    if (is_me && record_book_count(&me->records) == 0) {
        cli_warn("%s has not played yet, so \"me\" is taken to be a novice", me->account.name);
    } else if (is_crowd && !records_has_any(me->db)) {
        cli_warn("nobody has played on this data folder yet, so \"crowd\" is taken to be average");
    } else if (!call->has_input && !next_will_tell(call, me->db) &&
               !db_check_readable(me->db, &error)) {
        cli_warn("%s", error.message);
    }
    subject->timing = call->has_input ? call->input : subject->timing;
    return STATUS_DONE;
}

static Status open_subject(const Invocation *call, Subject *subject) {
    Db *db = db_open(call->paths.data, DB_READ);
    Error error;
    Profile *me = profile_find(db, call->profile, &error);
    const Status status = me == NULL ? cli_fail(&error) : read_player(call, me, subject);
    profile_free(me);
    db_close(db, NULL);
    return status;
}

static Profile *profile_for_next(const Invocation *call, Db *db, Error *error) {
    if (call->command->makes_profile) {
        return profile_claim(db, call->profile, error);
    }
    /* Play goes on without saved data, but an answer about the wrong level would mislead. */
    if (db_health(db) == DB_DAMAGED || db_health(db) == DB_NEWER) {
        db_check(db, error);
        return NULL;
    }
    if (call->profile == NULL) {
        return profile_claim(db, NULL, error);
    }
    return profile_find(db, call->profile, error);
}

/* Naming the level fixes it, so even a command that only looks at it saves it. */
static Status next_level(const Invocation *call, LibraryEntry *entry, Template *level) {
    Db *db = db_open(call->paths.data, DB_WRITE);
    Error error;
    Profile *profile = profile_for_next(call, db, &error);
    if (profile == NULL) {
        db_close(db, NULL);
        return cli_fail(&error);
    }
    const KeyTiming timing = call->has_input ? call->input : profile_timing(profile);
    *level = template_copy(next_settle(profile, &call->paths, timing));
    if (entry != NULL) {
        *entry = (LibraryEntry){
            .path = NEXT_LEVEL_NAME, .name = NEXT_LEVEL_NAME, .origin = LEVEL_FROM_SHIPPED};
        text_copy(entry->title, sizeof entry->title, level->name);
    }
    profile_free(profile);
    if (db_health(db) >= DB_READ_ONLY && !db_check(db, &error)) {
        cli_warn("%s", error.message);
    }
    if (!db_close(db, &error)) {
        cli_warn("%s", error.message);
    }
    return STATUS_DONE;
}

const SubjectSources SUBJECT_SOURCES = {.read_player = open_subject, .next_level = next_level};
