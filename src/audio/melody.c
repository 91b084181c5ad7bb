#include "audio/melody.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"

enum { OCTAVE = 12 };

/* "drop 2" and "Chorus" count too. */
static Passage passage_named(const char *name) {
    static const struct {
        const char *word;
        Passage passage;
    } WORDS[] = {{"intro", PASSAGE_INTRO}, {"outro", PASSAGE_INTRO}, {"build", PASSAGE_BUILD},
                 {"drop", PASSAGE_DROP},   {"chorus", PASSAGE_DROP}, {"break", PASSAGE_BREAK},
                 {"bridge", PASSAGE_BREAK}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (strncasecmp(name, WORDS[i].word, strlen(WORDS[i].word)) == 0) {
            return WORDS[i].passage;
        }
    }
    return PASSAGE_PLAIN;
}

/* A stretch can begin a little after its chunk, so a bar belongs to the one at its middle. */
static const Stretch *stretch_of_bar(const Track *track, int32_t beats, int64_t bar) {
    return track_stretch_at(track, (GROOVE_BAR_BEATS + bar * beats) * BEAT - beats * BEAT / 2);
}

static MelodyBar describe_bar(const Track *track, int32_t beats, int64_t bar) {
    const Stretch *stretch = stretch_of_bar(track, beats, bar);
    MelodyBar described = {0};
    if (stretch == NULL || bar == 0) {
        return described;
    }
    described.passage = passage_named(stretch->name);
    described.is_first = stretch_of_bar(track, beats, bar - 1) != stretch;
    while (described.bars_left < 2 &&
           stretch_of_bar(track, beats, bar + described.bars_left + 1) == stretch) {
        described.bars_left++;
    }
    return described;
}

static void add_notes(Melody *melody, const Track *track, int64_t from) {
    int32_t first = track->row_count;
    while (track_row(track, first - 1) != NULL && track_row(track, first - 1)->at >= from) {
        first--;
    }
    for (int32_t i = first; i < track->row_count && melody->note_count < MELODY_MOST_NOTES; i++) {
        const Row *row = track_row(track, i);
        const int64_t press_at = row_press_at(row, row->lane);
        melody->notes[melody->note_count++] =
            (MelodyNote){press_at, row_release_at(row, row->lane) - press_at,
                         ACTIONS[row->action].key, row->lane};
    }
}

/* The opening bar always has four beats. Any other starts and ends as the groove's does, and has
 * the groove's second and third beats in turn between. */
int64_t melody_groove_step(const Melody *melody, int64_t step, int32_t steps_per_beat) {
    const int64_t beat = step / steps_per_beat - GROOVE_BAR_BEATS;
    if (beat < 0 || melody->bar_beats == 0) {
        return step;
    }
    const int64_t place = beat % melody->bar_beats;
    const int64_t played = place == 0                       ? 0
                           : place == melody->bar_beats - 1 ? GROOVE_BAR_BEATS - 1
                                                            : 2 - place % 2;
    return ((1 + beat / melody->bar_beats) * GROOVE_BAR_BEATS + played) * steps_per_beat +
           step % steps_per_beat;
}

Melody melody_ahead(const Track *track, Physics physics, int64_t at) {
    Melody melody = {.is_on_the_beat = is_on_the_beat(physics)};
    if (!melody.is_on_the_beat) {
        return melody;
    }
    const Stretch *stretch = track_stretch_at(track, at + GROOVE_BAR_BEATS * BEAT);
    melody.bar_beats =
        stretch != NULL && stretch->bar_beats > 0 ? stretch->bar_beats : GROOVE_BAR_BEATS;
    melody.first_bar = melody_groove_step(&melody, at / BEAT, 1) / GROOVE_BAR_BEATS;
    add_notes(&melody, track, at - BEAT);
    for (size_t i = 0; i < COUNT_OF(melody.bars); i++) {
        melody.bars[i] = describe_bar(track, melody.bar_beats, melody.first_bar + (int64_t)i);
    }
    for (int32_t i = track->tempo_count - 1;
         track_tempo(track, i) != NULL && track_tempo(track, i)->at > at; i--) {
        melody.next_tempo = *track_tempo(track, i);
    }
    return melody;
}

/* The tune traces the route: it rises from the left lane to the right, a jump is above that and a
 * duck below. A hold goes on up or down the chord at each half beat, and stops at its release. */
