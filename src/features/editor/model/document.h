/* A template and every change made to it. A change keeps only the chunks that it replaced, so the
 * history needs no limit, except on a shared machine. */
#ifndef FEATURES_EDITOR_MODEL_DOCUMENT_H
#define FEATURES_EDITOR_MODEL_DOCUMENT_H

#include <stdbool.h>
#include <stddef.h>

#include "features/editor/model/outline.h"
#include "game/level/template.h"

typedef struct {
    char label[96];
    EditCursor before;
    EditCursor after;
} Change;

typedef struct Revision Revision;

typedef struct {
    Template template;
    Revision *revisions;
    size_t revision_count;
    size_t revision_capacity;
    size_t most_bytes; /* of history, beyond which the oldest goes; 0 for no limit */
    size_t bytes;
    size_t applied; /* the revisions from here on were undone */
} Document;

/* Takes over `template`. */
Document document_new(Template template);
void document_free(Document *document);

/* Takes over `next`. False if it is no different, and then what could be redone still can. */
bool document_change(Document *document, Template next, const Change *change);
/* Both return the change, or NULL if there is none. */
const Change *document_undo(Document *document);
const Change *document_redo(Document *document);

#endif
