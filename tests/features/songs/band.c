#include "features/songs/band.h"

#include <math.h>
#include <stdlib.h>

#include "audio/recording.h"
#include "audio/synth.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"

typedef struct {
    float *samples;
    int32_t count;
    Rng rng;
} Tape;

typedef struct {
    double hertz; /* 0 for noise */
    double volume;
    double seconds;
    double decay; /* the time in which it falls to a third */
} Sound;

static double bpm_at(const BandPlan *plan, int32_t beat) {
    if (plan->last_bpm == 0) {
        return plan->bpm;
    }
    if (plan->change_beat > 0) {
        return beat < plan->change_beat ? plan->bpm : plan->last_bpm;
    }
    return plan->bpm + (plan->last_bpm - plan->bpm) * beat / plan->beats;
}

double band_seconds_at(const BandPlan *plan, double beat) {
    double seconds = plan->silence;
    for (int32_t i = 0; i < beat; i++) {
        seconds += fmin(1, beat - i) * 60 / bpm_at(plan, i);
    }
    return seconds;
}

double band_distance_to_grid(const BandPlan *plan, double seconds) {
    int32_t beat = 0;
    double start = plan->silence;
    while (start + 60 / bpm_at(plan, beat) <= seconds) {
        start += 60 / bpm_at(plan, beat++);
    }
    if (seconds < start) {
        return start - seconds;
    }
    return fabs(remainder(seconds - start, 60 / bpm_at(plan, beat) / (plan->is_swung ? 3 : 4)));
}

static void play(Tape *tape, double seconds, Sound sound) {
    const int32_t first = (int32_t)lround(seconds * SOUND_RATE);
    const int32_t count = min_i32((int32_t)(sound.seconds * SOUND_RATE), tape->count - first);
    const double fade = exp(-1 / (sound.decay * SOUND_RATE));
    double volume = sound.volume;
    for (int32_t i = 0; i < count; i++) {
        const double wave = sound.hertz > 0 ? sin(2 * M_PI * sound.hertz * i / SOUND_RATE)
                                            : 2 * rng_unit(&tape->rng) - 1;
        tape->samples[first + i] += (float)(wave * volume * fmin(1, (count - i) / 300.0));
        volume *= fade;
    }
}

static void play_beat(Tape *tape, const BandPlan *plan, int32_t beat) {
    static const double VERSE[] = {220, 262, 196, 247};
    static const double CHORUS[] = {349, 415, 311, 370};
    const bool is_chorus = beat / BAND_SECTION_BEATS % 2 == 1;
    const double volume = is_chorus ? 1 : 0.3;
    const double root = (is_chorus ? CHORUS : VERSE)[beat / 4 % 4];
    const double now = band_seconds_at(plan, beat);
    const double off_beat = band_seconds_at(plan, beat + (plan->is_swung ? 2.0 / 3 : 0.5));
    if (beat % 2 == 0) {
        play(tape, now, (Sound){60, (beat % 4 == 0 ? 0.5 : 0.35) * volume, 0.2, 0.06});
    } else {
        play(tape, now, (Sound){0, 0.3 * volume, 0.15, 0.04});
    }
    play(tape, now, (Sound){0, 0.06 * volume, 0.04, 0.01});
    play(tape, off_beat, (Sound){0, 0.06 * volume, 0.04, 0.01});
    if (is_chorus && beat % 4 == 0) {
        play(tape, now, (Sound){root, 0.3, band_seconds_at(plan, beat + 2) - now, 20});
    } else if (!is_chorus || beat % 4 > 1) {
        play(tape, now, (Sound){root, 0.2 * volume, 0.15, 0.05});
        play(tape, off_beat, (Sound){root * 1.5, 0.15 * volume, 0.15, 0.05});
    }
}

void band_write_wav(const float *samples, int32_t count, const char *path) {
    Recording recording = {memory_new(2 * (size_t)count, sizeof(int16_t)), count};
    for (int32_t i = 0; i < 2 * count; i++) {
        recording.samples[i] = (int16_t)(clamp_double(samples[i >> 1], -1, 1) * INT16_MAX);
    }
    recording_write_wav(&recording, path);
    free(recording.samples);
}

void band_record(const BandPlan *plan, const char *path) {
    Tape tape = {.count = (int32_t)((band_seconds_at(plan, plan->beats) + 0.5) * SOUND_RATE),
                 .rng = rng_seeded(1, 0)};
    tape.samples = memory_new((size_t)tape.count, sizeof(float));
    for (int32_t beat = 0; beat < plan->beats; beat++) {
        play_beat(&tape, plan, beat);
    }
    band_write_wav(tape.samples, tape.count, path);
    free(tape.samples);
}
