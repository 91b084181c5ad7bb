/* The single changes, to one field or one note, that take a level towards an aim. Unlike evolution,
 * this leaves the rest of the level as the designer made it. Gentle changes rank first. */
#ifndef FEATURES_EDITOR_MODEL_TWEAK_H
#define FEATURES_EDITOR_MODEL_TWEAK_H

#include "features/editor/model/model.h"

enum { TWEAKS_KEPT = 5, TWEAK_TEXT_BYTES = 64 };

typedef struct {
    double tries;      /* of the whole level; 0 to aim at the difficulty */
    double difficulty; /* of the hardest chunk, or with `is_for_chunk` of the selected one */
    bool is_for_chunk; /* only the notes of the selected chunk may change */
} TweakAim;

typedef struct {
    EditCursor at;   /* in PANE_FORM for a field, and in PANE_LANES for a note or a lane of one */
    int64_t value;   /* the field's, or an Action, or a Cell */
    Summary summary; /* its difficulty is that which the aim is about */
    double size;     /* 1 is as much as a designer would call a rewrite */
    double miss;     /* the share of the way that is left, and more for the size; lowest first */
} Tweak;

/* It tries every field that is not locked, but for the goal, and every note of the selected chunk
 * and of the hardest. The model must stay as it is meanwhile. Owns nothing. */
typedef struct {
    const EditorModel *model;
    TweakAim aim;
    Summary now;
    int32_t field_count; /* 0 for one chunk */
    int32_t chunks[2];
    int32_t place; /* the fields, then the notes of each chunk */
    int32_t place_count;
    int32_t option; /* at that place */
    Tweak leader;   /* at that place */
    /* The best first: one for a place at most, and only those that help. */
    Tweak best[TWEAKS_KEPT];
    int32_t count;
} TweakSearch;

TweakSearch tweak_search(const EditorModel *model, TweakAim aim);
/* Whether the figures are as near to the aim as evolution would bring them. */
bool tweak_is_reached(TweakAim aim, const Summary *level);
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
