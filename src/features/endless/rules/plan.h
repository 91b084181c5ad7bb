/* Everything that decides the track of an Endless run, and how a replay's setup holds it. */
#ifndef FEATURES_ENDLESS_RULES_PLAN_H
#define FEATURES_ENDLESS_RULES_PLAN_H

#include <stddef.h>
#include <stdint.h>

#include "adapt/hazard.h"
#include "features/endless/rules/curve.h"
#include "game/mode.h"

/* An index into ENDLESS_VERSIONS. A setup stores the version, which is one more. */
typedef enum { ENDLESS_1, ENDLESS_2, ENDLESS_VERSION_COUNT } EndlessId;
#define ENDLESS_NEWEST ENDLESS_2

/* Stored replays depend on a row, so it never changes. */
typedef struct {
    RulesId rules;
    int32_t first_bpm_milli;
    int32_t bpm_milli_per_point; /* of the curve's base */
    /* With x the difficulty above that of empty track, the reference player's hazard a second is
     * x (linear + square x) / 1000. The square keeps peaks and breaks as marked at a high tempo,
     * where every obstacle counts for more. */
    int32_t linear;
    int32_t square;
    int32_t last_shield_patch; /* later ones bring no shield */
    bool has_choices;          /* of the first patch, and of a designer's curve */
} EndlessVersion;

extern const EndlessVersion ENDLESS_VERSIONS[ENDLESS_VERSION_COUNT];

enum {
    /* A run may start at any patch up to the one where the curve stops rising. */
    ENDLESS_LAST_START = 15,
    OWN_MOST_STAGES = 50,
    OWN_MOST_MILLI = 150000,
    OWN_LEAST_BPM_MILLI = HAZARD_LOWEST_BPM * 1000,
    PATCH_THEME_COUNT = 7,
    ENDLESS_TABLE_NUMBERS = HAZARD_TEMPOS * RULES_1_ACTION_COUNT,
    ENDLESS_MOST_SETUP = 4 + ENDLESS_TABLE_NUMBERS + OWN_MOST_STAGES * (2 + CURVE_POINTS),
};

/* One stage of a designer's curve. */
typedef struct {
    int32_t bpm_milli; /* 0 for the usual tempo at the mean of the points */
    int32_t theme;     /* from 1; 0 leaves it to the seed */
    int32_t points_milli[CURVE_POINTS];
} OwnStage;

typedef struct {
    EndlessId version;
    uint32_t seed;
    int32_t first; /* the patch that the run starts at */
    bool is_personal;
    HazardTable table; /* if is_personal, the notes are fitted to it and not to the reference */
    int32_t own_count; /* 0 leaves the curve to the seed; otherwise the last stage repeats */
    OwnStage own[OWN_MOST_STAGES];
} EndlessPlan;

static inline const EndlessVersion *plan_version(const EndlessPlan *plan) {
    return &ENDLESS_VERSIONS[plan->version];
}

const HazardTable *plan_table(const EndlessPlan *plan);
/* Whether its track follows from the seed alone. A later start scores only what lies after it, so
 * it never beats the same play from the first patch. */
bool plan_is_standard(const EndlessPlan *plan);

/* Returns the count. The seed travels in the template. */
size_t plan_write(const EndlessPlan *plan, int32_t setup[ENDLESS_MOST_SETUP]);
/* The setup's version must be one that exists. */
bool plan_read(const ModeStart *start, EndlessPlan *plan, Error *error);

#endif
