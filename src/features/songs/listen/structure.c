#include "features/songs/listen/structure.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

enum { PITCH_CLASSES = 12, MOST_METRE = 4, LEAST_BARS = 3, MOST_BARS = 16 };

/* What a bar of the wrong length costs, against the evidence for the first beats of bars. */
static const double ODD_BAR_COST = 9;
/* Two sections are the same music if they differ by less than this share of what bars usually do.
 */
static const double SAME_SHARE = 0.55;

/* How a beat or a bar sounds. */
typedef struct {
    double harmony[PITCH_CLASSES]; /* of length 1, or 0 without tones */
    double colour[SLICE_BANDS];    /* the logarithm of the power in each octave */
    double power;
} Character;

static Character character_between(const Hearing *hearing, double from, double to) {
    const int32_t first = hearing_slice_at(hearing, from + 0.05);
    const int32_t last = max_i32(first, hearing_slice_at(hearing, to - 0.1));
    Character character = {0};
    for (int32_t i = first; i <= last; i++) {
        for (int32_t pitch = 0; pitch < SLICE_PITCHES; pitch++) {
            character.harmony[pitch % PITCH_CLASSES] += hearing->slices[i].pitches[pitch];
        }
        for (int32_t band = 0; band < SLICE_BANDS; band++) {
            const double power = (double)hearing->slices[i].bands[band] / (last - first + 1);
            character.colour[band] += power;
            character.power += power;
        }
    }
    double length = 1e-9;
    for (int32_t i = 0; i < PITCH_CLASSES; i++) {
        length = hypot(length, character.harmony[i]);
    }
    for (int32_t i = 0; i < PITCH_CLASSES; i++) {
        character.harmony[i] /= length;
    }
    for (int32_t band = 0; band < SLICE_BANDS; band++) {
        character.colour[band] = log10(character.colour[band] + character.power / 1000 + 1e-9);
    }
    return character;
}

static double squared_distance(const double *a, const double *b, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
}

static double harmony_change(const Character *a, const Character *b) {
    return squared_distance(a->harmony, b->harmony, PITCH_CLASSES);
}

static double colour_change(const Character *a, const Character *b) {
    return squared_distance(a->colour, b->colour, SLICE_BANDS);
}

/* Adds the values to `totals`, in standard deviations from their mean, times `weight`. `least` is
 * a spread so small that it means nothing. */
static void add_standardised(double *totals, const double *values, int32_t count, double weight,
                             double least) {
    double mean = 0;
    double square = 0;
    for (int32_t i = 0; i < count; i++) {
        mean += values[i] / count;
        square += values[i] * values[i] / count;
    }
    const double spread = sqrt(fmax(0, square - mean * mean)) + least;
    for (int32_t i = 0; i < count; i++) {
        totals[i] += weight * clamp_double((values[i] - mean) / spread, -3, 3);
    }
}

/* A bar tends to start with a new chord, a bass drum and a loud sound. The caller frees it. */
static double *weigh_first_beats(const Hearing *hearing, const Rhythm *rhythm) {
    const int32_t count = rhythm->beat_count;
    double *evidence = memory_new((size_t)count, sizeof(double));
    double *chords = memory_new((size_t)count, sizeof(double));
    double *bass = memory_new((size_t)count, sizeof(double));
    double *loudness = memory_new((size_t)count, sizeof(double));
    for (int32_t i = 0; i < count; i++) {
        const double now = rhythm->beats[i].seconds;
        const double length = rhythm->beats[i + 1].seconds - now;
        const Character before = character_between(hearing, now - 2 * length, now);
        const Character after = character_between(hearing, now, now + 2 * length);
        const Character struck = character_between(hearing, now - 0.05, now + 0.2);
        chords[i] = harmony_change(&before, &after);
        bass[i] = fmax(struck.colour[0], struck.colour[1]) - fmax(after.colour[0], after.colour[1]);
        loudness[i] = log10((struck.power + 1e-9) / (after.power + before.power + 1e-9));
    }
    add_standardised(evidence, chords, count, 1, 0.05);
    add_standardised(evidence, bass, count, 0.6, 0.05);
    add_standardised(evidence, loudness, count, 0.3, 0.02);
    free(chords);
    free(bass);
    free(loudness);
    return evidence;
}

/* Gives each beat its place in bars of `metre` beats, by the Viterbi algorithm. A bar may end
 * early at a cost. Returns how well that fits the evidence. */
