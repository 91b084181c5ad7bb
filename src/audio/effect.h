/* Sound effects: what each one plays, and which ones a run has earned. They are made of the tones
 * of the music's chord, so that a good run adds a tune to it. */
#ifndef AUDIO_EFFECT_H
#define AUDIO_EFFECT_H

#include <stdint.h>

#include "audio/groove.h"
#include "game/rules/run.h"

/* Below EFFECT_COIN, a SoundEffect is the Action that was passed. */
typedef enum {
    EFFECT_COIN = ACTION_COUNT,
    EFFECT_ENERGY,
    EFFECT_HIT,
    EFFECT_WIN,
    EFFECT_BANK,
    EFFECT_BOOST,
    EFFECT_FIRE,
    EFFECT_BURST,
    EFFECT_ALARM,
    EFFECT_COUNT
} SoundEffect;

enum { EFFECT_MOST_STRIKES = 8, EFFECT_MOST_AT_ONCE = 5 };

int32_t effect_strikes(SoundEffect effect, Chord chord, Strike strikes[EFFECT_MOST_STRIKES]);

/* How far a run has been heard. The picture of a run can be rewound a little, and what it then
 * shows again must not sound twice. A zeroed one is ready. */
typedef struct {
    int64_t now_ms;
    Tally tally;
    int32_t hits;
    bool has_won;
} HeardSoFar;

/* The effects for what is new in `run`. Returns how many. */
int32_t effects_since(HeardSoFar *heard, const Run *run, const Track *track,
                      SoundEffect effects[EFFECT_MOST_AT_ONCE]);

#endif
