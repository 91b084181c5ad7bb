#include "cli/subject.h"

#include <string.h>

#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "features/profile/store/transfer.h"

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
    const bool is_me = text_matches(text, "me");
    Error error;
    if (is_me && !db_check_readable(me->db, &error)) {
        return cli_fail(&error);
    }
    if (!profile_read_player(me, text, true, &subject->player, &subject->timing, &error)) {
        return profile_is_player_path(text) ? cli_fail(&error)
                                            : cli_usage(call, "%s", error.message);
    }
    if (is_me && record_book_count(&me->records) == 0) {
        cli_warn("%s has not played yet, so \"me\" is taken to be a novice", me->account.name);
    } else if (!call->has_input && !next_will_tell(call, me->db) &&
               !db_check_readable(me->db, &error)) {
        cli_warn("%s", error.message);
    }
    subject->timing = call->has_input ? call->input : subject->timing;
    return STATUS_DONE;
}

Status subject_open(const Invocation *call, Subject *subject) {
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
    return (call->profile == NULL ? profile_claim : profile_find)(db, call->profile, error);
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

void subject_close(Subject *subject) {
    *subject = (Subject){0};
}

Status subject_level(const Invocation *call, const char *name, LibraryEntry *entry,
                     Template *level) {
    if (strcmp(name, NEXT_LEVEL_NAME) == 0) {
        return next_level(call, entry, level);
    }
    TemplateWarnings warnings = {0};
    Error error;
    if (!library_load(&call->paths, name, entry, level, &warnings, &error)) {
        return cli_fail(&error);
    }
    for (int32_t i = 0; i < warnings.count; i++) {
        cli_warn("%s", warnings.items[i].message);
    }
    return STATUS_DONE;
}

void subject_flaw(const char *path, const Forecast *forecast, Error *error) {
    const FilePlace place =
        forecast_is_too_long(forecast)
            ? template_file_locate_field(path, FIELD_GOAL_AMOUNT)
            : template_file_locate(path, forecast->flawed_chunk, forecast->flawed_note);
    file_error_at(error, path, place, "%s", forecast->flaw.message);
}

Status subject_playable_level(const Invocation *call, const char *name, Template *level) {
    LibraryEntry entry;
    const Status status = subject_level(call, name, &entry, level);
    if (status != STATUS_DONE || forecast_is_playable(level, NULL)) {
        return status;
    }
    const Player player = player_perfect();
    Evaluator *evaluator = evaluator_new(&player, key_timing_exact());
    Forecast forecast = forecast_level(evaluator, level);
    Error error;
    subject_flaw(entry.path, &forecast, &error);
    forecast_free(&forecast);
    evaluator_free(evaluator);
    return cli_fail(&error);
}
