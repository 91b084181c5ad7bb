#include "audio/voice.h"

#include <math.h>

#include "base/number.h"

#define INAUDIBLE 0.004F

/* Times are those of a fall to about a third. */
typedef struct {
    int32_t pitch;
    float tone;
    float noise;
    float noise_cut; /* from 0 for all of the noise to 1 for only its top */
    float fade_ms;
    float bend; /* how far above its pitch it starts, as a share of it */
    float bend_ms;
    float colour; /* how hard the second sine bends the first, in turns */
    float colour_ratio;
    float colour_ms;
    float echo;
} Patch;

static const Patch PATCHES[INSTRUMENT_COUNT] = {
    [INSTRUMENT_KICK] = {33, 1.0F, 0, 0, 85, 3.0F, 14, 0.10F, 3, 6, 0},
    [INSTRUMENT_SNARE] = {55, 0.35F, 0.50F, 0.15F, 55, 0.6F, 10, 0.10F, 1.6F, 30, 0},
    [INSTRUMENT_RIM] = {79, 0.40F, 0.15F, 0.3F, 14, 0.2F, 4, 0.25F, 2.3F, 10, 0},
    [INSTRUMENT_HAT] = {0, 0, 0.45F, 0.7F, 14, 0, 1, 0, 1, 1, 0},
    [INSTRUMENT_OPEN_HAT] = {0, 0, 0.32F, 0.7F, 70, 0, 1, 0, 1, 1, 0},
    [INSTRUMENT_TOM] = {50, 0.55F, 0.03F, 0.1F, 75, 0.5F, 25, 0.05F, 1.5F, 20, 0},
    [INSTRUMENT_BASS] = {0, 0.45F, 0, 0, 170, 0, 1, 0.36F, 1, 160, 0},
    [INSTRUMENT_KEYS] = {0, 0.11F, 0, 0, 280, 0, 1, 0.22F, 1, 200, 0.30F},
    [INSTRUMENT_PLUCK] = {0, 0.42F, 0, 0, 95, 0, 1, 0.28F, 2, 50, 0.22F},
    [INSTRUMENT_REED] = {0, 0.42F, 0, 0, 130, 0.12F, 22, 0.25F, 2, 300, 0},
    [INSTRUMENT_BELL] = {0, 0.26F, 0, 0, 170, 0, 1, 0.14F, 3, 70, 0.25F},
    [INSTRUMENT_ZAP] = {0, 0.30F, 0, 0, 70, 3.0F, 40, 0.20F, 0.5F, 200, 0},
    [INSTRUMENT_CRASH] = {31, 0.60F, 0.45F, 0.02F, 150, 2.5F, 70, 0.50F, 1.41F, 160, 0},
    [INSTRUMENT_LEAD] = {0, 0.50F, 0.04F, 0.6F, 140, 0, 1, 0.32F, 1, 90, 0},
    [INSTRUMENT_CYMBAL] = {0, 0, 0.30F, 0.55F, 420, 0, 1, 0, 1, 1, 0},
};

/* `turns` is above -1. Two parabolas, squared off to within a thousandth of a sine. */
static float sine(float turns) {
    const float x = turns + 1 - (float)(int32_t)(turns + 1) - 0.5F;
    const float rough = 16 * x * (fabsf(x) - 0.5F);
    return rough * (0.775F + 0.225F * fabsf(rough));
}

static float kept_per_frame(float fall_ms) {
    return expf(-1000 / (fall_ms * SOUND_RATE));
}

static float wrapped(float turns) {
    return turns - (float)(int32_t)turns;
}

float voice_echo(Instrument instrument) {
    return PATCHES[instrument].echo;
}

Voice voice_start(Strike strike) {
    const Patch *patch = &PATCHES[strike.instrument];
    const int32_t pitch = strike.pitch != 0 ? strike.pitch : patch->pitch;
    return (Voice){.strike = strike,
                   .envelope = 1,
                   .bend = patch->bend,
                   .colour = patch->colour,
                   .step = 440 * exp2f((float)(pitch - 69) / 12) / SOUND_RATE,
                   .noise = 1};
}

bool voice_is_sounding(const Voice *voice) {
    return voice->envelope > INAUDIBLE;
}

static float next_noise(Voice *voice, float cut) {
    voice->noise = voice->noise * 1664525U + 1013904223U;
    const float white = (float)(voice->noise >> 8U) / 8388608 - 1;
    voice->rumble += cut * (white - voice->rumble);
    return white - voice->rumble;
}

void voice_render(Voice *voice, float gain, SoundFrame *mix, int32_t count) {
    const Patch *patch = &PATCHES[voice->strike.instrument];
    const int32_t waited = min_i32(voice->strike.delay_frames, count);
    const float fade = kept_per_frame(patch->fade_ms);
    const float unbend = kept_per_frame(patch->bend_ms);
    const float uncolour = kept_per_frame(patch->colour_ms);
    gain *= voice->strike.level;
    voice->strike.delay_frames -= waited;
    for (int32_t i = waited; i < count; i++) {
        const float step = voice->step * (1 + voice->bend);
        voice->phase = wrapped(voice->phase + step);
        voice->colour_phase = wrapped(voice->colour_phase + step * patch->colour_ratio);
        /* About a millisecond, so that a note starts without a click. */
        voice->attack += 0.04F * (1 - voice->attack);
        const float tone = sine(voice->phase + voice->colour * sine(voice->colour_phase));
        const float value =
            gain * voice->attack * voice->envelope *
            (patch->tone * tone + patch->noise * next_noise(voice, patch->noise_cut));
        mix[i].left += value * (1 - voice->strike.pan);
        mix[i].right += value * (1 + voice->strike.pan);
        voice->envelope *= fade;
        voice->bend *= unbend;
        voice->colour *= uncolour;
    }
    /* Before they reach the tiny numbers that some CPUs are slow at. */
    voice->bend = voice->bend < 1e-6F ? 0 : voice->bend;
    voice->colour = voice->colour < 1e-6F ? 0 : voice->colour;
}
