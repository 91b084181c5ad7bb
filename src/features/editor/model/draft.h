/* Unsaved work as text: the template, and where it would be saved. */
#ifndef FEATURES_EDITOR_MODEL_DRAFT_H
#define FEATURES_EDITOR_MODEL_DRAFT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "store/library.h"

/* What a save would take from the stored file for good. */
typedef struct {
    bool comments;
    bool encoding; /* the bytes of text that was read by a guess */
} SaveLosses;

static inline SaveLosses save_losses_of(const TemplateWarnings *warnings) {
    return (SaveLosses){warnings->had_comments, warnings->was_legacy};
}

/* Where a level came from, and how it stood there when it was last read or written. */
typedef struct {
    bool is_set;
    LibraryEntry entry;
    FileStamp stamp;
    SaveLosses losses;
} Source;

void draft_write(const Template *template, const Source *source, Buffer *out);
/* On failure the template owns nothing. */
bool draft_read(const Buffer *text, Template *template, Source *source, Error *error);

#endif
