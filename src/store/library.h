/* The levels that can be named: those shipped with the program, and those saved in DATA/levels. */
#ifndef STORE_LIBRARY_H
#define STORE_LIBRARY_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "game/level/template.h"
#include "store/paths.h"
#include "store/template_file.h"

/* As a LEVEL argument, the player's next adaptive level. */
#define NEXT_LEVEL_NAME "next"

typedef enum { LEVEL_FROM_SHIPPED, LEVEL_FROM_SAVED, LEVEL_FROM_PATH } LevelOrigin;

typedef struct {
    char path[PATH_BYTES];
    char name[TEMPLATE_NAME_BYTES];  /* the file name without ".json"; safe to show */
    char title[TEMPLATE_NAME_BYTES]; /* the template's name once it was read, else `name` */
    LevelOrigin origin;
    bool broken; /* library_list could not read it; library_open says why */
    /* For a level of a pack, `path` and `name` end in "#N", and these describe the pack. */
    char pack[TEMPLATE_NAME_BYTES]; /* its `name`; empty for a level by itself */
    char pack_title[TEMPLATE_NAME_BYTES];
    int32_t number; /* from 1 */
} LibraryEntry;

typedef struct {
    LibraryEntry *entries;
    int32_t count;
} Library;

/* Shipped levels, then saved ones. In each the levels by themselves come first, in natural order of
 * file name, and then the levels of each pack. If a folder cannot be listed it fails, but still
 * lists the other: free the library either way. */
bool library_list(const Paths *paths, Library *library, Error *error);
/* The path of the entry that library_list gives this name, found without reading any level. */
bool library_path_of_listed(const Paths *paths, const char *name, char out[PATH_BYTES]);
void library_free(Library *library);

/* LEVEL is tried as a path ("-" is standard input), as the name of a saved level, of a shipped one,
 * and last as a title. Names match loosely, and a slip gets a suggestion. It may name a
 * pack, and with "#N" after that one of its levels. */
bool library_resolve(const Paths *paths, const char *level, LibraryEntry *entry, Error *error);

/* The entry of the whole pack that a listed level belongs to. */
LibraryEntry library_pack_of(const LibraryEntry *entry);

/* Loads for playing: a template without a name gets its file's. An editor, which must not save
 * that name, calls template_file_load on the entry's path. `warnings` may be NULL. */
bool library_open(const LibraryEntry *entry, Template *template, TemplateWarnings *warnings,
                  Error *error);
/* library_resolve, then library_open. `entry` may be NULL. */
bool library_load(const Paths *paths, const char *level, LibraryEntry *entry, Template *template,
                  TemplateWarnings *warnings, Error *error);

/* The file name without ".json", safe to show. */
void library_name_of(const char *path, char out[TEMPLATE_NAME_BYTES]);

/* Where to save a level called `name`, which cannot leave DATA/levels. Makes that folder. */
bool library_save_path(const Paths *paths, const char *name, char out[PATH_BYTES], Error *error);

#endif
