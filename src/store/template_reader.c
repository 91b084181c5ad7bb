#include "store/template_reader.h"

#include <stdio.h>

#include "base/text.h"
#include "game/level/field.h"

/* Finds a field that is in the wrong object ("palette"), flattened ("verse_size"), or named by its
 * label in the editor ("tempo"). */
static FieldId field_meant(const char *key) {
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        char flat[FIELD_TEXT_BYTES];
        snprintf(flat, sizeof flat, "%s%s", SECTION_KEYS[FIELDS[id].section], field_key(id));
        if (text_matches(key, field_key(id)) || text_matches(key, flat) ||
            text_matches(key, FIELDS[id].path) || text_matches(key, FIELDS[id].label)) {
            return id;
        }
    }
    return FIELD_COUNT;
}

/* Names the field and, if there is a likely one, what was meant. */
static void describe(const JsonValue *member, const KnownKeys *known, Error *text) {
    const FieldId id = field_meant(json_key(member));
    char hint[FIELD_TEXT_BYTES];
    if (id == FIELD_COUNT) {
        text_suggest(hint, sizeof hint, json_key(member), known->names, known->count);
    } else if (text_find_word(field_key(id), known->names, known->count) >= 0) {
        snprintf(hint, sizeof hint, " (did you mean \"%s\"?)", field_key(id));
    } else if (FIELDS[id].section == SECTION_TOP) {
        snprintf(hint, sizeof hint, " (did you mean \"%s\" at the top level?)", field_key(id));
    } else {
        snprintf(hint, sizeof hint, " (did you mean \"%s\" inside \"%s\"?)", field_key(id),
                 SECTION_KEYS[FIELDS[id].section]);
    }
    char path[JSON_PATH_BYTES];
    error_set(text, "unknown field \"%s\" has no effect%s", json_path(member, path), hint);
}

Error *reader_next_warning(Reader *reader) {
    TemplateWarnings *warnings = reader->warnings;
    if (++reader->warning_count > WARNINGS_MAX || warnings == NULL) {
        return NULL;
    }
    return &warnings->items[warnings->count++];
}

bool reader_expect_object(const Reader *reader, const JsonValue *value, const KnownKeys *known) {
    if (json_type(value) == JSON_OBJECT) {
        return json_unique(value, reader->error);
    }
    char names[FIELD_TEXT_BYTES];
    Error allowed;
    text_join_words(names, sizeof names, known->names, known->count);
    error_set(&allowed, "an object in { } with fields such as %s", names);
    return json_refuse(value, allowed.message, reader->error);
}

KeptId reader_keep_unknown(Reader *reader, const JsonValue *object, const KnownKeys *known,
                           const KnownKeys *newer) {
    for (int32_t i = 0; i < json_count(object); i++) {
        const JsonValue *member = json_at(object, i);
        const bool warns = key_is_unknown(member, known) && key_deserves_warning(member);
        Error *warning = warns ? reader_next_warning(reader) : NULL;
        if (warning == NULL) {
            continue;
        }
        if (newer != NULL && !key_is_unknown(member, newer)) {
            char path[JSON_PATH_BYTES];
            error_set(warning,
                      "\"%s\" belongs to format 2, and has no effect here; add \"format\": 2 at "
                      "the top level, or convert the level in the editor",
                      json_path(member, path));
        } else {
            describe(member, known, warning);
        }
        file_error_at(warning, json_source(member), json_key_place(member), "warning: %s",
                      warning->message);
    }
    char *text = unknown_members_text(object, known);
    return text != NULL ? template_keep(reader->template, text) : 0;
}
