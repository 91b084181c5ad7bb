/* Unsaved work, one file for each editor in DATA/drafts. A running editor holds a lock beside its
 * file; the system lets go of it however the editor ends, which is how a draft comes to be claimed.
 */
#ifndef FEATURES_EDITOR_STORE_DRAFT_FILE_H
#define FEATURES_EDITOR_STORE_DRAFT_FILE_H

#include <stdbool.h>

#include "base/buffer.h"
#include "store/paths.h"

/* A zeroed DraftFile has no draft and is ready. */
typedef struct {
    char path[PATH_BYTES]; /* empty for none */
    int lock;
    char passed[PATH_BYTES]; /* only drafts older than this one are still to be claimed */
} DraftFile;

bool draft_file_keep(DraftFile *draft, const Paths *paths, const char *text, Error *error);
bool draft_file_remove(DraftFile *draft, Error *error);
/* Takes the newest draft that nobody holds, and appends its text. */
bool draft_file_claim(DraftFile *draft, const Paths *paths, Buffer *text);
/* Leaves the file for another process to claim. */
void draft_file_leave(DraftFile *draft);

#endif
