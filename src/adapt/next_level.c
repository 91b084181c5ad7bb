#include "adapt/next_level.h"

#include <math.h>
#include <stdlib.h>

#include "adapt/level_name.h"
#include "base/memory.h"
#include "game/field.h"

struct NextLevel {
    Evaluator *evaluator;
    Rng rng;
    Look last_look;
    double target;
    int32_t tries_left;
    Template best;
    Summary summary;
};

NextLevel *next_level_new(const NextLevelWish *wish) {
    NextLevel *next = memory_new(1, sizeof *next);
    *next = (NextLevel){.evaluator = evaluator_new(&wish->player, wish->timing),
                        .rng = rng_seeded(wish->seed, 0),
                        .last_look = wish->last->look,
                        .target = wish->target_milli / 1000.0,
                        .tries_left = 200,
                        .summary = {.difficulty = INFINITY}};
    return next;
}

void next_level_free(NextLevel *next) {
    if (next != NULL) {
        evaluator_free(next->evaluator);
        free(next);
    }
}

bool next_level_step(NextLevel *next) {
    if (next->tries_left == 0) {
        return false;
    }
    next->tries_left--;
    Template template = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (field_gene_count(id) > 0) {
            field_gene_set(&template, id, rng_below(&next->rng, field_gene_count(id)));
        }
    }
    const Summary summary = evaluator_level(next->evaluator, &template);
    if (fabs(summary.difficulty - next->target) < fabs(next->summary.difficulty - next->target)) {
        next->best = template;
        next->summary = summary;
    }
    return true;
}

NextLevelResult next_level_finish(NextLevel *next) {
    while (next_level_step(next)) {
    }
    NextLevelResult result = {next->best, next->summary.difficulty,
                              fabs(next->summary.difficulty - next->target) < 0.05};
    Rng rng = next->rng;
    level_name_dress(&result.template, &next->summary.tally, next->last_look, &rng);
    return result;
}

NextLevelResult next_level_find(const NextLevelWish *wish) {
    NextLevel *next = next_level_new(wish);
    const NextLevelResult result = next_level_finish(next);
    next_level_free(next);
    return result;
}
