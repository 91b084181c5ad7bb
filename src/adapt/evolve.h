/* Searches a template's fields for a level that takes a number of tries, or whose hardest chunk has
 * a given difficulty, with a genetic algorithm. Hitting the target comes first.
 *
 * There are two searches. The narrow one is that of the thesis, which studies repeat: it makes
 * format 1, and adapt/evolve_fitness.h chooses among its hits. The wide one is for everything else,
 * and adapt/evolve_wide.h chooses among its hits.
 *
 * It moves one generation at a time, so a screen can show progress, stop, or spread the work
 * between frames. The results can be read after any step. */
#ifndef ADAPT_EVOLVE_H
#define ADAPT_EVOLVE_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/field.h"
#include "sim/evaluator.h"

enum { EVOLVE_GENERATIONS = 100, EVOLVE_MOST_RESULTS = 4, EVOLVE_TEXT_BYTES = 256 };

/* A level this near to the target difficulty is on target, and so is one whose tries are off by
 * this share. */
#define EVOLVE_TOLERANCE 0.02
#define EVOLVE_TRIES_TOLERANCE 0.1

enum { EVOLVE_MOST_TRIES = 1000, EVOLVE_LEAST_SECONDS = 5, EVOLVE_MOST_SECONDS = 3600 };

/* All but one of `target` and `tries` may be left zero. The templates are copied. */
typedef struct {
    double target; /* the difficulty of the hardest chunk; ignored if `tries` is set */
    double tries;  /* from 1 up; it brings the wide search */
    bool is_wide;
    /* For the wide search: the level's length, and its starting tempo. A zeroed pair is no limit.
     */
    int32_t least_seconds;
    int32_t most_seconds;
    int32_t slowest_bpm_milli;
    int32_t fastest_bpm_milli;
    bool ends_with_a_chunk; /* a new level gets a goal in chunks, where it would get one in seconds
                             */
    uint64_t seed;
    /* Gives whatever is locked or no gene, and the look. With hand-written chunks, its goal stays
     * too. Without a start, those come from the default template and the look is drawn. */
    const Template *start;
    /* Locking the goal's kind leaves its amount free; locking the amount keeps both. */
    bool locked[FIELD_COUNT];
    /* For an adaptive level: the one just played, and the target that it was made for. The kind of
     * goal and the scenery then differ, and in the narrow search the tempo moves the way the
     * target did. */
    const Template *last;
    double last_target;
    int32_t most_rows; /* if not 0, a longer level counts as missing the target */
} EvolveRequest;

typedef struct {
    int32_t generation; /* how many are done, of EVOLVE_GENERATIONS */
    int32_t evaluations;
    Summary best; /* of the best level so far */
    bool on_target;
} EvolveProgress;

typedef struct {
    Template template; /* owned */
    Summary summary;
    double fitness;
    bool on_target;
} EvolveResult;

typedef struct Evolution Evolution;

/* Judges the first population. The evaluator must outlive the evolution. */
Evolution *evolution_new(Evaluator *evaluator, const EvolveRequest *request);
void evolution_free(Evolution *evolution);

/* Breeds one generation. Returns whether there is more to do. */
bool evolution_step(Evolution *evolution);
EvolveProgress evolution_progress(const Evolution *evolution);

/* The best level, then up to `most` - 1 more that are on target and plainly different from those
 * before. Returns how many, at least 1; free each one's template. */
int32_t evolution_results(const Evolution *evolution, EvolveResult *results, int32_t most);

/* All generations at once, for the best level alone. */
EvolveResult evolve(Evaluator *evaluator, const EvolveRequest *request);

/* "Difficulty 0.05 seems out of reach: the nearest level found is 0.13.", or the same of tries and
 * seconds. Empty for a result that is on target. Returns `out`. */
const char *evolve_shortfall(const EvolveResult *result, const EvolveRequest *request,
                             char out[EVOLVE_TEXT_BYTES]);

#endif
