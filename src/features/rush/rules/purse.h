/* Rush's score and clock. Points go into a pot; banking moves the pot to the score and puts time on
 * the clock. Each thing in the pot buys more time than the one before, which is the reason to wait,
 * and a hit empties it, which is the reason not to. */
#ifndef FEATURES_RUSH_RULES_PURSE_H
#define FEATURES_RUSH_RULES_PURSE_H

#include <stdint.h>

enum {
    PURSE_START_MS = 45000,
    PURSE_MOST_MS = 60000,
    /* The first thing in the pot is worth PURSE_FIRST_MS, and each later one PURSE_MORE_MS more. */
    PURSE_FIRST_MS = 800,
    PURSE_MORE_MS = 150,
    PURSE_BEST_MS = 2300,
    /* That worth shrinks evenly to nothing at this age of the run, so that every run ends. */
    PURSE_DRY_MS = 300000,
    /* Time is paid in whole steps, as the display shows it. */
    PURSE_STEP_MS = 100,
};

typedef struct {
    int64_t score;
    int64_t ends_ms;
    int64_t pot;
    int32_t pot_count;
    int32_t pot_ms;
} Purse;

Purse purse_start(void);
void purse_add(Purse *purse, int32_t points, int64_t now_ms);
/* The time that banking would add now. */
int32_t purse_offer_ms(const Purse *purse, int64_t now_ms);
void purse_bank(Purse *purse, int64_t now_ms);
void purse_spill(Purse *purse);

#endif
