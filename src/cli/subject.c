#include "cli/subject.h"

#include <string.h>

Status subject_open(const Invocation *call, Subject *subject) {
    return SUBJECT_SOURCES.read_player(call, subject);
}

void subject_close(Subject *subject) {
    *subject = (Subject){0};
}

Status subject_level(const Invocation *call, const char *name, LibraryEntry *entry,
                     Template *level) {
    if (strcmp(name, NEXT_LEVEL_NAME) == 0) {
        return SUBJECT_SOURCES.next_level(call, entry, level);
    }
    TemplateWarnings warnings = {0};
    Error error;
    if (!library_load(&call->paths, name, entry, level, &warnings, &error)) {
        return cli_fail(&error);
    }
    for (int32_t i = 0; i < warnings.count; i++) {
        cli_warn("%s", warnings.items[i].message);
    }
    if (warnings.is_crowded) {
        template_free(level);
        return cli_fail(&warnings.crowding);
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

Status subject_pack(const Invocation *call, const char *name, Pack *pack) {
    *pack = (Pack){0};
    LibraryEntry entry;
    if (strcmp(name, NEXT_LEVEL_NAME) == 0 || !library_resolve(&call->paths, name, &entry, NULL) ||
        pack_file_count(entry.path) == 0) {
        return STATUS_DONE;
    }
    Error error;
    if (!pack_file_load(entry.path, pack, NULL, &error)) {
        return cli_fail(&error);
    }
    pack_fill_names(pack, entry.name);
    /* Opening each level by itself prints its warnings, and the place of any flaw. */
    Status status = STATUS_DONE;
    for (int32_t i = 0; i < pack->level_count && status == STATUS_DONE; i++) {
        Buffer level_name = {0};
        Template level = template_default();
        buffer_printf(&level_name, "%s#%d", name, (int)i + 1);
        status = subject_playable_level(call, buffer_text(&level_name), &level);
        template_free(&level);
        buffer_free(&level_name);
    }
    return status;
}
