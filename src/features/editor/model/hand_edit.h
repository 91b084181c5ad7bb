/* Edits to notes and chunks. Hand-written chunks come first in a level, so each edit begins by
 * freezing the chunk at the cursor and all before it, which leaves the level as it was. */
#ifndef FEATURES_EDITOR_MODEL_HAND_EDIT_H
#define FEATURES_EDITOR_MODEL_HAND_EDIT_H

#include <stdbool.h>

#include "base/error.h"
#include "features/editor/model/outline.h"

typedef enum {
    HAND_FREEZE,
    HAND_UNFREEZE,    /* this chunk and the later ones are generated again */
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

/* What stands in each lane at a note. */
void hand_edit_cells(const Outline *outline, int32_t chunk, int32_t note, Cell cells[LANE_COUNT]);

#endif
