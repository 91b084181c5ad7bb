#include "features/songs/listen/listen.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/songs/listen/beats.h"
#include "features/songs/listen/structure.h"
#include "store/file.h"

enum { MOST_HELD_SLICES = 30, ATTACK_FRAMES = 6 };

/* Onsets are scaled to average under 1, and weaker ones than this are mostly noise. */
static const double LEAST_ONSET = 1.5;

/* The tones that are louder just after a moment than just before it. */
typedef struct {
    double amplitudes[SLICE_PITCHES];
    double energy;
    double pitch; /* their mean, in semitones */
} NewTones;

static NewTones new_tones(const Hearing *hearing, double seconds) {
    const HeardSlice *before = &hearing->slices[hearing_slice_at(hearing, seconds - 0.13)];
    const HeardSlice *after = &hearing->slices[hearing_slice_at(hearing, seconds + 0.13)];
    NewTones tones = {0};
    for (int32_t pitch = 0; pitch < SLICE_PITCHES; pitch++) {
        if (after->pitches[pitch] > 2 * before->pitches[pitch]) {
            const double amplitude = after->pitches[pitch];
            tones.amplitudes[pitch] = amplitude;
            tones.energy += amplitude * amplitude;
            tones.pitch += amplitude * amplitude * pitch;
        }
    }
    tones.pitch /= tones.energy + 1e-15;
    return tones;
}

/* How long the tones keep half their amplitude, if they are a fair part of all that is heard. */
static double held_length(const Hearing *hearing, double seconds, const NewTones *tones) {
    const int32_t first = hearing_slice_at(hearing, seconds + 0.13);
    double power = 0;
    for (int32_t band = 0; band < SLICE_BANDS; band++) {
        power += hearing->slices[first].bands[band];
    }
    if (tones->energy <= power / 12) {
        return 0;
    }
    int32_t last = first;
    for (; last + 1 < hearing->slice_count && last < first + MOST_HELD_SLICES; last++) {
        double left = 0;
        for (int32_t pitch = 0; pitch < SLICE_PITCHES; pitch++) {
            const double amplitude = tones->amplitudes[pitch];
            left += amplitude * fmin(amplitude, hearing->slices[last + 1].pitches[pitch]);
        }
        if (left < tones->energy / 2) {
            break;
        }
    }
    return last == first ? 0 : (last + 0.5) * FRAMES_PER_SLICE * hearing->frame_seconds - seconds;
}

/* A bass drum suggests ducking and a snare jumping. Other sounds go right as the tune rises, and
 * left as it falls. */
static Direction direction_of(const Hearing *hearing, int32_t frame, double pitch_change) {
    double rise[REGISTER_COUNT] = {0};
    for (int32_t i = max_i32(0, frame - 2); i <= frame + 2 && i < hearing->frame_count; i++) {
        for (int32_t each = 0; each < REGISTER_COUNT; each++) {
            rise[each] += hearing->frames[i].rise[each];
        }
    }
    if (rise[REGISTER_LOW] > 0.45 * rise[REGISTER_MIDDLE]) {
        return DIRECTION_DOWN;
    }
    if (rise[REGISTER_HIGH] > 0.45 * rise[REGISTER_MIDDLE]) {
        return DIRECTION_UP;
    }
    return pitch_change > 0 ? DIRECTION_RIGHT : DIRECTION_LEFT;
}

/* An accent stands out by how sharply it starts, and by how loud it is for its part of the song. */
static double strength_of(const Hearing *hearing, int32_t frame) {
    enum { AROUND_FRAMES = 200 };
    double attack = 0;
    for (int32_t i = frame; i < frame + ATTACK_FRAMES && i < hearing->frame_count; i++) {
        attack = fmax(attack, hearing->frames[i].power);
    }
    double loudest = attack + 1e-15;
    const int32_t end = min_i32(frame + AROUND_FRAMES, hearing->frame_count);
    for (int32_t i = max_i32(0, frame - AROUND_FRAMES); i < end; i++) {
        loudest = fmax(loudest, hearing->frames[i].power);
    }
    return sqrt(hearing->onsets[frame] / 16.0) * pow(attack / loudest, 0.2);
}

void listen_for_accents(const Hearing *hearing, Rhythm *rhythm) {
    size_t capacity = 0;
    double last_pitch = 0;
    for (int32_t frame = 0; frame < hearing->frame_count; frame++) {
        if (hearing->onsets[frame] < LEAST_ONSET || !hearing_is_onset(hearing, frame)) {
            continue;
        }
        const double seconds = frame * hearing->frame_seconds;
        const NewTones tones = new_tones(hearing, seconds);
        rhythm->accents = memory_reserve(rhythm->accents, &capacity,
                                         (size_t)rhythm->accent_count + 1, sizeof(Accent));
        rhythm->accents[rhythm->accent_count++] =
            (Accent){seconds, held_length(hearing, seconds, &tones), strength_of(hearing, frame),
                     direction_of(hearing, frame, tones.pitch - last_pitch)};
        last_pitch = tones.energy > 0 ? tones.pitch : last_pitch;
    }
}

bool listen_to_song(const char *path, Listener *listener, RhythmHints hints, Rhythm *rhythm,
                    Error *error) {
    *rhythm = (Rhythm){0};
    Hearing hearing;
    if (listener == NULL) {
        listener = listener_start(path, error);
    }
    if (listener == NULL || !listener_finish(listener, &hearing, error)) {
        return false;
    }
    const bool has_beat = beats_find(&hearing, hints, rhythm);
    if (has_beat) {
        structure_find(&hearing, hints, rhythm);
        listen_for_accents(&hearing, rhythm);
        text_copy(rhythm->title, sizeof rhythm->title, hearing.info.title);
        text_copy(rhythm->artist, sizeof rhythm->artist, hearing.info.artist);
    }
    hearing_free(&hearing);
    return has_beat ||
           file_error(error, path,
                      "has no beat that can be heard; if you know its tempo, give --bpm");
}
