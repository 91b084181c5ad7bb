#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/profile/store/transfer.h"
#include "features/profile/summary.h"
#include "store/document_kind.h"
#include "store/json_writer.h"
#include "ui/settings/document.h"
#include "ui/settings/settings.h"

enum { MOST_LISTED = 1000 };

static const Option OPTIONS[] = {
    {"replace", NULL, "let import overwrite a profile of the same name"},
    {NULL, NULL, NULL},
};

typedef struct {
    const char *name;
    const char *needs; /* the argument that it cannot do without, or NULL */
    bool takes_argument;
    DbAccess access;
    Status (*run)(const Invocation *call, Db *db, const char *argument);
} Verb;

static Profile *find(const Invocation *call, Db *db, const char *name) {
    Error error;
    Profile *profile = profile_find(db, name != NULL ? name : call->profile, &error);
    if (profile == NULL) {
        cli_fail(&error);
    }
    return profile;
}

static Status show(const Invocation *call, Db *db, const char *name) {
    Profile *profile = find(call, db, name);
    if (profile == NULL) {
        return STATUS_FAILED;
    }
    Buffer text = {0};
    if (call->json) {
        profile_summary_json(profile, &text);
    } else {
        profile_summary_text(profile, &text);
    }
    profile_free(profile);
    Error error;
    if (!db_check_readable(db, &error)) {
        buffer_free(&text);
        return cli_fail(&error);
    }
    return cli_print(&text);
}

static Status list(const Invocation *call, Db *db, const char *unused) {
    (void)unused;
    static Account accounts[MOST_LISTED];
    const int32_t count = players_list_local(db, accounts, MOST_LISTED);
    Account usual = players_guest();
    players_find_usual(db, &usual);
    Buffer text = {0};
    if (!call->json) {
        for (int32_t i = 0; i < count; i++) {
            buffer_printf(&text, "%c %s\n", accounts[i].id == usual.id ? '*' : ' ',
                          accounts[i].name);
        }
        buffer_append(&text, count == 0 ? "No profiles yet: playing makes the first.\n" : "");
        return cli_print(&text);
    }
    JsonWriter writer = json_writer(&text);
    json_begin_array(&writer, NULL, JSON_BLOCK);
    for (int32_t i = 0; i < count; i++) {
        json_begin_object(&writer, NULL, JSON_INLINE);
        json_write_text(&writer, "name", accounts[i].name);
        json_write_bool(&writer, "usual", accounts[i].id == usual.id);
        json_end(&writer);
    }
    json_end(&writer);
    return cli_print(&text);
}

static Status use(const Invocation *call, Db *db, const char *name) {
    Account account;
    Error error;
    if (!db_check(db, &error) || !players_add(db, name, NULL, &account, &error) ||
        !players_choose(db, account.id, &error)) {
        return cli_fail(&error);
    }
    return list(call, db, NULL);
}

static Status export(const Invocation *call, Db *db, const char *path) {
    Profile *profile = find(call, db, NULL);
    if (profile == NULL) {
        return STATUS_FAILED;
    }
    Buffer text = {0};
    Error error;
    bool ok = profile_export(profile, &text, &error);
    profile_free(profile);
    if (ok && (path == NULL || strcmp(path, "-") == 0)) {
        return cli_print(&text);
    }
    ok = ok && document_may_replace(&call->paths, path, DOCUMENT_PROFILE, &error) &&
         file_save(path, text.data, text.length, &error);
    buffer_free(&text);
    return ok ? STATUS_DONE : cli_fail(&error);
}

static const char *file_to_read(const char *argument) {
    return argument != NULL && strcmp(argument, "-") == 0 ? "/dev/stdin" : argument;
}

static Status import(const Invocation *call, Db *db, const char *path) {
    const ImportRequest request = {.path = file_to_read(path),
                                   .name = call->profile,
                                   .replaces = option_given(call, "replace")};
    ImportReport report;
    Error error;
    if (!profile_import(db, &request, &report, &error)) {
        return cli_fail(&error);
    }
    if (report.unproved_count > 0) {
        cli_warn("results that their replays do not bear out count for no best score: %d",
                 (int)report.unproved_count);
    }
    if (call->json) {
        return show(call, db, report.account.name);
    }
    Buffer text = {0};
    buffer_printf(&text, "Imported %s. %s\n", report.account.name,
                  report.is_usual ? "It is now the usual profile."
                                  : "Choose it with --profile, or with `tempolane profile use`.");
    return cli_print(&text);
}

