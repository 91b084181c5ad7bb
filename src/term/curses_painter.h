/* Paints frames through ncurses: every still screen, and the moving picture where term/painter.h
 * is not wanted or does not suit the terminal.
 *
 * ncurses writes into a file in memory, and its bytes go on from there like the other painter's. So
 * it never blocks on a stalled line, and it leaves the terminal's settings and signals alone. */
#ifndef TERM_CURSES_PAINTER_H
#define TERM_CURSES_PAINTER_H

#include "base/grid.h"
#include "term/caps.h"
#include "term/output.h"

typedef struct CursesPainter CursesPainter;

/* One may exist at a time, and `caps` must outlive it. NULL if ncurses cannot start. */
CursesPainter *curses_painter_new(const Caps *caps);
void curses_painter_free(CursesPainter *painter);

/* These two are as painter_resize and painter_paint. */
void curses_painter_resize(CursesPainter *painter, int32_t width, int32_t height);
void curses_painter_paint(CursesPainter *painter, const Grid *grid, int32_t colours,
                          Output *output);

/* Takes over a screen on which the other painter has left `shown`, without painting it again. */
void curses_painter_adopt(CursesPainter *painter, const Grid *shown, int32_t colours,
                          Output *output);

#endif
