#include "features/endless/rules/patch.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/rng.h"

enum { EMPTY_MILLI = 5000, REACH = PATCH_POINT_BEATS, THEME_STREAM = 0x5448454d, LAST_SUITED = 7 };

/* The weights are in the order of Action. */
const PatchTheme PATCH_THEMES[PATCH_THEME_COUNT] = {
    {"Warm-up", {0, 4, 4, 6, 1, 0, 0, 5, 1, 0}}, {"Slalom", {0, 8, 8, 2, 1, 1, 0, 3, 0, 0}},
    {"Hurdles", {0, 2, 2, 8, 6, 2, 1, 1, 0, 0}}, {"Tunnels", {0, 2, 2, 1, 1, 0, 0, 6, 5, 6}},
    {"Big air", {0, 2, 2, 2, 3, 5, 5, 1, 0, 0}}, {"Up and down", {0, 1, 1, 6, 5, 1, 0, 7, 1, 2}},
    {"Medley", {0, 3, 3, 3, 3, 3, 2, 3, 2, 3}},
};

/* The first patch has the first theme. Every other theme comes once before any comes again. */
static const PatchTheme *draw_theme(uint32_t seed, int32_t index) {
    enum { COUNT = PATCH_THEME_COUNT - 1 };
    if (index == 0) {
        return PATCH_THEMES;
    }
    int32_t unused[COUNT];
    for (int32_t i = 0; i < COUNT; i++) {
        unused[i] = 1;
    }
    Rng rng = rng_seeded(seed, THEME_STREAM);
    int32_t theme = 0;
    for (int32_t turn = 0; turn <= (index - 1) % COUNT; turn++) {
        theme = rng_weighted(&rng, unused, COUNT);
        unused[theme] = 0;
    }
    return &PATCH_THEMES[1 + theme];
}

static int32_t usual_bpm_milli(const EndlessVersion *version, int32_t base_milli) {
    return version->first_bpm_milli +
           (base_milli / 1000 - curve_base(0)) * version->bpm_milli_per_point;
}

static void use_own_stage(Patch *patch, const OwnStage *stage) {
    patch->curve = (DifficultyCurve){0};
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        patch->curve.points_milli[i] = stage->points_milli[i];
        patch->curve.base_milli += stage->points_milli[i];
    }
    patch->curve.base_milli /= CURVE_POINTS;
    patch->bpm_milli =
        clamp_i32(stage->bpm_milli > 0 ? stage->bpm_milli
                                       : usual_bpm_milli(patch->version, patch->curve.base_milli),
                  OWN_LEAST_BPM_MILLI, BPM_MAX_MILLI);
    patch->theme = stage->theme > 0 ? &PATCH_THEMES[stage->theme - 1] : patch->theme;
}

Patch patch_draw(const EndlessPlan *plan, int32_t index) {
    Patch patch = {.version = plan_version(plan),
                   .index = index,
                   .theme = draw_theme(plan->seed, index),
                   .curve = curve_draw(plan->seed, index)};
    patch.bpm_milli = usual_bpm_milli(patch.version, patch.curve.base_milli);
    if (plan->own_count > 0) {
        use_own_stage(&patch, &plan->own[min_i32(index, plan->own_count - 1)]);
    }
    return patch;
}

int64_t patch_start(int32_t index) {
    return (OPENING_BEATS + (int64_t)index * PATCH_BEATS) * BEAT;
}

int32_t patch_index_at(int64_t at) {
    return (int32_t)(max_i64(0, at - patch_start(0)) / (PATCH_BEATS * BEAT));
}

int32_t patch_index_in(const EndlessPlan *plan, int64_t at) {
    return max_i32(plan->first, patch_index_at(at));
}

static int64_t sum_of_hazards(const HazardTable *table, int32_t bpm_milli) {
    const Hazards hazards = hazard_at(table, bpm_milli);
    int64_t sum = 0;
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        sum += hazards.alone[action];
    }
    return sum;
}

