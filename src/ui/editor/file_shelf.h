/* The shelf of a designer at their own machine: the library, and any path. */
#ifndef UI_EDITOR_FILE_SHELF_H
#define UI_EDITOR_FILE_SHELF_H

#include "store/draft_file.h"
#include "ui/editor/shelf.h"

typedef struct {
    const Paths *paths;
    DraftFile draft;
} FileShelf;

/* `state` and `paths` must outlive the shelf. */
Shelf file_shelf(FileShelf *state, const Paths *paths);
/* No shell stands between a prompt and the file system, so "~/" is read here. */
void file_shelf_append_path(Buffer *path, const char *typed);

#endif
