/* Writing generated chunks into the template, so that they can be edited, and keeping an edit to
 * one chunk from changing others. Chunks are counted as they are played. Each `outline` is that of
 * the template before the edit. */
#ifndef FEATURES_EDITOR_MODEL_FREEZE_H
#define FEATURES_EDITOR_MODEL_FREEZE_H

#include "features/editor/model/outline.h"

/* Puts a copy of `chunk` among the template's chunks. Fails if there are too many. */
bool chunks_insert(Template *template, int32_t index, const WrittenChunk *chunk, Error *error);
void chunks_remove(Template *template, int32_t index);

/* Gives every chunk up to `last` an entry in the template, which leaves the level as it was. Format
 * 1 has to write out their notes; in format 2 they stay generated. */
bool freeze_through(Template *template, const Outline *outline, int32_t last, Error *error);
/* The entry that holds the chunk's notes, which are written out first if they were generated. NULL
 * if there are too many chunks. */
WrittenChunk *freeze_notes(Template *template, const Outline *outline, int32_t chunk, Error *error);

typedef struct {
    int32_t first;
    int32_t last;
} ChunkRange;

/* An edit to notes can move the place where the goal is met, or the lane in which a generated chunk
 * starts. This moves the goal and freezes later chunks, if that keeps the other chunks as they
 * were. */
void freeze_other_chunks(Template *template, const Outline *outline, ChunkRange edited);
/* The first chunk that plays other notes than it did, or -1. It leaves out the edited chunks, and
 * those that repeat them. */
int32_t first_other_change(const Template *template, const Outline *outline, ChunkRange edited);

#endif
