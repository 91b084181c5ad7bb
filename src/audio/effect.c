#include "audio/effect.h"

#include <stddef.h>

#include "base/number.h"

/* A larger step in time than these means a new attempt, or a seek in a replay. */
enum { REWIND_MOST_MS = 700, FRAME_MOST_MS = 1500 };

typedef struct {
    Instrument instrument;
    int32_t octave;
    const char *degrees; /* of the chord, one after another */
    int32_t apart_ms;
    float pan;
} Phrase;

/* Jumps go up and ducks go down, by more notes the longer they are. */
static const Phrase PHRASES[EFFECT_COUNT] = {
    [ACTION_NONE] = {INSTRUMENT_PLUCK, 2, "0", 0, 0},
    [ACTION_LEFT] = {INSTRUMENT_PLUCK, 3, "0", 0, -0.6F},
    [ACTION_RIGHT] = {INSTRUMENT_PLUCK, 3, "2", 0, 0.6F},
    [ACTION_SHORT_JUMP] = {INSTRUMENT_PLUCK, 3, "13", 55, 0},
    [ACTION_MEDIUM_JUMP] = {INSTRUMENT_PLUCK, 3, "123", 55, 0},
    [ACTION_LONG_JUMP] = {INSTRUMENT_PLUCK, 3, "01234", 55, 0},
    [ACTION_HIGH_JUMP] = {INSTRUMENT_PLUCK, 3, "036", 70, 0},
    [ACTION_SHORT_DUCK] = {INSTRUMENT_REED, 2, "20", 55, 0},
    [ACTION_MEDIUM_DUCK] = {INSTRUMENT_REED, 2, "320", 60, 0},
    [ACTION_LONG_DUCK] = {INSTRUMENT_REED, 2, "43210", 60, 0},
    [EFFECT_COIN] = {INSTRUMENT_BELL, 4, "23", 65, 0.2F},
    [EFFECT_ENERGY] = {INSTRUMENT_BELL, 3, "235", 40, -0.2F},
    [EFFECT_HIT] = {INSTRUMENT_CRASH, 0, "0", 0, 0},
    [EFFECT_WIN] = {INSTRUMENT_BELL, 3, "01232356", 110, 0},
    [EFFECT_BANK] = {INSTRUMENT_BELL, 3, "023456", 45, 0},
    [EFFECT_BOOST] = {INSTRUMENT_REED, 2, "0123456", 35, 0},
    [EFFECT_FIRE] = {INSTRUMENT_ZAP, 3, "0", 0, 0},
    [EFFECT_BURST] = {INSTRUMENT_SNARE, 2, "320", 45, 0},
    [EFFECT_ALARM] = {INSTRUMENT_REED, 3, "22", 120, 0},
};

int32_t effect_strikes(SoundEffect effect, Chord chord, Strike strikes[EFFECT_MOST_STRIKES]) {
    const Phrase *phrase = &PHRASES[effect];
    int32_t count = 0;
    for (; count < EFFECT_MOST_STRIKES && phrase->degrees[count] != '\0'; count++) {
        const int32_t pitch =
            chord_pitch(chord, phrase->degrees[count] - '0') + 12 * phrase->octave;
        strikes[count] = (Strike){phrase->instrument, pitch, 1, phrase->pan,
                                  count * phrase->apart_ms * SOUND_RATE / 1000};
    }
    return count;
}

static Action action_passed(const Run *run, const Track *track) {
    const Row *row = track_row(track, run->next_row - 1);
    if (row == NULL) {
        return ACTION_NONE;
    }
    const Action in_lane = CELLS[row->cells[run->row_lane]].action;
    return in_lane != ACTION_NONE || run->row_lane != row->lane ? in_lane : row->action;
}

static bool has_risen(int32_t *mark, int32_t count) {
    const bool risen = count > *mark;
    *mark = max_i32(*mark, count);
    return risen;
}

int32_t effects_since(HeardSoFar *heard, const Run *run, const Track *track,
                      SoundEffect effects[EFFECT_MOST_AT_ONCE]) {
    const int32_t hits = run->revivals + (run->status == RUN_HIT);
    const bool has_won = run->status == RUN_WON;
    if (run->now_ms < heard->now_ms - REWIND_MOST_MS ||
        run->now_ms > heard->now_ms + FRAME_MOST_MS) {
        *heard = (HeardSoFar){run->now_ms, run->tally, hits, has_won};
    }
    int32_t count = 0;
    if (has_risen(&heard->tally.rows, run->tally.rows)) {
        effects[count++] = (SoundEffect)action_passed(run, track);
    }
    if (has_risen(&heard->tally.coins, run->tally.coins)) {
        effects[count++] = EFFECT_COIN;
    }
    if (has_risen(&heard->tally.energy, run->tally.energy)) {
        effects[count++] = EFFECT_ENERGY;
    }
    if (has_risen(&heard->hits, hits)) {
        effects[count++] = EFFECT_HIT;
    }
    if (has_won && !heard->has_won) {
        effects[count++] = EFFECT_WIN;
    }
    heard->has_won |= has_won;
    heard->now_ms = run->now_ms;
    return count;
}
