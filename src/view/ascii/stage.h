/* What every part of the ASCII picture draws with: the camera, the inks, and painting that is
 * clipped to the scene's rectangle and uses its coordinates. */
#ifndef VIEW_ASCII_STAGE_H
#define VIEW_ASCII_STAGE_H

#include "view/ascii/ink.h"
#include "view/camera.h"

typedef struct {
    const Scene *scene;
    GridCell *cells;
    int32_t stride;
    int32_t width;
    int32_t height;
    bool is_painted; /* backgrounds have colours, so that shapes need no outlines */
    Camera camera;
    Style inks[INK_COUNT];
} Stage;

/* `rect` lies inside the grid and is not empty. */
void stage_set(Stage *stage, Grid *grid, Rect rect, const Scene *scene);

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
