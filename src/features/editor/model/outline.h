/* A level as the notes of its chunks, generated and hand-written alike. Unlike a forecast it also
 * has what lies beyond the goal, since that can be edited too. */
#ifndef FEATURES_EDITOR_MODEL_OUTLINE_H
#define FEATURES_EDITOR_MODEL_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>

#include "game/level/field.h"
#include "game/level/layout.h"

typedef enum { PANE_FORM, PANE_CHUNKS, PANE_LANES, PANE_DETAIL, PANE_COUNT } Pane;

enum { LANE_WHOLE_NOTE = -1 };

/* Each label is at most five columns wide. */
extern const char *const LANE_LABELS[LANE_COUNT];

/* Where the designer is. Each pane keeps its place while another has the keys. */
typedef struct {
    Pane pane; /* PANE_COUNT on a model that is only looked at */
    FieldId field;
    int32_t chunk;
    int32_t note;
    int32_t lane; /* or LANE_WHOLE_NOTE */
} EditCursor;

typedef struct {
    Layout start;
    size_t first_note;
    int32_t note_count;
    int32_t played_count; /* the notes before the finish */
    bool is_written;
} OutlineChunk;

/* A zeroed Outline is empty and ready. */
typedef struct {
    OutlineChunk *chunks;
    int32_t chunk_count;
    size_t chunk_capacity;
    Note *notes;
    size_t note_count;
    size_t note_capacity;
} Outline;

/* Gives at least one chunk. Of a template that fails template_check, it gives only the hand-written
 * chunks or else the first, and none as played. */
void outline_make(Outline *outline, const Template *template);
void outline_free(Outline *outline);

const Note *outline_notes(const Outline *outline, int32_t chunk);
/* All of the chunk, as if no goal cut it short. */
void outline_lay(const Outline *outline, int32_t chunk, Chunk *laid);
/* NULL for an empty beat. */
const Row *outline_row_of(const Chunk *laid, int32_t note);

#endif
