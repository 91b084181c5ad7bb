/* Unsaved work as text: the template, and where it would be saved. */
#ifndef UI_EDITOR_DRAFT_H
#define UI_EDITOR_DRAFT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "store/library.h"

/* Where a level came from, and how it stood there when it was last read or written. */
typedef struct {
    bool is_set;
    LibraryEntry entry;
    FileStamp stamp;
    bool has_comments;
} Source;

void draft_write(const Template *template, const Source *source, Buffer *out);
/* On failure the template owns nothing. */
bool draft_read(const Buffer *text, Template *template, Source *source, Error *error);

#endif
