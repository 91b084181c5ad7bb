/* The fine picture, and what its parts draw with.
 *
 * A cell holds at most two colours, one above the other, and a block character puts the edge
 * between them at any eighth of its height. Columns are whole, and heights are in eighths of a row.
 * A band that is at least half a row thick always shows. */
#ifndef VIEW_FINE_FINE_H
#define VIEW_FINE_FINE_H

#include "view/sight.h"

/* `rect` lies inside the grid, and is the size that the sight was taken at. */
void fine_draw(Grid *grid, Rect rect, const Sight *sight);

/* A dot is one column wide and half a row tall, and so about square. */
enum { ROW = 8, DOT = 4 };

typedef struct {
    const Sight *sight;
    const Scene *scene;
    const Camera *camera;
    GridCell *cells;
    int32_t stride;
    int32_t width;
    int32_t height;
} Canvas;

/* The signs of the four keys. */
enum { SIGN_UP = 0x25B2, SIGN_DOWN = 0x25BC, SIGN_LEFT = 0x25C4, SIGN_RIGHT = 0x25BA };

/* In canvas.c. Everything is clipped. `right` is included, and `bottom` is not. */
void canvas_fill(const Canvas *canvas, int32_t left, int32_t right, int32_t top, int32_t bottom,
                 int32_t colour);
/* Fills a whole row with one colour over another. */
void canvas_row(const Canvas *canvas, int32_t y, int32_t upper, int32_t lower);
/* `y` counts dots. */
void canvas_dot(const Canvas *canvas, int32_t x, int32_t y, int32_t colour);
/* One row of dots from `left` to `right`, which are in columns. In true colour, a dot that is
 * partly covered gets part of the colour. */
void canvas_line(const Canvas *canvas, float left, float right, int32_t y, int32_t colour);
/* A slanting line across row `y`, in quarters of a cell. It is `width` columns wide, and its middle
 * is at `upper` in the top half of the row and at `lower` in the bottom half. */
void canvas_slant(const Canvas *canvas, float upper, float lower, float width, int32_t y,
                  int32_t colour);
/* A disc about a point given in columns and rows, with a radius in columns. */
void canvas_disc(const Canvas *canvas, float x, float y, float radius, int32_t colour);
/* A character on the colour that fills most of its cell. `y` counts rows. */
void canvas_glyph(const Canvas *canvas, int32_t x, int32_t y, uint32_t glyph, int32_t colour);

/* A character with a background of its own. */
void canvas_badge(const Canvas *canvas, int32_t x, int32_t y, uint32_t glyph, int32_t colour,
                  int32_t background);

/* A triangle that points the way of a key, `size` dots from its base to its tip, about a point
 * given in columns and eighths. */
void canvas_arrow(const Canvas *canvas, int32_t x, int32_t y, int32_t size, uint32_t sign,
                  int32_t colour);

/* From `from` at 0 to `to` at 256. Without true colour it is the nearer of the two. */
int32_t canvas_mix(const Canvas *canvas, int32_t from, int32_t to, int32_t share);

/* Rows as eighths, rounded to a multiple of `step`. */
static inline int32_t eighths(float rows, int32_t step) {
    return floor_i32(rows * ROW / (float)step + 0.5F) * step;
}

/* In scenery.c. The first fills every cell: the sky, the skyline and the ground. */
void fine_draw_land(const Canvas *canvas);
void fine_draw_props(const Canvas *canvas);

/* In road.c. The second draws the line at the feet and the cues. */
void fine_draw_road(const Canvas *canvas);
void fine_draw_cues(const Canvas *canvas);
/* A patch of road between two depths and two places across it, raised by `blocks`. Its edges move
 * in steps of `step` eighths. */
typedef struct {
    float left;
    float right;
    float front;
    float back;
    float blocks;
} Patch;
void fine_draw_patch(const Canvas *canvas, Patch patch, int32_t step, int32_t colour);

/* In obstacle.c. The backdrop is see-through, and is drawn before anything solid. */
void fine_draw_backdrop(const Canvas *canvas, const Piece *piece);
void fine_draw_obstacle(const Canvas *canvas, const Piece *piece);

#endif
