/* The evaluator against 10,000 agent runs of each chunk, on random templates and every keyboard. */
#include <stdio.h>

#include "base/memory.h"
#include "sim/trial.h"

enum { RUNS = 10000, CHOICE_CHUNKS = 24 };

static const double MOST_MEAN_GAP = 0.01;

static bool report(const char *name, const Gaps *gaps) {
    printf("%-16s %6d %8.4f %+8.4f %8.4f\n", name, (int)gaps->count, gaps_mean(gaps),
           gaps->signed_total / gaps->count, gaps->worst);
    return gaps_mean(gaps) <= MOST_MEAN_GAP;
}

static Gaps compare_choices(Rng *rng) {
    const Player player = trial_player("average");
    Gaps gaps = {0};
    for (int32_t i = 0; i < CHOICE_CHUNKS; i++) {
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(i));
        WrittenChunk written;
        const Template template = trial_choices(rng, &written);
        trial_compare(&gaps, evaluator, &template, RUNS, rng);
        evaluator_free(evaluator);
    }
    return gaps;
}

int main(void) {
    static const char *const PLAYERS[] = {"novice",         "average",   "skilled",
                                          "jitter:90",      "uniform:4", "gaussian:8,0.15",
                                          "resampled:5,0.1"};
    Rng rng = rng_seeded(1, 0);
    bool holds = true;
    printf("%-16s %6s %8s %8s %8s   (mean at most %.2f)\n", "player", "chunks", "mean gap", "bias",
           "worst", MOST_MEAN_GAP);
    for (size_t i = 0; i < COUNT_OF(PLAYERS); i++) {
        const Player player = trial_player(PLAYERS[i]);
        Gaps gaps = {0};
        for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
            Evaluator *evaluator = evaluator_new(&player, trial_keyboard(keyboard));
            const Template template = trial_template(&rng);
            trial_compare(&gaps, evaluator, &template, RUNS, &rng);
            evaluator_free(evaluator);
        }
        holds = report(PLAYERS[i], &gaps) && holds;
    }
    const Gaps choices = compare_choices(&rng);
    return report("average, choices", &choices) && holds ? 0 : 1;
}
