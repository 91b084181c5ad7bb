/* The level store of a designer at their own machine: the library, and any path. */
#ifndef FEATURES_EDITOR_STORE_FILE_STORE_H
#define FEATURES_EDITOR_STORE_FILE_STORE_H

#include "features/editor/store/draft_file.h"
#include "features/editor/store/level_store.h"

typedef struct {
    const Paths *paths;
    DraftFile draft;
} FileStore;

/* `state` and `paths` must outlive the level store. */
LevelStore file_store(FileStore *state, const Paths *paths);
/* No shell stands between a prompt and the file system, so "~/" is read here. */
void file_store_append_path(Buffer *path, const char *typed);

#endif
