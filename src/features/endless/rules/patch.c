#include "features/endless/rules/patch.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"

enum { FIRST_BPM_MILLI = 80000, BPM_MILLI_PER_POINT = 1600, THEME_STREAM = 0x5448454d };

/* With x the difficulty above EMPTY, hazard a second is x (LINEAR + SQUARE x) / 1000. The square
 * keeps peaks and breaks as marked at a high tempo, where every obstacle counts for more. */
enum { EMPTY_MILLI = 5000, LINEAR = 3600, SQUARE = 28, REACH = PATCH_POINT_BEATS };

/* The weights are in the order of Action. The first patch always has the first theme. */
static const PatchTheme FIRST_THEME = {"Warm-up", {0, 4, 4, 6, 1, 0, 0, 5, 1, 0}};
static const PatchTheme THEMES[] = {
    {"Slalom", {0, 8, 8, 2, 1, 1, 0, 3, 0, 0}},      {"Hurdles", {0, 2, 2, 8, 6, 2, 1, 1, 0, 0}},
    {"Tunnels", {0, 2, 2, 1, 1, 0, 0, 6, 5, 6}},     {"Big air", {0, 2, 2, 2, 3, 5, 5, 1, 0, 0}},
    {"Up and down", {0, 1, 1, 6, 5, 1, 0, 7, 1, 2}}, {"Medley", {0, 3, 3, 3, 3, 3, 2, 3, 2, 3}},
};

/* Every theme comes once before any comes again. */
const PatchTheme *patch_theme(uint32_t seed, int32_t index) {
    if (index == 0) {
        return &FIRST_THEME;
    }
    const int32_t count = (int32_t)COUNT_OF(THEMES);
    int32_t unused[COUNT_OF(THEMES)];
    for (int32_t i = 0; i < count; i++) {
        unused[i] = 1;
    }
    Rng rng = rng_seeded(seed, THEME_STREAM);
    int32_t theme = 0;
    for (int32_t turn = 0; turn <= (index - 1) % count; turn++) {
        theme = rng_weighted(&rng, unused, count);
        unused[theme] = 0;
    }
    return &THEMES[theme];
}

int32_t patch_bpm_milli(int32_t index) {
    return FIRST_BPM_MILLI + (curve_base(index) - curve_base(0)) * BPM_MILLI_PER_POINT;
}

Patch patch_draw(uint32_t seed, int32_t index) {
    return (Patch){.index = index,
                   .bpm_milli = patch_bpm_milli(index),
                   .theme = patch_theme(seed, index),
                   .curve = curve_draw(seed, index)};
}

int64_t patch_start(int32_t index) {
    return (OPENING_BEATS + (int64_t)index * PATCH_BEATS) * BEAT;
}

int32_t patch_index_at(int64_t at) {
    return (int32_t)(max_i64(0, at - patch_start(0)) / (PATCH_BEATS * BEAT));
}

int32_t patch_curve_milli(const Patch *patch, int32_t beat) {
    return curve_milli_at(&patch->curve,
                          clamp_i32(beat, 0, PATCH_BEATS) * (CURVE_UNITS / PATCH_BEATS));
}

Action patch_note(const Genome *genome, int32_t beat) {
    const ActionInfo *info = &ACTIONS[genome->genes[beat]];
    /* The last beat stays empty, so that the tempo never changes in the middle of a move. */
    return beat + info->run_up_beats + info->recovery_beats < PATCH_BEATS
               ? (Action)genome->genes[beat]
               : ACTION_NONE;
}

void patch_lay(const Patch *patch, Layout *layout, Chunk *chunk) {
    int32_t beat = (int32_t)((layout->at - patch_start(patch->index)) / BEAT);
    const int32_t end = (beat / PATCH_POINT_BEATS + 1) * PATCH_POINT_BEATS;
    for (chunk->note_count = 0; beat < end; chunk->note_count++) {
        Note *note = &chunk->notes[chunk->note_count];
        *note = (Note){.action = patch_note(&patch->genome, beat)};
        beat += layout_note_beats(note);
    }
    layout_make_legal(chunk->notes, chunk->note_count, layout->lane);
    layout->seed = (uint32_t)rng_hash(layout->seed);
    layout_notes(layout, chunk);
}

/* What lies beyond either end is taken to mirror what lies before it. */
static int32_t mirrored(int32_t beat) {
    return beat < 0 ? -1 - beat : beat < PATCH_BEATS ? beat : 2 * PATCH_BEATS - 1 - beat;
}

void patch_pressure(const int32_t hazards[PATCH_BEATS], int32_t pressure[PATCH_BEATS]) {
    memset(pressure, 0, PATCH_BEATS * sizeof *pressure);
    for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
        for (int32_t away = 1 - REACH; hazards[beat] != 0 && away < REACH; away++) {
            pressure[mirrored(beat + away)] += hazards[beat] * (REACH - max_i32(away, -away));
        }
    }
}

int32_t patch_pressure_for(int32_t difficulty_milli, int32_t bpm_milli) {
    const int64_t x_milli = difficulty_milli - EMPTY_MILLI;
    const int64_t per_second_milli = x_milli * (LINEAR + SQUARE * x_milli / 1000) / 1000;
    return (int32_t)(per_second_milli * 60 * REACH * REACH / bpm_milli);
}

double patch_difficulty_of(int32_t pressure, int32_t bpm_milli) {
    const double per_second_milli = (double)pressure * bpm_milli / (60.0 * REACH * REACH);
    return EMPTY_MILLI / 1000.0 +
           (sqrt(1.0 * LINEAR * LINEAR + 4.0 * SQUARE * per_second_milli) - LINEAR) /
               (2.0 * SQUARE);
}
