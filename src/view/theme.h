/* The styles of menus, forms and panels. They keep the terminal's own background, and their colours
 * are of middling brightness, so that they read on dark and on light themes. */
#ifndef VIEW_THEME_H
#define VIEW_THEME_H

#include "base/grid.h"

extern const Style THEME_PLAIN;
extern const Style THEME_QUIET;
extern const Style THEME_TITLE;
extern const Style THEME_ACCENT;
extern const Style THEME_SELECTED;
extern const Style THEME_GOOD;
extern const Style THEME_WARNING;
extern const Style THEME_BAD;

/* From cool at 0 to hot at 1. */
Style theme_heat(double share);
/* The same ramp in ink, from '.' to '@', for when colour cannot be relied on. */
char theme_heat_glyph(double share);

/* Takes the colour out of a finished frame. The styles above stay distinct, by attributes. */
void theme_to_monochrome(Grid *grid);

#endif
