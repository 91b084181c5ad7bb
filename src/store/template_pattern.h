/* The short form of a chunk's notes: one sign for each step, such as "< . ^^ . | [#,.,v] . . .". */
#ifndef STORE_TEMPLATE_PATTERN_H
#define STORE_TEMPLATE_PATTERN_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"
#include "game/level/template.h"

/* Sets the notes of a chunk that has its `step_ticks`, and `*steps`. After a failure, `*offset` is
 * where in the text the fault is. */
bool pattern_parse(const char *text, WrittenChunk *chunk, int32_t *steps, size_t *offset,
                   Error *error);
/* Where in the text a note stands, counted from 0. */
size_t pattern_note_offset(const char *text, int32_t note);

/* Whether the chunk was a pattern, and its notes still fall on the steps. */
bool pattern_fits(const WrittenChunk *chunk);
/* For a chunk that fits. Returns the number of steps. */
int32_t pattern_write(const WrittenChunk *chunk, Buffer *out);

#endif
