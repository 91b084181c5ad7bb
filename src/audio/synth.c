#include "audio/synth.h"

#include <math.h>

#include "base/number.h"
#include "game/match.h"

enum { BLOCK_FRAMES = 128 };

/* A smaller gap to the game is closed over about CATCH_UP_FRAMES; a larger one is jumped. */
static const double JUMP_BEATS = 0.4;
static const double CATCH_UP_FRAMES = SOUND_RATE * 0.25;
/* A step that is missed by this little, as after a pause, is still played. */
static const double GRACE_STEPS = 0.6;

static const float ECHO_PAN = 0.7F;

static float gain_of(int32_t volume) {
    /* Squared, since loudness is heard on a scale that is nearer to that. */
    const float share = (float)clamp_i32(volume, 0, 100) / 100;
    return 0.6F * share * share;
}

void synth_set_volumes(Synth *synth, int32_t music, int32_t effects) {
    synth->music.gain = gain_of(music);
    synth->effects.gain = gain_of(effects);
}

void synth_set_melody(Synth *synth, const Melody *melody) {
    synth->melody = *melody;
}

static double beats_per_frame_at(int32_t bpm_milli) {
    return max_i32(1, bpm_milli) / (60000.0 * SOUND_RATE);
}

static double beat_at(const Synth *synth, int64_t at) {
    return (double)(synth->melody.is_on_the_beat ? at : at - DOWNBEAT_AT) / (double)BEAT;
}

void synth_follow(Synth *synth, Drums drums, int64_t at, int32_t bpm_milli) {
    const double beat = beat_at(synth, at);
    if (!synth->is_playing || drums != synth->drums || fabs(beat - synth->beat) > JUMP_BEATS) {
        synth->beat = beat;
        synth->tune_beat = beat - GRACE_STEPS / groove_steps_per_beat(drums);
        synth->next_step =
            (int64_t)fmax(0, ceil(beat * groove_steps_per_beat(drums) - GRACE_STEPS));
    }
    synth->drums = drums;
    synth->is_playing = true;
    synth->behind = beat - synth->beat;
    synth->beats_per_frame = beats_per_frame_at(bpm_milli);
    synth->unsteered_frames = 0;
}

void synth_rest(Synth *synth) {
    synth->is_playing = false;
}

static void take_quietest_voice(Bus *bus, Strike strike) {
    Voice *quietest = &bus->voices[0];
    for (int32_t v = 1; v < SYNTH_VOICES; v++) {
        const Voice *voice = &bus->voices[v];
        if (voice->envelope * voice->strike.level < quietest->envelope * quietest->strike.level) {
            quietest = &bus->voices[v];
        }
    }
    *quietest = voice_start(strike);
}

/* An echo is the note again from the other side, a step short of a beat later, and so in time. */
static void play(Synth *synth, Bus *bus, const Strike *strikes, int32_t count,
                 int32_t delay_frames) {
    const double beat_frames = synth->is_playing ? 1 / synth->beats_per_frame : SOUND_RATE / 3.0;
    const double echo_frames = beat_frames - beat_frames / groove_steps_per_beat(synth->drums);
    for (int32_t i = 0; i < count && bus->gain > 0; i++) {
        Strike strike = strikes[i];
        strike.delay_frames += delay_frames;
        take_quietest_voice(bus, strike);
        strike.level *= voice_echo(strike.instrument);
        strike.pan = strike.pan > 0 ? -ECHO_PAN : ECHO_PAN;
        strike.delay_frames += (int32_t)echo_frames;
        if (strike.level > 0) {
            take_quietest_voice(bus, strike);
        }
        synth->is_ringing = true;
    }
}

static double next_step_beat(const Synth *synth) {
    return (double)synth->next_step / groove_steps_per_beat(synth->drums);
}

static Chord chord_at(const Synth *synth, double beat) {
    return groove_chord(synth->drums,
                        melody_groove_step(&synth->melody, (int64_t)fmax(0, beat), 1));
}

