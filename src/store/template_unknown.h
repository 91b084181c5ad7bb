/* The fields of a template file that this release does not know: what to say about them, and how
 * they get from a load to a save. */
#ifndef STORE_TEMPLATE_UNKNOWN_H
#define STORE_TEMPLATE_UNKNOWN_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/template.h"
#include "store/json.h"
#include "store/json_writer.h"

/* The keys that one object may have. */
typedef struct {
    const char *names[32];
    int32_t count;
} KnownKeys;

bool template_unknown_is(const JsonValue *member, const KnownKeys *known);
/* False for keys that are plainly the author's own: "_note", "$schema", "x-editor", "//". */
bool template_unknown_deserves_warning(const JsonValue *member);
/* Names the field and, if there is a likely one, what was meant. */
void template_unknown_describe(const JsonValue *member, const KnownKeys *known, Error *text);

/* Stores the unknown members of `object` in the template; 0 if it has none. */
KeptId template_unknown_keep(Template *template, const JsonValue *object, const KnownKeys *known);
/* Writes them as members of the object that is open. */
void template_unknown_write(JsonWriter *writer, const Template *template, KeptId id);

#endif
