/* Reads the --results option, which inspect and edit share. */
#include <string.h>

#include "features/profile/profile.h"

static void warn_of_file(const Error *error) {
    cli_warn("warning: left out %s", error->message);
}

Status profile_read_results(const Invocation *call, AttemptFiles *files) {
    for (int32_t i = 0; i < call->given_count; i++) {
        Error error;
        if (strcmp(call->given[i].option->name, "results") == 0 &&
            !attempt_files_read(files, call->given[i].value, warn_of_file, &error)) {
            return cli_fail(&error);
        }
    }
    return STATUS_DONE;
}
