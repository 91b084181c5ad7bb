/* Where the designer is. Each pane keeps its place while another has the keys. */
#ifndef FEATURES_EDITOR_MODEL_CURSOR_H
#define FEATURES_EDITOR_MODEL_CURSOR_H

#include <stdint.h>

#include "game/level/field.h"

typedef enum { PANE_FORM, PANE_CHUNKS, PANE_LANES, PANE_DETAIL, PANE_COUNT } Pane;

enum { LANE_WHOLE_NOTE = -1 };

/* At most five columns each. */
extern const char *const LANE_LABELS[LANE_COUNT];

typedef struct {
    Pane pane; /* PANE_COUNT on a model that is only looked at */
    FieldId field;
    int32_t chunk;
    int32_t note;
    int32_t lane; /* or LANE_WHOLE_NOTE */
} EditCursor;

#endif
