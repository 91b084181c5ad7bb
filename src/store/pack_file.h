/* Packs: levels in one file, to be played in order. docs/packs.md describes the format. */
#ifndef STORE_PACK_FILE_H
#define STORE_PACK_FILE_H

#include <stdbool.h>
#include <stdint.h>

#include "store/paths.h"
#include "store/template_file.h"

enum {
    PACK_FORMAT = 1,
    PACK_MOST_LEVELS = 100,
    PACK_MOST_CHUNKS = 20000, /* written ones, in all its levels together */
    PACK_DESCRIPTION_BYTES = 1024,
};

/* A zeroed Pack is empty. The texts are safe to show, and may be empty. */
typedef struct {
    char name[TEMPLATE_NAME_BYTES];
    char author[TEMPLATE_NAME_BYTES];
    char description[PACK_DESCRIPTION_BYTES];
    Template *levels; /* owned */
    int32_t level_count;
    char *kept; /* owned; the fields that this release does not know, as an object; may be NULL */
} Pack;

Pack pack_copy(const Pack *pack);
void pack_free(Pack *pack);
/* Whether the two would be saved as the same file. */
bool pack_equal(const Pack *a, const Pack *b);

/* Indexes count from 0. This inserts a copy, and fails if the pack is full. */
bool pack_insert(Pack *pack, int32_t index, const Template *level, Error *error);
void pack_remove(Pack *pack, int32_t index);
/* Takes the level at `from` out, and puts it back so that it stands at `to`. */
void pack_move(Pack *pack, int32_t from, int32_t to);
/* Gives the pack `fallback` if it has no name, and each level without one "PACK N". It is for
 * playing; an editor must not save these names. */
void pack_fill_names(Pack *pack, const char *fallback);
void pack_default_name(const char *pack_name, int32_t number, char out[TEMPLATE_NAME_BYTES]);

/* These overwrite `*pack` without freeing it; after a failure it is empty. `warnings` may be NULL.
 */
bool pack_file_load(const char *path, Pack *pack, TemplateWarnings *warnings, Error *error);
bool pack_file_parse(const char *bytes, size_t length, const char *source, Pack *pack,
                     TemplateWarnings *warnings, Error *error);
/* Reads all but the levels themselves, and returns how many there are; 0 after a failure. The pack
 * owns nothing. It adds to `warnings`. */
int32_t pack_file_read_head(const JsonValue *root, Pack *pack, TemplateWarnings *warnings,
                            Error *error);
/* Reads one of those levels, and adds to `warnings`. */
bool pack_file_read_level(const JsonValue *root, int32_t index, Template *level,
                          TemplateWarnings *warnings, Error *error);
/* The number of levels in the file; 0 unless it is a pack that can be read again. */
int32_t pack_file_count(const char *path);

/* Appends the text of the file. */
void pack_file_write(const Pack *pack, Buffer *out);
/* As template_file_save and template_file_save_like. */
bool pack_file_save(const char *path, const Pack *pack, Error *error);
bool pack_file_save_like(const char *path, const char *like, const Pack *pack, Error *error);

/* For a path "PACK#N": copies PACK to `file` and returns N. For any other it copies the whole path
 * and returns -1. */
int32_t pack_split_path(const char *path, char file[PATH_BYTES]);

#endif
