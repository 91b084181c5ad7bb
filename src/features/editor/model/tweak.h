/* The single changes, to one field or one note, that take a level nearest to a difficulty. Unlike
 * evolution, this leaves the rest of the level as the designer made it. */
#ifndef FEATURES_EDITOR_MODEL_TWEAK_H
#define FEATURES_EDITOR_MODEL_TWEAK_H

#include "features/editor/model/model.h"

enum { TWEAKS_KEPT = 5, TWEAK_TEXT_BYTES = 64 };

typedef struct {
    EditCursor at; /* in PANE_FORM for a field, and in PANE_LANES for a note or a lane of one */
    int64_t value; /* the field's, or an Action, or a Cell */
    Summary summary;
    double miss; /* the distance from the target; the lowest ranks first */
} Tweak;

/* It tries every field that is not locked, but for the goal, and every note of the hardest chunk.
 * The model must stay as it is meanwhile. Owns nothing. */
typedef struct {
    const EditorModel *model;
    double target;
    int32_t chunk;
    int32_t place; /* the form's fields, then the chunk's notes */
    int32_t place_count;
    int32_t option; /* at that place */
    Tweak leader;   /* at that place */
    /* The best first: one for a place at most, and only those that help. */
    Tweak best[TWEAKS_KEPT];
    int32_t count;
} TweakSearch;

TweakSearch tweak_search(const EditorModel *model, double target);
/* Evaluates one change. Returns whether there are more. */
bool tweak_search_step(TweakSearch *search);

/* The model's level with the change made. The caller frees it. */
Template tweak_template(const EditorModel *model, const Tweak *tweak);
/* Goes to the place and makes the change, as one step to undo. */
void tweak_take(EditorModel *model, const Tweak *tweak);
/* "Chorus size 4 to 2". Returns `out`. */
const char *tweak_describe(const EditorModel *model, const Tweak *tweak,
                           char out[TWEAK_TEXT_BYTES]);

#endif