void synth_play_effect(Synth *synth, SoundEffect effect) {
    const bool waits = synth->is_playing && synth->music.gain > 0 && effect < EFFECT_COIN;
    const double beat = waits ? fmax(synth->beat, next_step_beat(synth)) : synth->beat;
    Strike strikes[EFFECT_MOST_STRIKES];
    int32_t count = effect_strikes(effect, chord_at(synth, beat), strikes);
    if (waits && synth->melody.is_on_the_beat) {
        count = 1;
        strikes[0].level *= 0.3F;
    }
    play(synth, &synth->effects, strikes, count,
         waits ? (int32_t)((beat - synth->beat) / synth->beats_per_frame) : 0);
}

bool synth_is_sounding(const Synth *synth) {
    return synth->is_playing || synth->is_ringing;
}

static void play_tune(Synth *synth, double end, double pace) {
    for (int32_t i = 0; i < synth->melody.note_count; i++) {
        const MelodyNote *note = &synth->melody.notes[i];
        const double beat = beat_at(synth, note->at);
        if (beat >= synth->tune_beat && beat < end) {
            Strike strikes[MELODY_MOST_STRIKES];
            const int32_t count =
                melody_strikes(note, chord_at(synth, beat), 1 / synth->beats_per_frame, strikes);
            play(synth, &synth->music, strikes, count,
                 (int32_t)fmax(0, (beat - synth->beat) / pace));
        }
    }
    synth->tune_beat = end;
}

static void advance_music(Synth *synth, int32_t frame_count) {
    /* A change of tempo takes effect on its beat, without waiting for the game's next frame. */
    const TempoChange change = synth->melody.next_tempo;
    if (change.bpm_milli > 0 && synth->beat + synth->behind >= beat_at(synth, change.at)) {
        synth->beats_per_frame = beats_per_frame_at(change.bpm_milli);
    }
    const double pull = clamp_double(synth->behind / CATCH_UP_FRAMES, -synth->beats_per_frame / 2,
                                     synth->beats_per_frame / 2);
    const double pace = synth->beats_per_frame + pull;
    const double end = synth->beat + pace * frame_count;
    for (; next_step_beat(synth) < end; synth->next_step++) {
        Strike strikes[GROOVE_MOST_STRIKES + MELODY_MOST_STRIKES];
        const int32_t steps = groove_steps_per_beat(synth->drums);
        int32_t count = groove_strikes(synth->drums,
                                       melody_groove_step(&synth->melody, synth->next_step, steps),
                                       synth->intensity, strikes);
        count = melody_arrange(&synth->melody, synth->next_step, steps, strikes, count);
        play(synth, &synth->music, strikes, count,
             (int32_t)fmax(0, (next_step_beat(synth) - synth->beat) / pace));
    }
    play_tune(synth, end, pace);
    synth->beat = end;
    synth->behind -= pull * frame_count;
    synth->unsteered_frames += frame_count;
    synth->is_playing = synth->unsteered_frames < SOUND_RATE;
}

static void mix_bus(Synth *synth, Bus *bus, SoundFrame *mix, int32_t frame_count) {
    for (int32_t v = 0; v < SYNTH_VOICES; v++) {
        if (voice_is_sounding(&bus->voices[v])) {
            voice_render(&bus->voices[v], bus->gain, mix, frame_count);
            synth->is_ringing = true;
        }
    }
}

/* Rounds off the peaks rather than cutting them. */
static int16_t to_sample(float value) {
    const float x = value < -1.5F ? -1.5F : value > 1.5F ? 1.5F : value;
    return (int16_t)(32000 * (x - x * x * x * 4 / 27));
}

void synth_render(Synth *synth, int16_t *samples, int32_t frame_count) {
    for (int32_t done = 0; done < frame_count; done += BLOCK_FRAMES) {
        const int32_t count = min_i32(BLOCK_FRAMES, frame_count - done);
        SoundFrame mix[BLOCK_FRAMES] = {{0}};
        synth->is_ringing = false;
        if (synth->is_playing) {
            advance_music(synth, count);
        }
        mix_bus(synth, &synth->music, mix, count);
        mix_bus(synth, &synth->effects, mix, count);
        for (int32_t i = 0; i < count; i++) {
            *samples++ = to_sample(mix[i].left);
            *samples++ = to_sample(mix[i].right);
        }
    }
}
