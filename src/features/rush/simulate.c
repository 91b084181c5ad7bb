#include "features/rush/simulate.h"

#include <stdio.h>

#include "base/memory.h"
#include "features/rush/rules/trial.h"

void simulate_rush(const Player *player, KeyTiming timing, uint32_t seed, int32_t runs,
                   JsonWriter *json) {
    Agent agent = agent_new(finger_of(player), timing, rng_seeded(seed, 0));
    const RushTrial trial = rush_trial((RushSetup){.seed = seed}, &agent, runs);
    const struct {
        const char *key;
        const char *label;
        double value;
        int decimals;
    } figures[] = {
        {"score", "Score", trial.score, 0},
        {"best_score", "Best score of any run", (double)trial.best_score, 0},
        {"seconds", "Seconds", trial.seconds, 1},
        {"settled_difficulty", "Difficulty in the last third", trial.settled, 3},
        {"top_difficulty", "Top difficulty", trial.top_difficulty, 3},
        {"obstacles", "Obstacles passed", trial.events[RUSH_EARNED], 1},
        {"hits", "Hits", trial.events[RUSH_HIT], 1},
        {"points_lost", "Points lost to hits", trial.spilt, 0},
        {"banks", "Banks", trial.events[RUSH_BANKED], 1},
        {"boosts", "Boosts", trial.events[RUSH_BOOSTED], 1},
        {"drones", "Drones shot down", trial.events[RUSH_DOWNED], 1},
    };
    if (json == NULL) {
        printf("Rush, as the mean of %d simulated %s\n", (int)runs, runs == 1 ? "run" : "runs");
    }
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        if (json != NULL) {
            json_write_double(json, figures[i].key, figures[i].value, figures[i].decimals);
        } else {
            printf("  %-30s %10.*f\n", figures[i].label, figures[i].decimals, figures[i].value);
        }
    }
}
