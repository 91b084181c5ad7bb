/* What every part of the scene draws with: the camera, and clipped painting in the scene's own
 * coordinates.
 *
 * Each screen row of ground is one slice of the track, and whatever stands on the track snaps to a
 * slice. Outlines therefore meet the road's lines exactly, and a thing changes on the screen only
 * when it moves down a row, which is what keeps frames small. */
#ifndef VIEW_ASCII_STAGE_H
#define VIEW_ASCII_STAGE_H

#include "view/ascii/ink.h"
#include "view/scene.h"

enum { STAGE_MAX_SLICES = 256 };

/* How far the camera sees, in beats from the runner. */
#define STAGE_FAR 8.5F
#define STAGE_NEAR (-0.7F)

typedef struct {
    int32_t y;
    float near;   /* the depth at which things leave this slice for the next, in beats */
    float scale;  /* 1 at the runner */
    float centre; /* the column of the middle of the road */
    float lane;   /* columns per lane */
    float block;  /* rows per block */
} Slice;

typedef struct {
    const Scene *scene;
    GridCell *cells;
    int32_t stride;
    int32_t width;
    int32_t height;
    int32_t horizon;     /* the first row of ground */
    int32_t slice_count; /* from the horizon down, and on past the bottom of the screen */
    const Slice *feet;   /* where the runner stands */
    bool is_painted;     /* backgrounds have colours, so that shapes need no outlines */
    Slice slices[STAGE_MAX_SLICES];
    Style inks[INK_COUNT];
} Stage;

/* `rect` lies inside the grid and is not empty. */
void stage_set(Stage *stage, Grid *grid, Rect rect, const Scene *scene);

/* Beats ahead of the runner. */
float stage_depth(const Stage *stage, int64_t at);
/* Depths out of sight give the first or the last slice. */
const Slice *stage_slice(const Stage *stage, float depth);

static inline int32_t round_i32(float value) {
    return (int32_t)(value < 0 ? value - 0.5F : value + 0.5F);
}

/* Lanes 0, 1 and 2 are at those numbers, so the road runs from -0.5 to 2.5. Both sides of the road
 * round alike. */
static inline int32_t slice_x(const Slice *slice, float lane) {
    return round_i32(slice->centre) + round_i32((lane - 1) * slice->lane);
}

/* The row of something `height` thousandths of a block up. */
static inline int32_t slice_y(const Slice *slice, int32_t height) {
    return slice->y - round_i32((float)height * slice->block / BLOCK);
}

/* Both ends are included. */
void stage_span(Stage *stage, int32_t left, int32_t right, int32_t y, char glyph, int32_t ink);
void stage_put(Stage *stage, int32_t x, int32_t y, char glyph, int32_t ink);
/* Repeats `pattern` with its first character on column `anchor`. Spaces are painted. */
void stage_pattern(Stage *stage, int32_t left, int32_t right, int32_t y, const char *pattern,
                   int32_t anchor, int32_t ink);
/* Centred on `x`. Spaces are left as they are. */
void stage_text(Stage *stage, int32_t x, int32_t y, const char *text, int32_t ink);
/* Lines of equal length, each ended by '\n', centred on `x` and standing on `y`. */
void stage_art(Stage *stage, int32_t x, int32_t y, const char *art, bool is_mirrored, int32_t ink);

char glyph_mirrored(char glyph);

/* From 0 to `bound` - 1, always the same for the same two numbers. */
int32_t stage_scatter(int64_t index, int32_t salt, int32_t bound);

#endif