static double count_bars(const double *evidence, int32_t metre, Rhythm *rhythm) {
    uint8_t *bar_ended_at = memory_new((size_t)rhythm->beat_count, 1);
    double totals[MOST_METRE] = {0};
    for (int32_t beat = 0; beat < rhythm->beat_count; beat++) {
        double best = totals[metre - 1];
        bar_ended_at[beat] = (uint8_t)(metre - 1);
        for (int32_t place = metre - 2; place >= 0; place--) {
            if (totals[place] - ODD_BAR_COST > best) {
                best = totals[place] - ODD_BAR_COST;
                bar_ended_at[beat] = (uint8_t)place;
            }
            totals[place + 1] = totals[place];
        }
        totals[0] = best + evidence[beat];
    }
    int32_t place = 0;
    for (int32_t other = 1; other < metre; other++) {
        place = totals[other] > totals[place] ? other : place;
    }
    const double fit = totals[place];
    for (int32_t beat = rhythm->beat_count - 1; beat >= 0; beat--) {
        rhythm->beats[beat].place_in_bar = place;
        place = place > 0 ? place - 1 : bar_ended_at[beat];
    }
    free(bar_ended_at);
    return fit;
}

/* Bars have four beats, unless three fit clearly better. */
static void find_bars(const Hearing *hearing, RhythmHints hints, Rhythm *rhythm) {
    double *evidence = weigh_first_beats(hearing, rhythm);
    const double in_three = count_bars(evidence, 3, rhythm);
    const double in_four = count_bars(evidence, 4, rhythm);
    const int32_t metre = in_three > 1.5 * in_four + 3 ? 3 : 4;
    count_bars(evidence, metre, rhythm);
    free(evidence);
    if (!hints.has_offset) {
        return;
    }
    int32_t nearest = 0;
    while (nearest + 1 < rhythm->beat_count &&
           rhythm->beats[nearest].seconds < hints.offset - 0.01) {
        nearest++;
    }
    const Beat *beat = &rhythm->beats[nearest];
    const int32_t first = nearest + (int32_t)lround((hints.offset - beat->seconds) /
                                                    (beat[1].seconds - beat->seconds));
    for (int32_t i = 0; i < rhythm->beat_count; i++) {
        rhythm->beats[i].place_in_bar = ((i - first) % metre + metre) % metre;
    }
}

typedef struct {
    int32_t *first_beats; /* one more than `count` */
    Character *characters;
    int32_t count;
    double usual_harmony; /* the mean change from one bar to any other */
    double usual_colour;
} Bars;

static Bars measure_bars(const Hearing *hearing, const Rhythm *rhythm) {
    Bars bars = {.first_beats = memory_new((size_t)rhythm->beat_count + 1, sizeof(int32_t))};
    for (int32_t beat = 0; beat < rhythm->beat_count; beat++) {
        if (beat == 0 || rhythm->beats[beat].place_in_bar == 0) {
            bars.first_beats[bars.count++] = beat;
        }
    }
    bars.first_beats[bars.count] = rhythm->beat_count;
    bars.characters = memory_new((size_t)bars.count, sizeof(Character));
    for (int32_t i = 0; i < bars.count; i++) {
        bars.characters[i] = character_between(hearing, rhythm->beats[bars.first_beats[i]].seconds,
                                               rhythm->beats[bars.first_beats[i + 1]].seconds);
    }
    /* These floors keep a song that never changes from being cut up by its noise. The cap keeps a
     * silent bar from making all the others look alike. */
    bars.usual_harmony = 0.05;
    bars.usual_colour = 0.05;
    const double pairs = (double)bars.count * bars.count;
    for (int32_t a = 0; a < bars.count; a++) {
        for (int32_t b = 0; b < bars.count; b++) {
            bars.usual_harmony += harmony_change(&bars.characters[a], &bars.characters[b]) / pairs;
            bars.usual_colour +=
                fmin(4, colour_change(&bars.characters[a], &bars.characters[b])) / pairs;
        }
    }
    return bars;
}

/* About 1 for two bars taken at random. `harmony_share` is how much of it is their harmony. */
static double bar_difference(const Bars *bars, int32_t a, int32_t b, double harmony_share) {
    const Character *first = &bars->characters[a];
    const Character *second = &bars->characters[b];
    return harmony_share * harmony_change(first, second) / bars->usual_harmony +
           (1 - harmony_share) * fmin(4, colour_change(first, second) / bars->usual_colour);
}

