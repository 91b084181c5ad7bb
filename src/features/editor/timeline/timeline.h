/* What the designer does on the timeline of a format 2 level. Each edit is one step to undo, and
 * says on the status line what it did or why it was refused. */
#ifndef FEATURES_EDITOR_TIMELINE_TIMELINE_H
#define FEATURES_EDITOR_TIMELINE_TIMELINE_H

#include "features/editor/model/model.h"

/* cursor.c: moving and selecting. */

/* Goes to a tick, which may be a few bars beyond the end of the level. */
void timeline_go(EditorModel *model, int32_t tick);
/* The next step of the snap, or a note, coin or chunk that comes sooner. `by` is -1 or 1. */
int32_t timeline_step(const EditorModel *model, int32_t by);
/* The next bar line, and the next note, in the direction `by`. */
int32_t timeline_next_bar(const EditorModel *model, int32_t by);
int32_t timeline_next_note(const EditorModel *model, int32_t by);
/* The step of the snap that is nearest to a time in ticks. */
int32_t timeline_snap(const Outline *outline, int32_t snap, double tick);
/* Makes the snap finer for 1 and coarser for -1. */
void timeline_change_snap(EditorModel *model, int32_t by);
/* "1/2". */
const char *timeline_snap_name(int32_t snap);

/* It runs from the anchor to the cursor, and is empty if nothing is selected. */
TickRange timeline_selection(const EditCursor *cursor);
void timeline_select(EditorModel *model, TickRange range);

/* edit.c: changing notes and coins. */

/* Overwrites the note at the cursor, or one lane of it, and moves on: to the next lane, or after
 * the last lane or a whole note to the next note's place. */
void timeline_type(EditorModel *model, HandEdit edit);
/* Puts a coin in the cursor's lane or the runner's, or takes it away, and moves on. */
void timeline_toggle_coin(EditorModel *model);
/* Clears the selection, or else what is at the cursor. */
void timeline_erase(EditorModel *model);
/* Steps back, and clears what is there. */
void timeline_erase_back(EditorModel *model);

/* These take the selection. Without one they take the cursor's bar, or the bar before if the
 * cursor's is empty, as it is just after a bar has been typed. */
void timeline_copy(EditorModel *model);
void timeline_mirror(EditorModel *model);
/* Writes it again straight after itself, and selects the copy. */
void timeline_repeat(EditorModel *model);

/* Copies the selection and clears it. Without one it clears what is at the cursor. */
void timeline_cut(EditorModel *model);
void timeline_paste(EditorModel *model);
/* Moves the selection, or else the note at the cursor. With `joins_last` this and the last change
 * become one step to undo. Returns whether it moved. */
bool timeline_drag(EditorModel *model, int32_t ticks, bool joins_last);
/* Writes recorded notes over those from `tick` on, and leaves the coins. */
bool timeline_write_take(EditorModel *model, const Clip *take, int32_t tick, bool joins_last);

/* chunks.c: changing chunks. */

/* Starts a new chunk at the cursor, by splitting the one that is there or by adding an empty one.
 * Returns whether the cursor is now on a new chunk. */
bool timeline_new_chunk(EditorModel *model);
/* Adds a chunk to the end of the level that plays the same notes as the selected one. */
void timeline_link_chunk(EditorModel *model);
/* Leaves the level with one empty bar. */
void timeline_clear(EditorModel *model);

/* For hand_edit_apply, which passes format 2 on to these. */
bool timeline_apply_to_note(Template *template, const Outline *outline, const EditCursor *cursor,
                            HandEdit edit, Error *error);
bool timeline_apply_to_chunk(Template *template, const Outline *outline, EditCursor *cursor,
                             HandEdit edit, Error *error);

#endif
