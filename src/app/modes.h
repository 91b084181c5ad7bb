/* The screens of Endless, Training and Rush. No `mode` here is MODE_LEVEL. */
#ifndef APP_MODES_H
#define APP_MODES_H

#include "ui/play/play.h"

/* From the menu or `play --mode`: runs, results and all, until the player goes back. */
void modes_enter(App *app, Mode mode);

/* One run on the play screen, with no results. The mode completes `spec`. With `replay` set it
 * shows that, with `agent` set the agent plays, and otherwise the person does. */
PlayResult modes_play(App *app, Mode mode, PlaySpec spec);

/* The first run's lesson. */
void modes_teach(App *app);

#endif
