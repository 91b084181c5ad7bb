/* Plays the music and effects of a run. Until there is something that could be heard, these do
 * nothing and make nothing. */
#ifndef UI_SOUND_H
#define UI_SOUND_H

#include "audio/effect.h"
#include "ui/app.h"

/* Has sound_follow play the level's song in place of the synthesised music, until sound_close_song.
 * If the level names a song that cannot be played, a notice says so, once for each song. */
void sound_open_song(App *app, const Template *level);
void sound_close_song(App *app);

/* Once a frame, with the run as it is shown and the intensity of its scene. */
void sound_follow(App *app, Drums drums, int32_t intensity, const Run *run, const Track *track,
                  bool is_moving);
/* For what only a mode knows of, during a run. */
void sound_play(const App *app, SoundEffect effect);
bool sound_can_play_music(const App *app);
/* Once a frame, for a plain beat with no audio offset. One falls at every multiple of `beat_ms`. */
void sound_keep_beat(App *app, int64_t elapsed_ms, int32_t beat_ms);
/* On a pause, and on leaving the play screen. */
void sound_stop(App *app);
void sound_close(App *app);

#endif
