/* Rush at length: whether its track can be beaten, where simulated players settle, what it costs,
 * and its memory over ten hours. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "base/memory.h"
#include "features/rush/proof.h"
#include "features/rush/rules/pilot.h"
#include "support/usage.h"

enum { SEEDS = 100, RUNS = 200, HOUR_MS = 3600000, FRAME_MS = 16 };

static long peak_memory(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

static bool ten_hours(void) {
    const Player player = player_thesis(SKILL_SKILLED);
    Agent agent = agent_new(finger_of(&player), key_timing_repeat(500, 30), rng_seeded(1, 0));
    Rush rush = {.setup = {.seed = 1, .is_untimed = true, .version = RUSH_NEWEST}};
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, rush_course(&rush), hold_tracker(agent.keyboard.timing, false), NULL);
    agent_begin(&agent, match);
    double longest_us = 0;
    const double start_us = usage_own_cpu_us();
    while (agent.now_ms < HOUR_MS) {
        const double before_us = usage_own_cpu_us();
        rush_pilot_play(&agent, match, agent.now_ms + FRAME_MS);
        const double took_us = usage_own_cpu_us() - before_us;
        longest_us = took_us > longest_us ? took_us : longest_us;
    }
    const double mean_us = (usage_own_cpu_us() - start_us) * FRAME_MS / HOUR_MS;
    const long after_one = peak_memory();
    rush_pilot_play(&agent, match, INT64_C(10) * HOUR_MS);
    const long growth = peak_memory() - after_one;
    printf("rush: rules, generator and agent take %.1f us a frame, and %.0f us at worst\n", mean_us,
           longest_us);
    printf("rush: memory grew by %ld KB from the first hour to the tenth (%d rows)\n", growth,
           match->run.tally.rows);
    free(match);
    return growth == 0;
}

static bool beatable(void) {
    Proof proof = {0};
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        for (int32_t i = 0; i < PROOF_KEYBOARDS * PROOF_STYLES; i++) {
            proof_climb(&proof, seed, proof_keyboard(i % PROOF_KEYBOARDS),
                        (ProofStyle)(i / PROOF_KEYBOARDS));
        }
    }
    printf("rush: perfect play met %" PRId64 " rows (%" PRId64 " moving, %" PRId64
           " of shots) with %" PRId64 " hits\n",
           proof.rows, proof.moving, proof.shots, proof.hits);
    return proof.hits == 0;
}

static void settle(const char *name) {
    Player player;
    player_parse(name, &player, NULL);
    Agent agent = agent_new(finger_of(&player), key_timing_repeat(500, 30), rng_seeded(1, 0));
    const RushTrial trial =
        rush_trial((RushSetup){.seed = 1, .version = RUSH_NEWEST}, &agent, RUNS);
    printf("rush: %-10s settles at %.2f; %3.0f s, %6.0f points, %4.1f hits, %4.1f banks, "
           "%4.1f boosts, %4.1f drones\n",
           name, trial.settled, trial.seconds, trial.score, trial.events[RUSH_HIT],
           trial.events[RUSH_BANKED], trial.events[RUSH_BOOSTED], trial.events[RUSH_DOWNED]);
}

int main(void) {
    static const char *const PLAYERS[] = {"novice",    "average",   "skilled", "jitter:120",
                                          "jitter:80", "jitter:50", "perfect"};
    const bool is_flat = ten_hours();
    for (size_t i = 0; i < COUNT_OF(PLAYERS); i++) {
        settle(PLAYERS[i]);
    }
    return beatable() && is_flat ? 0 : 1;
}
