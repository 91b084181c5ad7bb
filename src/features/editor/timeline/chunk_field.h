/* The settings of one chunk of a format 2 level, as lines of a form. Each function is about the
 * chunk at the cursor, and each change is one step to undo. */
#ifndef FEATURES_EDITOR_TIMELINE_CHUNK_FIELD_H
#define FEATURES_EDITOR_TIMELINE_CHUNK_FIELD_H

#include "features/editor/model/model.h"

typedef enum {
    CHUNK_FIELD_NAME,
    CHUNK_FIELD_REPEAT,
    CHUNK_FIELD_CHECKPOINT,
    CHUNK_FIELD_BPM,
    CHUNK_FIELD_LOOK, /* plus a part of the look */
    CHUNK_FIELD_BEATS = CHUNK_FIELD_LOOK + LOOK_PART_COUNT,
    CHUNK_FIELD_REST,
    CHUNK_FIELD_SOURCE,
    CHUNK_FIELD_PHRASE,
    CHUNK_FIELD_COUNT
} ChunkField;

const char *chunk_field_label(ChunkField field);
const char *chunk_field_help(ChunkField field);

typedef struct {
    char text[CHUNK_NAME_BYTES + 16];
    bool
        is_own; /* false if it is inherited from the level or the chunk before, or does not apply */
} ChunkValue;

ChunkValue chunk_field_value(const EditorModel *model, ChunkField field);

/* For a field that is picked from a list: how many choices it has, and otherwise 0. */
int32_t chunk_field_choice_count(const EditorModel *model, ChunkField field);
ChunkValue chunk_field_choice(const EditorModel *model, ChunkField field, int32_t choice);
int32_t chunk_field_chosen(const EditorModel *model, ChunkField field);

/* These say on the status line why a value is refused, and return whether it was taken. */
bool chunk_field_choose(EditorModel *model, ChunkField field, int32_t choice);
bool chunk_field_step(EditorModel *model, ChunkField field, int32_t by);
/* An empty text takes the setting away. */
bool chunk_field_type(EditorModel *model, ChunkField field, const char *text);

#endif
