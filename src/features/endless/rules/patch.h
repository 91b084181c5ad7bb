/* One patch of Endless: its curve, its tempo, its theme and its notes, and the scale on which the
 * notes are measured against the curve. */
#ifndef FEATURES_ENDLESS_RULES_PATCH_H
#define FEATURES_ENDLESS_RULES_PATCH_H

#include <stdint.h>

#include "features/endless/rules/plan.h"
#include "game/level/sequence.h"

enum {
    PATCH_BEATS = 100,
    PATCH_POINT_BEATS = PATCH_BEATS / (CURVE_POINTS - 1),
};

/* What a patch is mostly made of, so that one feels unlike the next. */
typedef struct {
    const char *name;
    int32_t weights[RULES_1_ACTION_COUNT];
} PatchTheme;

extern const PatchTheme PATCH_THEMES[PATCH_THEME_COUNT];

/* A gene is the note that starts on its beat, unless an earlier note still covers that beat. So a
 * gene keeps its place on the curve whatever happens to the others. */
typedef struct {
    uint8_t genes[PATCH_BEATS];
} Genome;

typedef struct {
    const EndlessVersion *version;
    int32_t index;
    int32_t bpm_milli;
    const PatchTheme *theme;
    DifficultyCurve curve;
    Genome genome;
} Patch;

/* Draws the curve, the tempo and the theme. The patch has no notes yet. */
Patch patch_draw(const EndlessPlan *plan, int32_t index);
int64_t patch_start(int32_t index);
/* The patch that the position is in; the opening beats count as the first. */
int32_t patch_index_at(int64_t at);
/* The same for a run, whose opening beats count as the patch that it starts at. */
int32_t patch_index_in(const EndlessPlan *plan, int64_t at);
/* The last patch, up to the eighth, in which a player with these hazards can expect to lose no more
 * than the one shield that it brings. */
int32_t patch_suited_to(const EndlessVersion *version, const HazardTable *own);

int32_t patch_curve_milli(const Patch *patch, int32_t beat);
/* Both ends of a patch stay empty, so that the tempo never changes in the middle of a move. */
static inline bool patch_has_room(int32_t beat, int32_t lead_beats, int32_t note_beats) {
    return beat + lead_beats > 0 && beat + note_beats < PATCH_BEATS;
}

/* The note that starts on `beat`; none if it has no room. */
Action patch_note(RulesId rules, const Genome *genome, int32_t beat);

/* Lays the patch's notes from the layout's position, which is on one of its beats, up to the next
 * control point or just beyond. */
void patch_lay(const Patch *patch, Layout *layout, Chunk *chunk);

/* Turns the hazard of the obstacle on each beat into the pressure on each beat: hazard per beat,
 * in 25ths. An obstacle adds pressure up to one control point away, and less with distance. */
void patch_pressure(const int32_t hazards[PATCH_BEATS], int32_t pressure[PATCH_BEATS]);

/* The curve's scale against the evaluator's, both ways. Empty track has a difficulty of 5. */
int32_t patch_pressure_for(const Patch *patch, int32_t difficulty_milli);
double patch_difficulty_of(const Patch *patch, int32_t pressure);

#endif
