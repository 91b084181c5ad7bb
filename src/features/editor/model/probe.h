/* Why one press fails: the player's habit at an obstacle, taken apart by cause. Presses and holds
 * are in the units of sim/window.h. */
#ifndef FEATURES_EDITOR_MODEL_PROBE_H
#define FEATURES_EDITOR_MODEL_PROBE_H

#include <stdbool.h>

#include "sim/forecast.h"

typedef enum {
    DEATH_LAPSE,
    DEATH_LATE,
    DEATH_EARLY,
    DEATH_LET_GO,
    DEATH_HELD_ON,
    DEATH_CROWDED, /* pressed while the obstacle before still needed the runner */
    DEATH_AIRBORNE,
    DEATH_COUNT,
    DEATH_NONE = DEATH_COUNT,
} Death;

extern const char *const DEATH_NAMES[DEATH_COUNT];

enum { PROBE_SAMPLES = 60 };

typedef struct {
    Aim aim;
    double best_press;
    double earliest; /* what the neighbouring presses leave */
    double latest;
    double deaths[DEATH_COUNT]; /* they add up to the obstacle's chance of failing */
    Death order[DEATH_COUNT];   /* the most frequent first */
    Gesture samples[PROBE_SAMPLES];
} Probe;

/* For an obstacle that has a best press. The samples are the same on every call. */
void probe_obstacle(Probe *probe, const Evaluator *evaluator, const Obstacle *obstacle);
Death probe_outcome(const Probe *probe, double press, double hold);

#endif
