/* One sounding note. Every instrument is a sine wave, modulated by a second sine wave and mixed
 * with filtered noise. Instruments differ only in their parameters. */
#ifndef AUDIO_VOICE_H
#define AUDIO_VOICE_H

#include <stdbool.h>
#include <stdint.h>

enum { SOUND_RATE = 44100 };

typedef enum {
    INSTRUMENT_KICK,
    INSTRUMENT_SNARE,
    INSTRUMENT_RIM,
    INSTRUMENT_HAT,
    INSTRUMENT_OPEN_HAT,
    INSTRUMENT_TOM,
    INSTRUMENT_BASS,
    INSTRUMENT_KEYS,
    INSTRUMENT_PLUCK,
    INSTRUMENT_REED,
    INSTRUMENT_BELL,
    INSTRUMENT_ZAP,
    INSTRUMENT_CRASH,
    INSTRUMENT_LEAD,
    INSTRUMENT_CYMBAL,
    INSTRUMENT_COUNT
} Instrument;

typedef struct {
    Instrument instrument;
    int32_t pitch; /* a MIDI note number; 0 for a drum's own */
    float level;
    float pan;            /* -1 left to 1 right */
    int32_t delay_frames; /* before it starts */
} Strike;

/* A zeroed Voice is silent. */
typedef struct {
    Strike strike;
    float envelope;
    float attack;
    float bend;
    float colour;
    float step;
    float phase;
    float colour_phase;
    float rumble;
    uint32_t noise;
} Voice;

typedef struct {
    float left;
    float right;
} SoundFrame;

/* How loud the instrument's echo is beside the note itself; 0 for none. */
float voice_echo(Instrument instrument);

Voice voice_start(Strike strike);
bool voice_is_sounding(const Voice *voice);
/* Adds the next `count` frames to `mix`. */
void voice_render(Voice *voice, float gain, SoundFrame *mix, int32_t count);

#endif
