#include "store/template_unknown.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "game/level/field.h"

bool template_unknown_is(const JsonValue *member, const KnownKeys *known) {
    return text_find_word(json_key(member), known->names, known->count) < 0;
}

bool template_unknown_deserves_warning(const JsonValue *member) {
    const char *key = json_key(member);
    return strspn(key, "_$/#") == 0 && strncasecmp(key, "x-", 2) != 0;
}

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

void template_unknown_describe(const JsonValue *member, const KnownKeys *known, Error *text) {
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

KeptId template_unknown_keep(Template *template, const JsonValue *object, const KnownKeys *known) {
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    for (int32_t i = 0; i < json_count(object); i++) {
        const JsonValue *member = json_at(object, i);
        if (template_unknown_is(member, known)) {
            if (text.length == 0) {
                json_begin_object(&writer, NULL, JSON_INLINE);
            }
            json_write_value(&writer, json_key(member), member);
        }
    }
    if (text.length == 0) {
        return 0;
    }
    json_end(&writer);
    return template_keep(template, buffer_take(&text));
}

void template_unknown_write(JsonWriter *writer, const Template *template, KeptId id) {
    const char *text = template_kept_text(template, id);
    if (*text == '\0') {
        return;
    }
    JsonDocument *kept = json_parse(text, strlen(text), "", NULL);
    if (kept == NULL) {
        /* With its escapes the text is over the size limit, so it is written as one string. */
        json_write_text(writer, "x-kept", text);
        return;
    }
    for (int32_t i = 0; i < json_count(json_root(kept)); i++) {
        const JsonValue *member = json_at(json_root(kept), i);
        json_write_value(writer, json_key(member), member);
    }
    json_free(kept);
}