int32_t melody_strikes(const MelodyNote *note, Chord chord, double frames_per_beat,
                       Strike strikes[MELODY_MOST_STRIKES]) {
    int32_t degree = 6 + note->lane;
    int32_t direction = 0;
    if (note->key == GAME_KEY_JUMP) {
        direction = 1;
    } else if (note->key == GAME_KEY_DUCK) {
        direction = -1;
    }
    degree += 2 * direction;
    const float pan = 0.45F * (float)(note->lane - LANE_MIDDLE);
    const int32_t count = (int32_t)min_i64(1 + note->hold / (BEAT / 2), MELODY_MOST_STRIKES);
    for (int32_t i = 0; i < count; i++) {
        /* The last of a hold's notes is the release, so it is a little louder than the others. */
        const float level = i == 0 ? 1.0F : i == count - 1 ? 0.55F : 0.3F;
        const int32_t pitch = chord_pitch(chord, degree + direction * (i % 3)) + OCTAVE;
        strikes[i] =
            (Strike){INSTRUMENT_LEAD, pitch, level, pan, (int32_t)(i * frames_per_beat / 2)};
    }
    return count;
}

/* Whether the level divides this beat in another way than the groove, in threes against twos. */
static bool is_beat_divided_otherwise(const Melody *melody, int64_t beat, int32_t steps_per_beat) {
    for (int32_t i = 0; i < melody->note_count; i++) {
        const int64_t at = melody->notes[i].at;
        if (at / BEAT == beat && at % (BEAT / steps_per_beat) != 0) {
            return true;
        }
    }
    return false;
}

/* How loud an instrument of the groove is in a passage, so that the tune stays in front. */
static float level_in(Passage passage, Instrument instrument) {
    if (instrument == INSTRUMENT_KEYS) {
        static const float KEYS[] = {[PASSAGE_PLAIN] = 0.45F,
                                     [PASSAGE_INTRO] = 0,
                                     [PASSAGE_BUILD] = 0.3F,
                                     [PASSAGE_DROP] = 0.8F,
                                     [PASSAGE_BREAK] = 0.8F};
        return KEYS[passage];
    }
    if (instrument == INSTRUMENT_BASS) {
        static const float BASS[] = {[PASSAGE_PLAIN] = 0.9F,
                                     [PASSAGE_INTRO] = 0.6F,
                                     [PASSAGE_BUILD] = 0.6F,
                                     [PASSAGE_DROP] = 1.2F,
                                     [PASSAGE_BREAK] = 0};
        return BASS[passage];
    }
    return passage == PASSAGE_BREAK ? 0.6F : 1;
}

/* A roll that grows through the last two bars of a build. */
static int32_t add_roll(MelodyBar bar, int32_t place, int32_t steps_per_beat, Strike *strikes) {
    const int32_t bar_steps = GROOVE_BAR_BEATS * steps_per_beat;
    const bool is_left_out = bar.bars_left == 1 && place % steps_per_beat % 2 != 0;
    if (bar.passage != PASSAGE_BUILD || bar.bars_left > 1 || is_left_out) {
        return 0;
    }
    const float progress =
        (float)((1 - bar.bars_left) * bar_steps + place) / (float)(2 * bar_steps);
    strikes[0] =
        (Strike){INSTRUMENT_SNARE, 55 + (int32_t)(12 * progress), 0.15F + 0.5F * progress, 0.1F, 0};
    return 1;
}

int32_t melody_arrange(const Melody *melody, int64_t step, int32_t steps_per_beat, Strike *strikes,
                       int32_t count) {
    if (!melody->is_on_the_beat) {
        return count;
    }
    const int32_t bar_steps = GROOVE_BAR_BEATS * steps_per_beat;
    const int64_t played = melody_groove_step(melody, step, steps_per_beat);
    const int32_t place = (int32_t)(played % bar_steps);
    const MelodyBar bar = melody->bars[clamp_i64(played / bar_steps - melody->first_bar, 0, 1)];
    /* The groove stops for the last beat before a drop. */
    const bool is_pause =
        bar.passage == PASSAGE_BUILD && bar.bars_left == 0 && place > bar_steps - steps_per_beat;
    if (is_pause || (step % steps_per_beat != 0 &&
                     is_beat_divided_otherwise(melody, step / steps_per_beat, steps_per_beat))) {
        return 0;
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        strikes[i].level *= level_in(bar.passage, strikes[i].instrument);
        if (strikes[i].level > 0) {
            strikes[kept++] = strikes[i];
        }
    }
    kept += add_roll(bar, place, steps_per_beat, strikes + kept);
    if (bar.is_first && place == 0) {
        strikes[kept++] =
            (Strike){INSTRUMENT_CYMBAL, 0, bar.passage == PASSAGE_DROP ? 1 : 0.4F, -0.3F, 0};
    }
    return kept;
}
