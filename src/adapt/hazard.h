/* The evaluator's verdict on single notes, as a table of integers. A mode lays its track by such a
 * table, so that a replay gives the same run on every CPU and after the evaluator has changed.
 *
 * A hazard is -1000 ln(chance of passing), so the hazards of a stretch of track add up. */
#ifndef ADAPT_HAZARD_H
#define ADAPT_HAZARD_H

#include <stdint.h>

#include "sim/evaluator.h"

enum {
    HAZARD_LOWEST_BPM = 60,
    HAZARD_BPM_STEP = 10,
    HAZARD_TEMPOS = 15,
    HAZARD_MOST = 10000,
};

typedef struct {
    int32_t alone[ACTION_COUNT];
    int32_t crowded; /* added to a note that follows too soon after the last; see hazard_of */
} Hazards;

typedef struct {
    Hazards at[HAZARD_TEMPOS];
} HazardTable;

/* For each version of the rules, the average player on repeat:500,30: `thesis:average` under rules
 * 1. Stored replays depend on these: they must never change, and a better one needs a new version
 * of each mode that uses it. */
extern const HazardTable HAZARD_REFERENCES[RULES_COUNT];

HazardTable hazard_measure(Evaluator *evaluator, RulesId rules);
/* Scales the table so that the player fares like the reference on the whole, which leaves only
 * where they are strong and where weak. */
void hazard_match_reference(HazardTable *table, RulesId rules);

Hazards hazard_at(const HazardTable *table, int32_t bpm_milli);
/* `previous` is the note just before; ACTION_NONE for an empty beat. A lane change one beat after
 * a lane change or a tapped duck is crowded, and so is a jump one beat after a jump. */
int32_t hazard_of(const Hazards *hazards, RulesId rules, Action previous, Action action);

int32_t hazard_from_chance(double chance);

#endif
