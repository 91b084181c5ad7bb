/* The round trip where the game cannot measure it. tmux, screen and mosh answer the game's probes
 * themselves, so the player gives the figure, or taps along to have it found. */
#ifndef UI_HIDDEN_LAG_H
#define UI_HIDDEN_LAG_H

#include "ui/app.h"

/* Works on any screen that does not use it, and in a run. */
#define HIDDEN_LAG_KEY "Ctrl-T"

/* Has the player tap along to a beat that they see, and saves what that shows. */
void hidden_lag_measure(App *app);

/* Offers that in a notice, if something hides the distance and no lag is set. */
void hidden_lag_offer(App *app);
/* Takes note of how late a press came, and offers it if the player is steadily off. */
void hidden_lag_note_press(App *app, int64_t late_ms);

#endif
