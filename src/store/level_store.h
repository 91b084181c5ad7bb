/* Where the editor keeps levels and unsaved work. It loads, saves and recovers through this table
 * alone, so that it runs on files for a designer and on the database for a remote player.
 *
 * An entry's `path` is whatever the level store knows a level by. The editor never saves over an
 * entry whose origin is LEVEL_FROM_SHIPPED. */
#ifndef STORE_LEVEL_STORE_H
#define STORE_LEVEL_STORE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"
#include "store/library.h"
#include "store/paths.h"

/* The last two operations may be NULL. */
typedef struct {
    /* As library_list. */
    bool (*list)(void *self, Library *library, Error *error);
    /* The level that someone means by `typed`, to open it. */
    bool (*find)(void *self, const char *typed, LibraryEntry *entry, Error *error);
    /* Where a level saved as `typed` would go. One may be there already. */
    bool (*place)(void *self, const char *typed, LibraryEntry *entry, Error *error);
    /* As template_file_load: a level without a name stays without. */
    bool (*load)(void *self, const LibraryEntry *entry, Template *template,
                 TemplateWarnings *warnings, Error *error);
    /* All or nothing. The entry may come from a recovered draft, so check it again. A file
     * keeps the layout and comments of `like`, which is where the level came from, or NULL. */
    bool (*save)(void *self, const LibraryEntry *entry, const LibraryEntry *like,
                 const Template *template, Error *error);
    /* Changes whenever the stored level does. Asked about once a second while keys arrive. */
    FileStamp (*stamp)(void *self, const LibraryEntry *entry);

    /* A draft is the unsaved work of one editor, as text that the level store need not understand.
     * This replaces the editor's own, or with NULL removes it. */
    bool (*keep_draft)(void *self, const char *text, Error *error);
    /* Makes the newest draft that no running editor owns this editor's own, and appends its text.
     * False if there is none. Called only while the editor has no draft. */
    bool (*claim_draft)(void *self, Buffer *text);
    /* Lets go of the editor's own draft and leaves it stored, for a later editor to claim. This
     * one may then go on to the older drafts. */
    void (*leave_draft)(void *self);
    /* The draft that was last discarded is kept too, in place of the one before. */
    bool (*keep_discarded)(void *self, const char *text);
    /* Replaces what `text` held. False if there is none. */
    bool (*read_discarded)(void *self, Buffer *text);

    /* Told the CPU time of each slice of evolution, and 0 before the first. False stops the search,
     * with a reason. NULL for no limit. */
    bool (*spend_cpu)(void *self, int64_t cpu_us, Error *error);
    /* Deletes a level whose origin is LEVEL_FROM_SAVED. NULL if that is not allowed. */
    bool (*remove)(void *self, const LibraryEntry *entry, Error *error);
} LevelStoreOps;

typedef struct {
    const LevelStoreOps *ops;
    void *self;
    bool takes_paths; /* whether prompts offer a path as well as a name */
} LevelStore;

typedef struct {
    LibraryEntry entry;
    FileStamp stamp;   /* taken just before reading, so that no change is missed */
    Template template; /* owned */
    TemplateWarnings warnings;
} StoredLevel;

/* After a failure the template owns nothing. */
bool level_store_load(LevelStore store, const LibraryEntry *entry, StoredLevel *loaded,
                      Error *error);

/* The file in DATA/drafts that holds one editor's unsaved work. A running editor holds a lock
 * beside it. The system releases the lock however the editor ends, and a later editor can then
 * claim the draft. A zeroed DraftFile has no draft. */
typedef struct {
    char path[PATH_BYTES]; /* empty for none */
    int lock;
    char passed[PATH_BYTES]; /* only drafts older than this one are still to be claimed */
} DraftFile;

/* The state of the store for a designer at their own machine: the library, and any path. */
typedef struct {
    const Paths *paths;
    DraftFile draft;
} FileStore;

/* `state` and `paths` must outlive the level store. */
LevelStore file_store(FileStore *state, const Paths *paths);
/* Appends a path that was typed at a prompt, with a leading "~/" expanded as a shell would. */
void file_store_append_path(Buffer *path, const char *typed);

#endif