static Status print_settings(const Invocation *call, const char *path) {
    const bool exists = file_kind(path) != FILE_MISSING;
    Preferences preferences = preferences_default();
    Error warning = {""};
    Error error;
    JsonDocument *document;
    const bool ok =
        settings_open_file(path, &document, &error) &&
        (document == NULL || settings_read(json_root(document), &preferences, &warning, &error));
    json_free(document);
    if (warning.message[0] != '\0') {
        cli_warn("%s", warning.message);
    }
    if (!ok) {
        return cli_fail(&error);
    }
    if (!call->json) {
        cli_warn(exists ? "these are the settings in %s"
                        : "%s is not there; these are the defaults",
                 path);
    }
    Buffer text = {0};
    settings_write(NULL, &preferences, &preferences, &text);
    return cli_print(&text);
}

static Status settings(const Invocation *call, Db *db, const char *argument) {
    (void)db;
    const char *path = file_to_read(argument);
    char own[PATH_BYTES];
    Error error;
    const bool is_found =
        path == NULL
            ? paths_in_data(&call->paths, SETTINGS_FILE_NAME, own, &error)
            : file_kind(path) != FILE_MISSING || file_error(&error, path, "there is no such file");
    return is_found ? print_settings(call, path == NULL ? own : path) : cli_fail(&error);
}

static const Verb VERBS[] = {
    {"show", NULL, true, DB_READ, show},        {"list", NULL, false, DB_READ, list},
    {"use", "NAME", true, DB_WRITE, use},       {"export", NULL, true, DB_READ, export},
    {"import", "FILE", true, DB_WRITE, import}, {"settings", NULL, true, DB_READ, settings},
};

static Status run_verb(const Invocation *call, const Verb *verb, const char *argument) {
    if (argument == NULL && verb->needs != NULL) {
        return cli_usage(call, "profile %s needs a %s", verb->name, verb->needs);
    }
    if (argument != NULL && !verb->takes_argument) {
        return cli_usage(call, "profile %s takes nothing more", verb->name);
    }
    if (verb->run != import && option_given(call, "replace")) {
        return cli_usage(call, "--replace is only for profile import");
    }
    if (verb->run == settings) {
        return settings(call, NULL, argument);
    }
    Db *db = db_open(call->paths.data, verb->access);
    Error error;
    const Status status =
        db_check_readable(db, &error) ? verb->run(call, db, argument) : cli_fail(&error);
    db_close(db, NULL);
    return status;
}

static Status run(const Invocation *call) {
    const char *word = call->argument_count > 0 ? call->arguments[0] : VERBS[0].name;
    const char *names[COUNT_OF(VERBS)];
    const int32_t count = (int32_t)COUNT_OF(VERBS);
    for (int32_t i = 0; i < count; i++) {
        names[i] = VERBS[i].name;
    }
    const int32_t found = text_find_word(word, names, count);
    if (found < 0) {
        char shown[TEXT_EXCERPT_BYTES];
        char allowed[96];
        text_join_words(allowed, sizeof allowed, names, count);
        return cli_usage(call, "profile takes %s, not \"%s\"", allowed, text_excerpt(shown, word));
    }
    return run_verb(call, &VERBS[found], call->argument_count > 1 ? call->arguments[1] : NULL);
}

const CliCommand PROFILE_COMMAND = {
    .name = "profile",
    .arguments = "[ACTION]",
    .summary = "Show, export or import a profile",
    .details = "  show [NAME]      timing, adaptive levels and best scores (the default)\n"
               "  list             the profiles here; * marks the usual one\n"
               "  use NAME         make NAME the usual profile, adding it if it is new\n"
               "  export [FILE]    the whole profile as JSON; --player FILE can play as it\n"
               "  import FILE      add an exported profile; --profile gives it another name\n"
               "  settings [FILE]  check the settings file, and print what it comes to",
    .options = OPTIONS,
    .uses = USES_JSON | USES_DATA,
    .most_arguments = 2,
    .run = run,
};
