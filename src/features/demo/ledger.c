#include "features/demo/ledger.h"

#include <stdio.h>

static void add(Count *count, bool has_happened, double chance) {
    count->trials++;
    count->actual += has_happened;
    count->predicted += chance;
}

void ledger_add_attempt(Ledger *ledger, bool is_won, double chance) {
    add(&ledger->counts[MODE_LEVEL], is_won, chance);
}

/* After a hit the runner starts afresh, in the lane that the next row expects. */
static double chance_of_passing(Evaluator *evaluator, const Encounter *before,
                                const Encounter *met) {
    const Row *row = &met->row;
    const Row *previous = before != NULL && before->passed ? &before->row : NULL;
    const int32_t planned_from =
        row->lane + (row->action == ACTION_LEFT) - (row->action == ACTION_RIGHT);
    const int32_t from = previous != NULL && row->is_choice ? previous->lane : planned_from;
    return evaluator_row(evaluator, previous, from, row, row->lane, met->bpm_milli);
}

size_t ledger_add_obstacles(Ledger *ledger, Mode mode, Evaluator *evaluator, const Journal *journal,
                            size_t first) {
    for (size_t i = first; i < journal->encounter_count; i++) {
        const Encounter *met = &journal->encounters[i];
        add(&ledger->counts[mode], !met->passed,
            1 - chance_of_passing(evaluator, i > 0 ? met - 1 : NULL, met));
    }
    return journal->encounter_count;
}

void ledger_write(const Ledger *ledger, Mode mode, char *text, size_t size) {
    const Count *count = &ledger->counts[mode];
    text[0] = '\0';
    if (count->trials > 0) {
        snprintf(text, size, "%s %lld of %lld, expected about %.0f",
                 mode == MODE_LEVEL ? "Won" : "Hit by", (long long)count->actual,
                 (long long)count->trials, count->predicted);
    }
}
