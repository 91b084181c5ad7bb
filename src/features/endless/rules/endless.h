/* Endless is a series of patches, which the player sees as stages. Each is fitted to its curve
 * while the one before is run. A hit costs a shield, and ends the run when there is none. */
#ifndef FEATURES_ENDLESS_RULES_ENDLESS_H
#define FEATURES_ENDLESS_RULES_ENDLESS_H

#include <stddef.h>
#include <stdint.h>

#include "features/endless/rules/fit.h"
#include "game/mode.h"

enum {
    ENDLESS_FIRST_SHIELDS = 2,
    ENDLESS_MOST_SHIELDS = 3,
    ENDLESS_PATCH_POINTS = 500,
    ENDLESS_KEPT_HITS = 16,
};

typedef struct {
    EndlessPlan plan;
    Patch first; /* fitted once for all attempts */

    Fit fit;          /* of the patch after the newest */
    Patch patches[2]; /* the newest two, by the parity of their index */
    Layout layout;
    int32_t reached; /* the patch that the runner is in */
    int32_t shields;
    int32_t hit_count;
    int64_t hits_at[ENDLESS_KEPT_HITS]; /* a ring */
} Endless;

/* For each ModeVersion. */
bool endless_open(const ModeStart *start, Course *course, Error *error);
bool endless_is_ranked(const ModeStart *start);

/* The caller frees its `self`, which is an Endless. */
Course endless_course(const EndlessPlan *plan);

#endif
