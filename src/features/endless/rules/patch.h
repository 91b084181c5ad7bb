/* One patch of Endless: its curve, its tempo, its theme and its notes, and the scale on which the
 * notes are measured against the curve. */
#ifndef FEATURES_ENDLESS_RULES_PATCH_H
#define FEATURES_ENDLESS_RULES_PATCH_H

#include <stdint.h>

#include "features/endless/rules/curve.h"
#include "game/level/layout.h"

enum {
    PATCH_BEATS = 100,
    PATCH_POINT_BEATS = PATCH_BEATS / (CURVE_POINTS - 1),
};

/* What a patch is mostly made of, so that one feels unlike the next. */
typedef struct {
    const char *name;
    int32_t weights[RULES_1_ACTION_COUNT];
} PatchTheme;

/* A gene is the note that starts on its beat, unless an earlier note still covers that beat. So a
 * gene keeps its place on the curve whatever happens to the others. */
typedef struct {
    uint8_t genes[PATCH_BEATS];
} Genome;

typedef struct {
    int32_t index;
    int32_t bpm_milli;
    const PatchTheme *theme;
    DifficultyCurve curve;
    Genome genome;
} Patch;

/* Draws the curve, the tempo and the theme. The patch has no notes yet. */
Patch patch_draw(uint32_t seed, int32_t index);
const PatchTheme *patch_theme(uint32_t seed, int32_t index);
int32_t patch_bpm_milli(int32_t index);
int64_t patch_start(int32_t index);
/* The patch that the position is in; the opening beats count as the first. */
int32_t patch_index_at(int64_t at);

int32_t patch_curve_milli(const Patch *patch, int32_t beat);
/* The note that starts on `beat`; none if it would reach beyond the patch. */
Action patch_note(const Genome *genome, int32_t beat);

/* Lays the patch's notes from the layout's position, which is on one of its beats, up to the next
 * control point or just beyond. */
void patch_lay(const Patch *patch, Layout *layout, Chunk *chunk);

/* Turns the hazard of the obstacle on each beat into the pressure on each beat: hazard per beat,
 * in 25ths. An obstacle adds pressure up to one control point away, and less with distance. */
void patch_pressure(const int32_t hazards[PATCH_BEATS], int32_t pressure[PATCH_BEATS]);

/* The curve's scale against the evaluator's, both ways. Empty track has a difficulty of 5; at 20
 * the chance of a hit is 6% a second, and at 95 it is 42%. */
int32_t patch_pressure_for(int32_t difficulty_milli, int32_t bpm_milli);
double patch_difficulty_of(int32_t pressure, int32_t bpm_milli);

#endif
