/* A stretch of a format 2 level, as notes and coins with no regard to chunks. Every edit on the
 * timeline copies a clip, changes it and writes it back, so no edit moves another note in time. */
#ifndef FEATURES_EDITOR_TIMELINE_CLIP_H
#define FEATURES_EDITOR_TIMELINE_CLIP_H

#include "features/editor/model/outline.h"

/* Ticks count from the start of the clip. A zeroed Clip is empty and ready. */
typedef struct {
    int32_t ticks;
    Note *notes;
    size_t note_count;
    size_t note_capacity;
    PlacedCoin *coins;
    size_t coin_count;
    size_t coin_capacity;
} Clip;

Clip clip_copy(const Outline *outline, TickRange range);
void clip_free(Clip *clip);
bool clip_is_empty(const Clip *clip);
void clip_add_note(Clip *clip, Note note);
void clip_add_coin(Clip *clip, PlacedCoin coin);
/* Swaps left and right. */
void clip_mirror(Clip *clip);

/* What a write first removes from the stretch that it covers. */
typedef enum { CLIP_REPLACES_ALL, CLIP_REPLACES_NOTES, CLIP_REPLACES_NOTHING } ClipReplaces;

/* Writes the clip at a tick of the level, and lengthens the level if it must. `outline` gives the
 * template's chunks their times. After a refusal the template is partly changed, so use a copy. */
bool clip_write(const Clip *clip, int32_t tick, ClipReplaces replaces, Template *template,
                const Outline *outline, Error *error);
/* Adds whole bars to the end of the level until it lasts to `tick`. */
bool timeline_lengthen(Template *template, const Outline *outline, int32_t tick, Error *error);

#endif
