#include "cli/subject.h"

#include "sim/forecast.h"

Status subject_open(const Invocation *call, Subject *subject) {
    subject->timing = call->has_input ? call->input : key_timing_repeat(500, 30);
    Error error;
    if (!player_parse(call->player == NULL ? "average" : call->player, &subject->player, &error)) {
        return cli_usage(call, "%s", error.message);
    }
    return STATUS_DONE;
}

void subject_close(Subject *subject) {
    *subject = (Subject){0};
}

Status subject_level(const Invocation *call, const char *name, LibraryEntry *entry,
                     Template *level) {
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

Status subject_playable_level(const Invocation *call, const char *name, Template *level) {
    LibraryEntry entry;
    const Status status = subject_level(call, name, &entry, level);
    Error flaw;
    if (status == STATUS_DONE && !forecast_is_playable(level, &flaw)) {
        Error error;
        file_error(&error, entry.path, "%s", flaw.message);
        return cli_fail(&error);
    }
    return status;
}
