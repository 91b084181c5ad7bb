/* Remembers what the screen shows, and writes the bytes that turn it into the next frame. No I/O.
 *
 * For the moving picture it stands in for ncurses' refresh, which costs several times the processor
 * time and more bytes: this ignores the foreground of blanks, and paints what changed in the order
 * that takes the fewest changes of colour and moves of the cursor. */
#ifndef TERM_PAINTER_H
#define TERM_PAINTER_H

#include "term/caps.h"
#include "term/output.h"
#include "term/pen.h"

typedef struct Painter Painter;

/* `caps` must outlive it. */
Painter *painter_new(const Caps *caps);
void painter_free(Painter *painter);

/* Also forgets what the screen shows, so the next frame clears it first. */
void painter_resize(Painter *painter, int32_t width, int32_t height);

/* Adds nothing if nothing changed. `colours` is as in Caps. */
void painter_paint(Painter *painter, const Grid *grid, int32_t colours, Output *output);
/* Puts the cursor and the pen into a known state, after something else has used them. */
void painter_home(Painter *painter, Output *output);

#endif
