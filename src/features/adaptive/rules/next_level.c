#include "features/adaptive/rules/next_level.h"

#include <stdlib.h>

#include "adapt/evolve.h"
#include "adapt/level_name.h"
#include "base/memory.h"

enum {
    STREAM_LOOK = 1,
    /* Nearly twice the ideal for the hardest target. Without a limit, a good player's target is
     * reached by minutes of easy track that creep up to a tempo which they have never played. */
    MOST_ROWS = 60,
};

struct NextLevel {
    Evaluator *evaluator;
    Evolution *evolution;
    Look last_look;
    uint64_t seed;
};

NextLevel *next_level_new(const NextLevelWish *wish) {
    const EvolveRequest request = {.target = wish->target_milli / 1000.0,
                                   .seed = wish->seed,
                                   .most_rows = MOST_ROWS,
                                   .last = wish->last,
                                   .last_target = wish->last_target_milli / 1000.0};
    NextLevel *next = memory_new(1, sizeof *next);
    next->evaluator = evaluator_new(&wish->player, wish->timing);
    next->evolution = evolution_new(next->evaluator, &request);
    next->last_look = wish->last != NULL ? wish->last->look : template_default().look;
    next->seed = wish->seed;
    return next;
}

void next_level_free(NextLevel *next) {
    if (next != NULL) {
        evolution_free(next->evolution);
        evaluator_free(next->evaluator);
        free(next);
    }
}

bool next_level_step(NextLevel *next) {
    return evolution_step(next->evolution);
}

NextLevelResult next_level_finish(NextLevel *next) {
    while (next_level_step(next)) {
    }
    EvolveResult best;
    evolution_results(next->evolution, &best, 1);
    Rng rng = rng_seeded(next->seed, STREAM_LOOK);
    level_draw_name_and_look(&best.template, &best.summary.tally, next->last_look, &rng);
    return (NextLevelResult){best.template, best.summary.difficulty, best.on_target};
}

NextLevelResult next_level_find(const NextLevelWish *wish) {
    NextLevel *next = next_level_new(wish);
    const NextLevelResult result = next_level_finish(next);
    next_level_free(next);
    return result;
}
