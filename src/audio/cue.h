/* Sound effects: what each one plays, and which ones a run has earned. They are made of the tones
 * of the music's chord, so that a good run adds a tune to it. */
#ifndef AUDIO_CUE_H
#define AUDIO_CUE_H

#include <stdint.h>

#include "audio/groove.h"
#include "game/rules/run.h"

/* Below CUE_COIN, a Cue is the Action that was passed. */
typedef enum {
    CUE_COIN = ACTION_COUNT,
    CUE_ENERGY,
    CUE_HIT,
    CUE_WIN,
    CUE_BANK,
    CUE_BOOST,
    CUE_FIRE,
    CUE_BURST,
    CUE_ALARM,
    CUE_COUNT
} Cue;

enum { CUE_MOST_STRIKES = 8, CUE_MOST_AT_ONCE = 5 };

int32_t cue_strikes(Cue cue, Chord chord, Strike strikes[CUE_MOST_STRIKES]);

/* How far a run has been heard. The picture of a run can be rewound a little, and what it then
 * shows again must not sound twice. A zeroed one is ready. */
typedef struct {
    int64_t now_ms;
    Tally tally;
    int32_t hits;
    bool has_won;
} CueMarks;

/* The cues for what is new in `run`. Returns how many. */
int32_t cue_news(CueMarks *marks, const Run *run, const Track *track, Cue cues[CUE_MOST_AT_ONCE]);

#endif
