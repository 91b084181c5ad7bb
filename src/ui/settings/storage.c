#include <string.h>

#include "ui/services.h"
#include "ui/settings/document.h"
#include "ui/settings/settings.h"

static const char BACKUP_NAME[] = SETTINGS_FILE_NAME ".bak";

bool settings_open_file(const char *path, JsonDocument **document, Error *error) {
    *document = NULL;
    Buffer text = {0};
    if (file_kind(path) != FILE_MISSING && !file_read(path, JSON_MAX_BYTES, &text, error)) {
        return false;
    }
    const bool is_blank = strspn(buffer_text(&text), " \t\r\n") == text.length;
    if (!is_blank) {
        *document = json_parse(text.data, text.length, path, error);
    }
    buffer_free(&text);
    return is_blank || *document != NULL;
}

/* Leaves `*document` NULL where nothing is stored yet. */
static bool open_document(const App *app, JsonDocument **document, Error *error) {
    *document = NULL;
    if (app->options.hosting != NULL) {
        Buffer text = {0};
        const bool is_stored = APP_SERVICES.load_hosted_settings(app, &text);
        if (is_stored) {
            *document = json_parse(buffer_text(&text), text.length, "settings", error);
        }
        buffer_free(&text);
        return !is_stored || *document != NULL;
    }
    char path[PATH_BYTES];
    return !paths_in_data(&app->options.paths, SETTINGS_FILE_NAME, path, NULL) ||
           settings_open_file(path, document, error);
}

void settings_load(App *app) {
    app->preferences = preferences_default();
    JsonDocument *document;
    Error warning = {""};
    Error error;
    if (!open_document(app, &document, &error) ||
        (document != NULL &&
         !settings_read(json_root(document), &app->preferences, &warning, &error))) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    } else if (warning.message[0] != '\0') {
        app_notice(app, TONE_WARNING, "%s", warning.message);
    }
    json_free(document);
}

/* Comments do not survive a save, so a file that has them is copied first. */
static bool save_file(App *app, const JsonDocument *document, const Buffer *text, Error *error) {
    char path[PATH_BYTES];
    char backup[PATH_BYTES];
    if (!paths_for_saving(&app->options.paths, SETTINGS_FILE_NAME, path, error)) {
        return false;
    }
    if (document != NULL && json_had_comments(document)) {
        Buffer old = {0};
        const bool is_copied = paths_in_data(&app->options.paths, BACKUP_NAME, backup, error) &&
                               file_read(path, JSON_MAX_BYTES, &old, error) &&
                               file_save(backup, old.data, old.length, error);
        buffer_free(&old);
        if (!is_copied) {
            return false;
        }
        app_notice(app, TONE_PLAIN, "Saved. The file with your comments is now %s.", BACKUP_NAME);
    }
    return file_save(path, text->data, text->length, error);
}

void settings_save(App *app, const Preferences *old) {
    if (!settings_differ(old, &app->preferences)) {
        return;
    }
    JsonDocument *document;
    Error error;
    bool ok = open_document(app, &document, &error);
    const JsonValue *root = document == NULL ? NULL : json_root(document);
    ok = ok && (root == NULL || settings_is_usable(root, &error));
    Buffer text = {0};
    if (ok) {
        settings_write(root, old, &app->preferences, &text);
    }
    if (ok && app->options.hosting != NULL) {
        APP_SERVICES.save_hosted_settings(app, SETTINGS_FORMAT, buffer_text(&text));
    } else if (!ok || !save_file(app, document, &text, &error)) {
        app_notice(app, TONE_WARNING, "Changed for this visit only: %s", error.message);
    }
    buffer_free(&text);
    json_free(document);
}
