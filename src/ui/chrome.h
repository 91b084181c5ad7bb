/* Puts a frame together: the screen, with its title line, hint line and notice around it. */
#ifndef UI_CHROME_H
#define UI_CHROME_H

#include "ui/screen.h"

/* Draws the topmost screen and sends it to the terminal. */
void chrome_show(App *app);

/* The menu style of a tone. */
Style chrome_style(Tone tone);

#endif
