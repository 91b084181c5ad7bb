/* What the evaluator predicted in the demo, beside what then happened. */
#ifndef FEATURES_DEMO_LEDGER_H
#define FEATURES_DEMO_LEDGER_H

#include <stddef.h>
#include <stdint.h>

#include "game/mode.h"
#include "sim/evaluator.h"

typedef struct {
    int64_t trials;
    int64_t actual;
    double predicted;
} Count;

/* A zeroed Ledger is empty. */
typedef struct {
    /* Wins in attempts at levels; for every other mode, hits in obstacles. */
    Count counts[MODE_MOST];
} Ledger;

void ledger_add_attempt(Ledger *ledger, bool is_won, double chance);
/* Adds the journal's obstacles from `first` on, and returns where to go on from. */
size_t ledger_add_obstacles(Ledger *ledger, Mode mode, Evaluator *evaluator, const Journal *journal,
                            size_t first);

/* "Won 3 of 5, predicted 3.1", or the like for hits. Empty while there is nothing to count. */
void ledger_write(const Ledger *ledger, Mode mode, char *text, size_t size);

#endif
