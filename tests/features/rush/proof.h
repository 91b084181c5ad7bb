/* Sends simulated players through Rush: to show that its track can be beaten, and for replays. */
#ifndef FEATURES_RUSH_PROOF_H
#define FEATURES_RUSH_PROOF_H

#include "features/rush/rules/rush.h"
#include "game/match.h"
#include "sim/model/player.h"

enum { PROOF_KEYBOARDS = COMMON_KEYBOARD_COUNT + 1 };

typedef enum {
    PROOF_STEADY,   /* never boosts or fires, so that every shot is dodged */
    PROOF_BOOSTING, /* the same, in a boost that never ends */
    PROOF_PILOT,    /* banks, boosts and fires as it likes */
    PROOF_STYLES
} ProofStyle;

typedef struct {
    int64_t rows;
    int64_t moving;
    int64_t shots;
    int64_t hits;
} Proof;

/* The common keyboards, and then an exact one. */
KeyTiming proof_keyboard(int32_t index);

/* Adds one untimed climb from the easiest to the hardest, and a minute at the hardest. */
void proof_climb(Proof *proof, uint32_t seed, KeyTiming timing, ProofStyle style);

/* Of one whole ranked run. Returns its score. */
int64_t proof_save_replay(const Player *player, uint32_t seed, const char *path);

/* For a match that a test plays by hand. */
void proof_run_to(Match *match, int64_t at);
void proof_tap(Match *match, GameKey key);

#endif
