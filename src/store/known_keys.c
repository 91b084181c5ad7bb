#include "store/known_keys.h"

char *unknown_members_text(const JsonValue *object, const KnownKeys *known) {
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    for (int32_t i = 0; i < json_count(object); i++) {
        const JsonValue *member = json_at(object, i);
        if (key_is_unknown(member, known)) {
            if (text.length == 0) {
                json_begin_object(&writer, NULL, JSON_INLINE);
            }
            json_write_value(&writer, json_key(member), member);
        }
    }
    if (text.length == 0) {
        return NULL;
    }
    json_end(&writer);
    return buffer_take(&text);
}

void unknown_members_write(JsonWriter *writer, const char *text) {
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
