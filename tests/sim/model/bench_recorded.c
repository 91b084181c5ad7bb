/* How well a steady 90 ms of jitter is predicted, chunk by chunk, as its records come in. */
#include <stdio.h>

#include "base/memory.h"
#include "sim/trial.h"

enum { PLAYERS = 180, JUDGED_AT = 60 };

static const double MOST_MEAN_GAP = 0.10;

int main(void) {
    static const int32_t OBSTACLES[] = {0, 15, 30, JUDGED_AT, 120, 240};
    const Player truth = player_jitter(90);
    bool holds = true;
    printf("obstacles  mean gap    bias  players within %.2f\n", MOST_MEAN_GAP);
    for (size_t i = 0; i < COUNT_OF(OBSTACLES); i++) {
        Rng rng = rng_seeded(1, i);
        Gaps all = {0};
        int32_t within = 0;
        for (int32_t player = 0; player < PLAYERS; player++) {
            const RecordBook book = trial_book(&truth, trial_keyboard(player), OBSTACLES[i], &rng);
            const Player me = player_recorded(&book);
            Gaps own = {0};
            trial_differ(&own, &me, &truth, trial_keyboard(player), &rng);
            within += gaps_mean(&own) <= MOST_MEAN_GAP;
            all.count += own.count;
            all.total += own.total;
            all.signed_total += own.signed_total;
        }
        printf("%9d  %8.3f  %+.3f  %d of %d\n", (int)OBSTACLES[i], gaps_mean(&all),
               all.signed_total / all.count, (int)within, PLAYERS);
        holds = holds && (OBSTACLES[i] != JUDGED_AT || gaps_mean(&all) <= MOST_MEAN_GAP);
    }
    return holds ? 0 : 1;
}
