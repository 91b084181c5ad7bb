/* One chunk of Training: drawing its drills, making it easier, and laying it. Stored replays depend
 * on every draw made here. */
#ifndef FEATURES_TRAINING_RULES_EXERCISE_H
#define FEATURES_TRAINING_RULES_EXERCISE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rng.h"
#include "features/training/rules/coach.h"
#include "features/training/rules/version.h"
#include "game/level/sequence.h"

enum { EXERCISE_MOST_DRILLS = CHUNK_MAX_NOTES / 3, NO_NEW_DRILL = -1 };

typedef struct {
    int32_t drills[EXERCISE_MOST_DRILLS]; /* indexes into DRILLS */
    int32_t count;
    int32_t new_drill; /* the one that this chunk brings in */
    bool is_lesson;
    bool is_late_lesson;
    int32_t easings;
    int32_t bpm_milli;
    uint32_t seed;
} Exercise;

/* The baseline of a study draws every move with the same weight. */
Exercise exercise_draw(const TrainingVersion *version, const Coach *coach, bool is_baseline,
                       Rng *rng);
/* Fewer drills, further apart and slower. It keeps the move that was failed. */
void exercise_ease(Exercise *exercise, Topic failed);

int32_t exercise_cost(const Exercise *exercise);
bool exercise_has(const Exercise *exercise, Topic topic);
/* Lays it from the layout's position, with no coins off the route. */
void exercise_lay(const Exercise *exercise, Layout *layout, Chunk *chunk);

/* The most hazard, for the reference player, that a chunk at this score may have. */
int32_t exercise_hazard_limit(const TrainingVersion *version, int32_t score);

#endif
