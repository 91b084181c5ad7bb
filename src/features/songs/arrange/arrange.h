/* Makes a level of format 2 from a rhythm, as hard as is asked. */
#ifndef FEATURES_SONGS_ARRANGE_ARRANGE_H
#define FEATURES_SONGS_ARRANGE_ARRANGE_H

#include "base/error.h"
#include "features/songs/rhythm.h"
#include "game/level/template.h"
#include "sim/evaluator.h"

/* How hard a level is to be, for the evaluator's player. */
typedef struct {
    double tries;               /* 0 to go by the length instead */
    double restarts_per_minute; /* then; 0 stands for 1 */
} ArrangeTarget;

typedef struct {
    Template level;
    Summary summary;
    double wanted_tries;
    bool is_on_target;
    bool is_in_half_time; /* the level has half the music's tempo, and so room for more notes */
} Arrangement;

/* If the target is out of reach, the level is the nearest. The level has no name, author or music
 * file yet. On success, free it with template_free. The error names no file. */
bool arrange_level(const Rhythm *rhythm, Evaluator *evaluator, ArrangeTarget target,
                   Arrangement *arrangement, Error *error);

#endif
