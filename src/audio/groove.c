#include "audio/groove.h"

enum { MINOR = 3, MAJOR = 4, FIFTH = 7, OCTAVE = 12, CHORD_TONES = 3, PHRASE_BARS = 4 };
enum { F1 = 29, G1 = 31, A1 = 33, B_FLAT1 = 34, B1 = 35, C2 = 36, D2 = 38, E2 = 40 };

/* Each line is one bar, a character a step.
 *   kick   X loud, x soft
 *   snare  X loud, x a ghost note, r the rim
 *   hat    X loud, x soft, o open
 *   bass   the degree of the chord
 *   keys   X the whole chord, or a degree
 * Every beat has a kick or a snare on it, since the player times presses by them. */
typedef struct {
    int32_t steps_per_beat;
    const char *kick;
    const char *snare;
    const char *hat;
    const char *bass;
    const char *keys;
    Chord chords[PHRASE_BARS];
} Groove;

// clang-format off
static const Groove GROOVES[DRUMS_COUNT] = {
    [DRUMS_PULSE] = {4,
        "X...X...X...X...",
        "....r.......r...",
        "..X...X...X...Xx",
        "..0...0...0...3.",
        "3.2.4.2.5.2.4.2.",
        {{A1, MINOR}, {F1, MAJOR}, {C2, MAJOR}, {G1, MAJOR}}},
    [DRUMS_ROCK] = {4,
        "X.......X.x.....",
        "....X.......X...",
        "X.x.X.x.X.x.X.o.",
        "0.0.0.0.0.0.2.3.",
        "X.....X.....X...",
        {{E2, MINOR}, {C2, MAJOR}, {G1, MAJOR}, {D2, MAJOR}}},
    [DRUMS_DISCO] = {4,
        "X...X...X...X...",
        "....X.......X...",
        "xxo.xxo.xxo.xxo.",
        "0.3.0.3.0.3.0.32",
        "...X..X....X..X.",
        {{D2, MINOR}, {G1, MINOR}, {B_FLAT1, MAJOR}, {A1, MINOR}}},
    [DRUMS_SHUFFLE] = {3,
        "X....xX.....",
        "...X.....X.x",
        "X.xX.xX.xX.x",
        "0..1..2..3.2",
        "..X..X..X..X",
        {{A1, MAJOR}, {D2, MAJOR}, {A1, MAJOR}, {E2, MAJOR}}},
    [DRUMS_BREAKS] = {4,
        "X.x.....x.X.....",
        "....X..x.x..X..x",
        "X.x.X.x.X.o.X.x.",
        "0..0...3..0...2.",
        "X......4..3...2.",
        {{B1, MINOR}, {B1, MINOR}, {G1, MAJOR}, {A1, MAJOR}}},
    [DRUMS_SAMBA] = {4,
        "x..xX..xx..xX..x",
        "r.r..r.r.r..r.r.",
        "XxxXXxxXXxxXXxxX",
        "0..02..20..02..2",
        "X.X..X.X.X..X...",
        {{C2, MAJOR}, {A1, MINOR}, {D2, MINOR}, {G1, MAJOR}}},
};
// clang-format on

int32_t groove_steps_per_beat(Drums drums) {
    return GROOVES[drums].steps_per_beat;
}

Chord groove_chord(Drums drums, int64_t beat) {
    /* The first bar counts in, on the last chord, which leads into the first. */
    return GROOVES[drums].chords[(beat / GROOVE_BAR_BEATS + PHRASE_BARS - 1) % PHRASE_BARS];
}

int32_t chord_pitch(Chord chord, int32_t degree) {
    const int32_t tones[CHORD_TONES] = {0, chord.third, FIFTH};
    return chord.root + degree / CHORD_TONES * OCTAVE + tones[degree % CHORD_TONES];
}

static float level_of(char mark) {
    return mark == 'x' ? 0.45F : 1;
}

static int32_t add_drums(const Groove *groove, int32_t place, Strike *strikes) {
    const char kick = groove->kick[place];
    const char snare = groove->snare[place];
    const char hat = groove->hat[place];
    int32_t count = 0;
    if (kick != '.') {
        strikes[count++] = (Strike){INSTRUMENT_KICK, 0, kick == 'x' ? 0.7F : 1, 0, 0};
    }
    if (snare != '.') {
        const Instrument drum = snare == 'r' ? INSTRUMENT_RIM : INSTRUMENT_SNARE;
        strikes[count++] = (Strike){drum, 0, level_of(snare), -0.1F, 0};
    }
    if (hat != '.') {
        const Instrument cymbal = hat == 'o' ? INSTRUMENT_OPEN_HAT : INSTRUMENT_HAT;
        strikes[count++] = (Strike){cymbal, 0, level_of(hat), 0.3F, 0};
    }
    return count;
}

static int32_t add_keys(char mark, Chord chord, Strike *strikes) {
    if (mark == '.') {
        return 0;
    }
    if (mark != 'X') {
        const int32_t pitch = chord_pitch(chord, mark - '0') + OCTAVE;
        strikes[0] = (Strike){INSTRUMENT_KEYS, pitch + OCTAVE, 1.3F, -0.25F, 0};
        return 1;
    }
    /* Each tone in the octave from G, so that one chord moves to the next by small steps. */
    const int32_t lowest = G1 + 2 * OCTAVE;
    for (int32_t i = 0; i < CHORD_TONES; i++) {
        const int32_t pitch = lowest + (chord_pitch(chord, i) + 3 * OCTAVE - lowest) % OCTAVE;
        strikes[i] = (Strike){INSTRUMENT_KEYS, pitch, 0.9F, 0.35F * (float)(i - 1), 0};
    }
    return CHORD_TONES;
}

int32_t groove_strikes(Drums drums, int64_t step, int32_t intensity,
                       Strike strikes[GROOVE_MOST_STRIKES]) {
    const Groove *groove = &GROOVES[drums];
    const int32_t bar_steps = GROOVE_BAR_BEATS * groove->steps_per_beat;
    const int32_t place = (int32_t)(step % bar_steps);
    const int64_t bar = step / bar_steps;
    const Chord chord = groove_chord(drums, step / groove->steps_per_beat);
    int32_t count = add_drums(groove, place, strikes);
    /* Drums alone count in, and then the bass joins. */
    if (bar > 0 && groove->bass[place] != '.') {
        strikes[count++] = (Strike){
            INSTRUMENT_BASS, chord_pitch(chord, groove->bass[place] - '0') + OCTAVE, 0.8F, 0, 0};
    }
    if (intensity >= 1) {
        count += add_keys(groove->keys[place], chord, strikes + count);
    }
    if (intensity >= 2) {
        strikes[count++] = (Strike){INSTRUMENT_HAT, 0, place % 2 == 0 ? 0.2F : 0.4F, -0.4F, 0};
    }
    if (intensity >= GROOVE_MOST_INTENSITY) {
        const int32_t pitch = chord_pitch(chord, "01232123"[place % 8] - '0') + 4 * OCTAVE;
        strikes[count++] =
            (Strike){INSTRUMENT_PLUCK, pitch, 0.22F, place % 2 == 0 ? 0.5F : -0.5F, 0};
    }
    /* A run down the toms ends each phrase. */
    const int32_t steps_left = bar_steps - place;
    if (bar % PHRASE_BARS == 0 && steps_left < groove->steps_per_beat) {
        strikes[count++] =
            (Strike){INSTRUMENT_TOM, 43 + 4 * steps_left, 1, 0.3F * (float)(steps_left - 2), 0};
    }
    return count;
}
