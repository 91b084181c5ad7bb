/* The ASCII picture, and what its parts draw with: styles, and painting that is clipped to the
 * scene's rectangle and uses its coordinates.
 *
 * Whatever stands on the road snaps to a row of the screen, and so changes only when it moves down
 * a row, which keeps frames small. Only the cues move in finer steps. */
#ifndef VIEW_ASCII_ASCII_H
#define VIEW_ASCII_ASCII_H

#include "view/sight.h"

/* `rect` lies inside the grid, and is the size that the sight was taken at. */
void ascii_draw(Grid *grid, Rect rect, const Sight *sight);

/* As a background, this leaves the one that is already there. */
enum { COLOUR_UNDER = -2 };

/* The styles of the scenery. */
typedef enum {
    INK_SKY,
    INK_STAR = INK_SKY + SKY_BANDS,
    INK_SUN,
    INK_SUN_LOW,
    INK_FAR_LAND,
    INK_LAND,
    INK_LAND_EDGE,
    INK_LAND_LIGHT,
    INK_GROUND,
    INK_GLINT,
    INK_COUNT
} Ink;

typedef struct {
    const Sight *sight;
    const Scene *scene;
    const Camera *camera;
    GridCell *cells;
    int32_t stride;
    int32_t width;
    int32_t height;
    bool is_painted; /* backgrounds have colours, so that shapes need no outlines */
    Style inks[INK_COUNT];
} Stage;

/* In stage.c. */
void stage_set(Stage *stage, Grid *grid, Rect rect, const Sight *sight);
/* The style for these colours, less what the scene does without: a thrifty picture has one
 * background and no attributes, and a monochrome one has only the attributes. */
Style stage_style(const Stage *stage, int32_t foreground, int32_t background, uint32_t attributes);
/* The line across the road in the middle of a row. */
Slice stage_slice(const Stage *stage, int32_t y);
/* The row that a depth falls in. */
int32_t stage_row(const Stage *stage, float depth);
/* The row to draw an obstacle or a coin on. Where the cues give the timing, a thrifty picture moves
 * it two rows at a time, and it still meets the line at the feet on time. */
int32_t stage_piece_row(const Stage *stage, float depth);
/* That row or the one above, whichever is an even number of rows from the feet. */
int32_t stage_even_row(const Stage *stage, int32_t y);

/* Both ends are included. */
void stage_span(Stage *stage, int32_t left, int32_t right, int32_t y, char glyph, Style style);
void stage_put(Stage *stage, int32_t x, int32_t y, char glyph, Style style);
/* Repeats `pattern` with its first character on column `anchor`. Spaces are painted. */
void stage_pattern(Stage *stage, int32_t left, int32_t right, int32_t y, const char *pattern,
                   int32_t anchor, Style style);
/* Centred on `x`. Spaces are left as they are. */
void stage_text(Stage *stage, int32_t x, int32_t y, const char *text, Style style);
/* Lines of equal length, each ended by '\n', centred on `x` and standing on `y`. */
void stage_art(Stage *stage, int32_t x, int32_t y, const char *art, bool is_mirrored, Style style);
char glyph_mirrored(char glyph);

/* In sky.c. Fills every row above the horizon. */
void sky_draw(Stage *stage);
/* In props.c. */
void props_draw(Stage *stage);

/* In road.c. The first fills every row from the horizon down. The last draws the line at the feet
 * too. */
void road_draw(Stage *stage);
void road_draw_markers(Stage *stage);
void road_draw_cues(Stage *stage);

/* In obstacle.c. The backdrop lies flat or is see-through, and is drawn before anything solid. */
void obstacle_draw_backdrop(Stage *stage, const Piece *piece);
void obstacle_draw(Stage *stage, const Piece *piece);

/* In runner.c. */
void runner_draw_ghost(Stage *stage, const Ghost *ghost);
void runner_draw(Stage *stage);

#endif
