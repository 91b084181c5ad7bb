#include "features/adaptive/rules/next_level.h"

#include <stdlib.h>

#include "adapt/evolve.h"
#include "adapt/level_name.h"
#include "adapt/rating.h"
#include "base/memory.h"
#include "base/number.h"

enum {
    STREAM_LOOK = 1,
    LEAST_SECONDS = 30,
    MOST_SECONDS = 90,
    SLOWEST_BPM_MILLI = 60000,
    FASTEST_BPM_MILLI = 180000,
    /* Nearly twice the ideal for the hardest target. Without a limit, a good player's target is
     * reached by minutes of easy track that creep up to a tempo which they have never played. */
    THESIS_MOST_ROWS = 60,
};

/* How far the tempo moves from the last level's, in BPM. */
typedef struct {
    int32_t least_rise; /* if the target rose */
    int32_t most;
} TempoStep;

/* For the second level, the third, the fourth, and all that follow. */
static const TempoStep TEMPO_STEPS[] = {{24, 60}, {8, 40}, {0, 30}, {0, 20}};

struct NextLevel {
    Evaluator *evaluator;
    Evolution *evolution;
    EvolveRequest request;
    Template last; /* owned */
    bool is_thesis;
};

static void limit_tempo(const NextLevelWish *wish, EvolveRequest *request) {
    const TempoStep step =
        TEMPO_STEPS[clamp_i32(wish->number - 2, 0, (int32_t)COUNT_OF(TEMPO_STEPS) - 1)];
    const int32_t last = wish->last->bpm_milli;
    const bool rose = wish->target_milli > wish->last_target_milli;
    const bool fell = wish->target_milli < wish->last_target_milli;
    const int32_t slowest = rose ? last + 1000 * step.least_rise : last - 1000 * step.most;
    const int32_t fastest = fell ? last : last + 1000 * step.most;
    request->slowest_bpm_milli = clamp_i32(slowest, SLOWEST_BPM_MILLI, FASTEST_BPM_MILLI);
    request->fastest_bpm_milli = clamp_i32(fastest, SLOWEST_BPM_MILLI, FASTEST_BPM_MILLI);
}

NextLevel *next_level_new(const NextLevelWish *wish) {
    NextLevel *next = memory_new(1, sizeof *next);
    next->is_thesis = wish->is_thesis;
    next->last = template_copy(wish->last);
    EvolveRequest *request = &next->request;
    *request = (EvolveRequest){.seed = wish->seed, .last = &next->last};
    if (wish->is_thesis) {
        request->target = wish->target_milli / 1000.0;
        request->last_target = wish->last_target_milli / 1000.0;
        request->most_rows = THESIS_MOST_ROWS;
    } else {
        request->tries = target_tries(wish->target_milli);
        request->least_seconds = LEAST_SECONDS;
        request->most_seconds = MOST_SECONDS;
        limit_tempo(wish, request);
    }
    next->evaluator = evaluator_new(&wish->player, wish->timing);
    next->evolution = evolution_new(next->evaluator, request);
    return next;
}

void next_level_free(NextLevel *next) {
    if (next != NULL) {
        evolution_free(next->evolution);
        evaluator_free(next->evaluator);
        template_free(&next->last);
        free(next);
    }
}

bool next_level_step(NextLevel *next) {
    if (evolution_step(next->evolution)) {
        return true;
    }
    if (next->request.fastest_bpm_milli == 0 || evolution_progress(next->evolution).on_target) {
        return false;
    }
    /* The target matters more than a smooth change of tempo, so search again at any tempo. */
    next->request.slowest_bpm_milli = 0;
    next->request.fastest_bpm_milli = 0;
    evolution_free(next->evolution);
    next->evolution = evolution_new(next->evaluator, &next->request);
    return true;
}

NextLevelResult next_level_finish(NextLevel *next) {
    while (next_level_step(next)) {
    }
    EvolveResult best;
    evolution_results(next->evolution, &best, 1);
    Rng rng = rng_seeded(next->request.seed, STREAM_LOOK);
    level_draw_name_and_look(&best.template, &best.summary.tally, next->last.look, &rng);
    const double predicted =
        next->is_thesis ? best.summary.difficulty : tries_share_lost(best.summary.tries);
    return (NextLevelResult){best.template, predicted, best.on_target};
}

NextLevelResult next_level_find(const NextLevelWish *wish) {
    NextLevel *next = next_level_new(wish);
    const NextLevelResult result = next_level_finish(next);
    next_level_free(next);
    return result;
}
