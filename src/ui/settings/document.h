/* Settings as JSON that a person can edit. docs/profiles.md describes it. */
#ifndef UI_SETTINGS_DOCUMENT_H
#define UI_SETTINGS_DOCUMENT_H

#include "store/json.h"
#include "ui/preferences.h"

#define SETTINGS_FILE_NAME "settings.json"

enum { SETTINGS_FORMAT = 1 };

/* Whether this release can read and rewrite the document: an object, of no later format. */
bool settings_is_usable(const JsonValue *root, Error *error);

/* A wrong value costs only that setting, which keeps its default; the first one is the error. Keys
 * stand or fall together. An unknown field is no error: the first goes into `warning`, if any. */
bool settings_read(const JsonValue *root, Preferences *preferences, Error *warning, Error *error);

bool settings_differ(const Preferences *a, const Preferences *b);

/* Appends `root` (which may be NULL) with what differs between `old` and `now` changed and what is
 * missing added. Everything else stays as it was written. */
void settings_write(const JsonValue *root, const Preferences *old, const Preferences *now,
                    Buffer *out);

#endif