/* Chords change within a section, so it is mostly the colour that must stay the same. Sections of
 * 8 bars cost least, then those of 4, 12 and 16. */
static double section_cost(const Bars *bars, int32_t first, int32_t end) {
    const int32_t length = end - first;
    double spread = 0;
    for (int32_t a = first; a < end; a++) {
        for (int32_t b = first; b < a; b++) {
            spread += bar_difference(bars, a, b, 0.3) / length;
        }
    }
    const bool is_at_edge = first == 0 || end == bars->count;
    if (length == 8) {
        return spread + 0.45;
    }
    if (length % 4 == 0) {
        return spread + (length == 4 ? 0.9 : 1.1);
    }
    return spread + (is_at_edge ? 1.2 : 2.2);
}

/* Returns how many sections there are, and sets the first bar of each, and then the end. */
static int32_t cut_sections(const Bars *bars, int32_t *first_bars) {
    double *costs = memory_new((size_t)bars->count + 1, sizeof(double));
    int32_t *starts = memory_new((size_t)bars->count + 1, sizeof(int32_t));
    for (int32_t end = 1; end <= bars->count; end++) {
        costs[end] = HUGE_VAL;
        for (int32_t first = max_i32(0, end - MOST_BARS); first < end; first++) {
            const bool may_be_short = first == 0 || end == bars->count;
            const double cost = costs[first] + section_cost(bars, first, end);
            if ((may_be_short || end - first >= LEAST_BARS) && cost < costs[end]) {
                costs[end] = cost;
                starts[end] = first;
            }
        }
    }
    int32_t count = 0;
    for (int32_t end = bars->count; end > 0; end = starts[end]) {
        count++;
    }
    for (int32_t i = count, end = bars->count; i >= 0; i--, end = starts[end]) {
        first_bars[i] = end;
    }
    free(costs);
    free(starts);
    return count;
}

/* The earlier section, itself new, that this one follows most closely bar for bar. */
static int32_t find_original(const Bars *bars, const int32_t *first_bars,
                             const SongSection *sections, int32_t section) {
    const int32_t length = first_bars[section + 1] - first_bars[section];
    int32_t original = SECTION_IS_NEW;
    double least = SAME_SHARE;
    for (int32_t other = 0; other < section && length >= LEAST_BARS; other++) {
        const int32_t shared = min_i32(length, first_bars[other + 1] - first_bars[other]);
        if (sections[other].repeats != SECTION_IS_NEW || 2 * shared < length) {
            continue;
        }
        double difference = 0;
        for (int32_t bar = 0; bar < shared; bar++) {
            difference +=
                bar_difference(bars, first_bars[section] + bar, first_bars[other] + bar, 0.6);
        }
        if (difference / shared < least) {
            least = difference / shared;
            original = other;
        }
    }
    return original;
}

static void find_sections(const Hearing *hearing, Rhythm *rhythm) {
    Bars bars = measure_bars(hearing, rhythm);
    int32_t *first_bars = memory_new((size_t)bars.count + 1, sizeof(int32_t));
    rhythm->section_count = cut_sections(&bars, first_bars);
    rhythm->sections = memory_new((size_t)rhythm->section_count, sizeof(SongSection));
    double loudest = 1e-12;
    for (int32_t i = 0; i < rhythm->section_count; i++) {
        const int32_t first = bars.first_beats[first_bars[i]];
        const int32_t end = bars.first_beats[first_bars[i + 1]];
        const Character whole =
            character_between(hearing, rhythm->beats[first].seconds, rhythm->beats[end].seconds);
        rhythm->sections[i] = (SongSection){
            first, end - first, find_original(&bars, first_bars, rhythm->sections, i), whole.power};
        loudest = fmax(loudest, whole.power);
    }
    /* A sound seems half as loud for every 10 dB. */
    for (int32_t i = 0; i < rhythm->section_count; i++) {
        rhythm->sections[i].loudness = pow(rhythm->sections[i].loudness / loudest, 0.3);
    }
    free(first_bars);
    free(bars.first_beats);
    free(bars.characters);
}

void structure_find(const Hearing *hearing, RhythmHints hints, Rhythm *rhythm) {
    find_bars(hearing, hints, rhythm);
    find_sections(hearing, rhythm);
}
