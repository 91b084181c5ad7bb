/* The synthesiser: music that follows a run's beat, and effects over it, as 16-bit stereo samples.
 * It touches no device and allocates nothing.
 *
 * It counts beats in samples, and the game only corrects that count gradually, so the drums stay
 * even when frames do not. */
#ifndef AUDIO_SYNTH_H
#define AUDIO_SYNTH_H

#include <stdbool.h>
#include <stdint.h>

#include "audio/effect.h"
#include "audio/melody.h"

enum { SYNTH_VOICES = 28 };

typedef struct {
    float gain;
    Voice voices[SYNTH_VOICES];
} Bus;

/* A zeroed Synth is ready, with both volumes at 0. */
typedef struct {
    Bus music;
    Bus effects;
    Drums drums;
    int32_t intensity; /* as for groove_strikes; set it at any time */
    Melody melody;
    double tune_beat; /* the notes of the melody before this have been played */
    bool is_playing;
    double beat;
    double beats_per_frame;
    double behind; /* beats still to be made up */
    int64_t next_step;
    int32_t unsteered_frames;
    bool is_ringing;
} Synth;

/* Each from 0 to 100. */
void synth_set_volumes(Synth *synth, int32_t music, int32_t effects);

/* What the level adds to the music. Call it before each synth_follow, if the level adds anything.
 */
void synth_set_melody(Synth *synth, const Melody *melody);
/* Plays the music, with the next frame to be rendered at track position `at`. Call it again as the
 * run goes on: if it is not called for a second, the music stops. */
void synth_follow(Synth *synth, Drums drums, int64_t at, int32_t bpm_milli);
/* Stops the music; its last notes ring out. */
void synth_rest(Synth *synth);
/* The sound of an action waits for the music's next step, and is one soft note if a melody has
 * played the action already. Others start at once. */
void synth_play_effect(Synth *synth, SoundEffect effect);

/* False once there is nothing but silence to render. */
bool synth_is_sounding(const Synth *synth);
/* Left and right in turn, so `samples` holds twice `frame_count`. */
void synth_render(Synth *synth, int16_t *samples, int32_t frame_count);

#endif
