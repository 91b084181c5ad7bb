/* Plays the music and effects of a run. */
#ifndef UI_SOUND_H
#define UI_SOUND_H

#include "ui/app.h"

/* Once a frame, with the run as it is shown. */
void sound_follow(App *app, Drums drums, const Run *run, bool is_moving);
/* On a pause, and on leaving the play screen. */
void sound_stop(App *app);
void sound_close(App *app);

#endif