int32_t patch_suited_to(const EndlessVersion *version, const HazardTable *own) {
    for (int32_t index = LAST_SUITED; index > 0; index--) {
        const int32_t base_milli = curve_base(index) * 1000;
        const Patch patch = {.version = version, .bpm_milli = usual_bpm_milli(version, base_milli)};
        const int64_t hits_milli =
            patch_pressure_for(&patch, base_milli) * PATCH_BEATS / (REACH * REACH);
        if (hits_milli * sum_of_hazards(own, patch.bpm_milli) <=
            1000 * sum_of_hazards(&HAZARD_REFERENCES[version->rules], patch.bpm_milli)) {
            return index;
        }
    }
    return 0;
}

int32_t patch_curve_milli(const Patch *patch, int32_t beat) {
    return curve_milli_at(&patch->curve,
                          clamp_i32(beat, 0, PATCH_BEATS) * (CURVE_UNITS / PATCH_BEATS));
}

Action patch_note(RulesId rules, const Genome *genome, int32_t beat) {
    const Note note = {.action = (Action)genome->genes[beat]};
    return patch_has_room(beat, sequence_lead_beats(rules, &note),
                          sequence_note_beats(rules, &note))
               ? note.action
               : ACTION_NONE;
}

void patch_lay(const Patch *patch, Layout *layout, Chunk *chunk) {
    int32_t beat = (int32_t)((layout->at - patch_start(patch->index)) / BEAT);
    const int32_t end = (beat / PATCH_POINT_BEATS + 1) * PATCH_POINT_BEATS;
    for (chunk->note_count = 0; beat < end; chunk->note_count++) {
        Note *note = &chunk->notes[chunk->note_count];
        *note = (Note){.action = patch_note(patch->version->rules, &patch->genome, beat)};
        beat += sequence_note_beats(patch->version->rules, note);
    }
    layout_make_legal(chunk->notes, chunk->note_count, layout->lane);
    layout->seed = (uint32_t)rng_hash(layout->seed);
    sequence_lay(layout, chunk);
    /* A designer's tempo can leap, so a hold must be planned at the tempo of its own patch. */
    for (int32_t i = 0; patch->version->has_choices && i < chunk->row_count; i++) {
        chunk->rows[i].bpm_milli = patch->bpm_milli;
    }
}

/* What lies beyond either end is taken to mirror what lies before it. */
static int32_t mirrored(int32_t beat) {
    return beat < 0 ? -1 - beat : beat < PATCH_BEATS ? beat : 2 * PATCH_BEATS - 1 - beat;
}

void patch_pressure(const int32_t hazards[PATCH_BEATS], int32_t pressure[PATCH_BEATS]) {
    memset(pressure, 0, PATCH_BEATS * sizeof *pressure);
    for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
        const int32_t hazard = hazards[beat];
        if (hazard == 0) {
            continue;
        }
        pressure[beat] += hazard * REACH;
        for (int32_t away = 1; away < REACH; away++) {
            pressure[mirrored(beat - away)] += hazard * (REACH - away);
            pressure[mirrored(beat + away)] += hazard * (REACH - away);
        }
    }
}

int32_t patch_pressure_for(const Patch *patch, int32_t difficulty_milli) {
    const int64_t x_milli = difficulty_milli - EMPTY_MILLI;
    const int64_t per_second_milli =
        x_milli * (patch->version->linear + patch->version->square * x_milli / 1000) / 1000;
    return (int32_t)(per_second_milli * 60 * REACH * REACH / patch->bpm_milli);
}

double patch_difficulty_of(const Patch *patch, int32_t pressure) {
    const double linear = patch->version->linear;
    const double square = patch->version->square;
    const double per_second_milli = (double)pressure * patch->bpm_milli / (60.0 * REACH * REACH);
    return EMPTY_MILLI / 1000.0 +
           (sqrt(linear * linear + 4 * square * per_second_milli) - linear) / (2 * square);
}
