/* Edits to notes and chunks. In format 1 hand-written chunks come first, so each edit begins by
 * freezing the chunk at the cursor and all before it, which leaves the level as it was. In format 2
 * a note is set at the cursor's tick, and is never inserted, deleted or moved by these. */
#ifndef FEATURES_EDITOR_MODEL_HAND_EDIT_H
#define FEATURES_EDITOR_MODEL_HAND_EDIT_H

#include <stdbool.h>

#include "base/error.h"
#include "features/editor/model/outline.h"

typedef enum {
    HAND_FREEZE,
    HAND_UNFREEZE,    /* it is generated again, and in format 1 so are the later ones */
    HAND_SET_ACTION,  /* to `value` */
    HAND_SET_CELL,    /* the cursor's lane to `value`; a note becomes a row */
    HAND_INSERT_NOTE, /* a copy after the cursor, or with a `value` of -1 before it */
    HAND_DELETE_NOTE,
    HAND_MOVE_NOTE,    /* by `value`, -1 or 1 */
    HAND_INSERT_CHUNK, /* a copy after the cursor */
    HAND_DELETE_CHUNK,
    HAND_MOVE_CHUNK, /* by `value`, -1 or 1 */
} HandVerb;

typedef struct {
    HandVerb verb;
    int32_t value;
} HandEdit;

/* `outline` is the template's. The cursor follows what was edited. After a refusal the template
 * may be partly frozen, so work on a copy. */
bool hand_edit_apply(Template *template, const Outline *outline, EditCursor *cursor, HandEdit edit,
                     Error *error);

static inline bool hand_edit_is_to_notes(HandEdit edit) {
    return edit.verb >= HAND_SET_ACTION && edit.verb <= HAND_MOVE_NOTE;
}

#endif
