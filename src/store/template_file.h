/* Level templates as JSON files. docs/templates.md describes the format. */
#ifndef STORE_TEMPLATE_FILE_H
#define STORE_TEMPLATE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"
#include "game/level/field.h"
#include "store/json.h"
#include "store/json_writer.h"

enum { WARNINGS_MAX = 12 };

/* Each item reads "FILE:LINE:COLUMN: warning: ...". If there are more than fit, the last item says
 * how many. Owns nothing. */
typedef struct {
    int32_t count;
    Error items[WARNINGS_MAX];
    bool was_legacy; /* not in a Unicode encoding, so its text is a guess */
    /* A note is too close to the one before. The editor can mend that; other commands refuse it. */
    bool is_crowded;
    Error crowding;
} TemplateWarnings;

/* Empties the warnings, and adds one if the document's encoding is a guess. Either may be NULL. */
void template_warnings_start(TemplateWarnings *warnings, const JsonDocument *document);
/* `warnings` may be NULL. */
void template_warnings_add(TemplateWarnings *warnings, const TemplateWarnings *more);

/* Wherever a path is taken, "PACK#N" is the Nth level of a pack.
 *
 * These overwrite `*template` without freeing it; after a failure it is the default one, which
 * owns nothing. `warnings` may be NULL. `source` is the file name for messages. */
bool template_file_load(const char *path, Template *template, TemplateWarnings *warnings,
                        Error *error);
/* For loading a list of levels: between these two, a pack is read once and not for each level. */
void template_file_begin_batch(void);
void template_file_end_batch(void);
bool template_file_parse(const char *bytes, size_t length, const char *source, Template *template,
                         TemplateWarnings *warnings, Error *error);
/* For a template inside another document, such as a replay. */
bool template_file_read_value(const JsonValue *object, Template *template,
                              TemplateWarnings *warnings, Error *error);
/* The same for unfinished work: it leaves out template_check. */
bool template_file_read_draft(const JsonValue *object, Template *template, Error *error);

/* Appends the text of the file. Equal templates give the same bytes. */
void template_file_write(const Template *template, Buffer *out);
void template_file_write_value(JsonWriter *writer, const char *key, const Template *template);
/* Atomic. Keeps the layout, order and comments of the file that it replaces. Refuses a template
 * that would not open again. */
bool template_file_save(const char *path, const Template *template, Error *error);
/* The same, laid out like the file at `like`, or for NULL in the program's own layout. */
bool template_file_save_like(const char *path, const char *like, const Template *template,
                             Error *error);
/* Changes when the level does, and not when another level of its pack does. */
FileStamp template_file_stamp(const char *path);

/* Where a note of a played chunk (both counted from 0; a note of -1 means the chunk) stands in a
 * file, for file_error_at. Line 0, which that leaves out, if it is not there or the file is a pipe.
 */
FilePlace template_file_locate(const char *path, int32_t chunk, int32_t note);
/* The same, in a template that has been parsed. */
FilePlace template_file_locate_in(const JsonValue *root, int32_t played, int32_t note);
FilePlace template_file_locate_field(const char *path, FieldId id);

#endif
