/* Finds a player's next adaptive level, a little at a time, so that a screen can stay alive. */
#ifndef FEATURES_ADAPTIVE_RULES_NEXT_LEVEL_H
#define FEATURES_ADAPTIVE_RULES_NEXT_LEVEL_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/evaluator.h"

typedef struct {
    Player player;
    KeyTiming timing;
    const Template *last; /* the level just played; only read by next_level_new */
    int32_t last_target_milli;
    int32_t target_milli;
    uint64_t seed;
    int32_t number; /* of the level that is wanted, from 1 */
    /* Studies keep to the search of the thesis: format 1, and a target for the hardest chunk. */
    bool is_thesis;
} NextLevelWish;

typedef struct {
    Template template; /* owned; it has a name and a look */
    double predicted;  /* on the scale of the target */
    bool reached;      /* if not, no level hits the target, and this is the nearest */
} NextLevelResult;

typedef struct NextLevel NextLevel;

NextLevel *next_level_new(const NextLevelWish *wish);
void next_level_free(NextLevel *next);

/* A few milliseconds of work at most. Returns false once there is none left. */
bool next_level_step(NextLevel *next);
/* Does whatever steps are left first, so the result depends on the wish alone. */
NextLevelResult next_level_finish(NextLevel *next);

/* All of it in one call. */
NextLevelResult next_level_find(const NextLevelWish *wish);

#endif
