/* Tells the members of a JSON object that a reader knows from those that it does not. */
#ifndef STORE_KNOWN_KEYS_H
#define STORE_KNOWN_KEYS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "store/json_writer.h"

/* The keys that one object may have. */
typedef struct {
    const char *names[32];
    int32_t count;
} KnownKeys;

static inline bool key_is_unknown(const JsonValue *member, const KnownKeys *known) {
    return text_find_word(json_key(member), known->names, known->count) < 0;
}

/* False for keys that are plainly the author's own: "_note", "$schema", "x-editor", "//". */
static inline bool key_deserves_warning(const JsonValue *member) {
    const char *key = json_key(member);
    return strspn(key, "_$/#") == 0 && strncasecmp(key, "x-", 2) != 0;
}

/* The unknown members as the text of an object, which the caller frees; NULL if there are none. */
char *unknown_members_text(const JsonValue *object, const KnownKeys *known);
/* Writes such a text, which may be empty, as members of the object that is open. */
void unknown_members_write(JsonWriter *writer, const char *text);

#endif
