/* What the files that read a template share: warnings, and the fields that this release does not
 * know, which a save puts back. */
#ifndef STORE_TEMPLATE_READER_H
#define STORE_TEMPLATE_READER_H

#include <stdbool.h>
#include <stdint.h>

#include "store/known_keys.h"
#include "store/template_file.h"

typedef struct {
    Template *template;
    const JsonValue *root;
    TemplateWarnings *warnings; /* may be NULL */
    int32_t warning_count;      /* with those that did not fit */
    Error *error;
} Reader;

/* Counts a warning, and returns where its text goes; NULL if nowhere. */
Error *reader_next_warning(Reader *reader);
bool reader_expect_object(const Reader *reader, const JsonValue *value, const KnownKeys *known);
/* Warns of the unknown members of `object` and stores them in the template; 0 if it has none.
 * `newer` (which may be NULL) lists the keys that the object has in a later format. */
KeptId reader_keep_unknown(Reader *reader, const JsonValue *object, const KnownKeys *known,
                           const KnownKeys *newer);

/* template_read_chunks.c has these. */
bool reader_read_chunks(Reader *reader);
/* Where item `item` of the list `key` of a chunk stands, counted in order of time. A note may be in
 * the pattern. It falls back to the list, and then to the chunk. */
FilePlace reader_place_in_chunk(const JsonValue *object, const WrittenChunk *chunk, const char *key,
                                int32_t item);

#endif
