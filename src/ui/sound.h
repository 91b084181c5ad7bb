/* Plays the music and effects of a run. Until there is something that could be heard, these do
 * nothing and make nothing. */
#ifndef UI_SOUND_H
#define UI_SOUND_H

#include "audio/effect.h"
#include "ui/app.h"

/* Once a frame, with the run as it is shown and the intensity of its scene. */
void sound_follow(App *app, Drums drums, int32_t intensity, const Run *run, const Track *track,
                  bool is_moving);
/* For what only a mode knows of, during a run. */
void sound_play(const App *app, SoundEffect effect);
/* On a pause, and on leaving the play screen. */
void sound_stop(App *app);
void sound_close(App *app);

#endif
