/* What a level adds to the music when its presses are on the beat: a tune that plays its notes, and
 * an arrangement that follows its chunks. It is a copy, so the synthesiser never reads the track.
 */
#ifndef AUDIO_MELODY_H
#define AUDIO_MELODY_H

#include <stdbool.h>
#include <stdint.h>

#include "audio/groove.h"
#include "game/rules/track.h"

enum { MELODY_MOST_NOTES = 16, MELODY_MOST_STRIKES = 5 };

typedef struct {
    int64_t at; /* the ideal press */
    int64_t hold;
    GameKey key;
    int32_t lane;
} MelodyNote;

/* It is known by the chunk's name. */
typedef enum { PASSAGE_PLAIN, PASSAGE_INTRO, PASSAGE_BUILD, PASSAGE_DROP, PASSAGE_BREAK } Passage;

typedef struct {
    Passage passage;
    bool is_first;     /* of its chunk */
    int32_t bars_left; /* in its chunk after this one, counted up to 2 */
} MelodyBar;

/* A zeroed Melody adds nothing. */
typedef struct {
    bool is_on_the_beat;
    int32_t note_count;
    MelodyNote notes[MELODY_MOST_NOTES];
    int32_t bar_beats; /* 0 for the groove's own */
    int64_t first_bar;
    MelodyBar bars[2];
    TempoChange next_tempo; /* its tempo is 0 if none is laid */
} Melody;

/* For a runner at `at`, from a beat behind them on. */
Melody melody_ahead(const Track *track, Physics physics, int64_t at);

/* The groove's patterns have bars of four beats. This is the step of them that is played at `step`
 * of a level, whose bars may be shorter or longer. With one step a beat it maps beats. */
int64_t melody_groove_step(const Melody *melody, int64_t step, int32_t steps_per_beat);

/* The tune's note, and for a hold its swell until the release. Returns how many strikes. */
int32_t melody_strikes(const MelodyNote *note, Chord chord, double frames_per_beat,
                       Strike strikes[MELODY_MOST_STRIKES]);

/* Changes the `count` strikes that the groove has at `step` to suit the level. There must be room
 * for MELODY_MOST_STRIKES more. Returns the new count. */
int32_t melody_arrange(const Melody *melody, int64_t step, int32_t steps_per_beat, Strike *strikes,
                       int32_t count);

#endif
