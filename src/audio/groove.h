/* The six beat patterns: drums, a bass line and chords, on a grid of steps from the first beat.
 */
#ifndef AUDIO_GROOVE_H
#define AUDIO_GROOVE_H

#include <stdint.h>

#include "audio/voice.h"
#include "game/level/template.h"

enum { GROOVE_BAR_BEATS = 4, GROOVE_MOST_STRIKES = 10, GROOVE_MOST_INTENSITY = 3 };

typedef struct {
    int32_t root; /* a MIDI note number, an octave below the bass */
    int32_t third;
} Chord;

int32_t groove_steps_per_beat(Drums drums);
Chord groove_chord(Drums drums, int64_t beat);
/* Root, third, fifth, octave and so on upwards, from 0. */
int32_t chord_pitch(Chord chord, int32_t degree);

/* What is played at `step`, which is not negative. Returns how many. At intensity 0 there are drums
 * and bass; 1 adds the keys, 2 a shaker, and 3 a high arpeggio. */
int32_t groove_strikes(Drums drums, int64_t step, int32_t intensity,
                       Strike strikes[GROOVE_MOST_STRIKES]);

#endif
