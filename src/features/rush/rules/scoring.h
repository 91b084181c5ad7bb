/* Rush's score and clock. Points go into a pot; banking moves the pot to the score and puts time on
 * the clock. Each thing in the pot buys more time than the one before, which is the reason to wait,
 * and a hit empties it, which is the reason not to. */
#ifndef FEATURES_RUSH_RULES_SCORING_H
#define FEATURES_RUSH_RULES_SCORING_H

#include <stdint.h>

enum {
    SCORING_START_MS = 45000,
    SCORING_MOST_MS = 60000,
    /* The first thing in the pot is worth SCORING_FIRST_MS, and each later one SCORING_MORE_MS
       more. */
    SCORING_FIRST_MS = 800,
    SCORING_MORE_MS = 150,
    SCORING_BEST_MS = 2300,
    /* That worth shrinks evenly to nothing at this age of the run, so that every run ends. */
    SCORING_WORTHLESS_MS = 300000,
    /* Time is paid in whole steps, as the display shows it. */
    SCORING_STEP_MS = 100,
};

typedef struct {
    int64_t score;
    int64_t ends_ms;
    int64_t pot;
    int32_t pot_count;
    int32_t pot_ms;
} Scoring;

Scoring scoring_start(void);
void scoring_add_to_pot(Scoring *scoring, int32_t points, int64_t now_ms);
/* The time that banking would add now. */
int32_t scoring_bank_ms(const Scoring *scoring, int64_t now_ms);
void scoring_bank(Scoring *scoring, int64_t now_ms);
void scoring_empty_pot(Scoring *scoring);

#endif
