/* Results by simulated players, which a test may tamper with before they are saved. */
#ifndef FEATURES_SOCIAL_RIVALS_H
#define FEATURES_SOCIAL_RIVALS_H

#include "features/profile/store/results.h"
#include "sim/model/player.h"

typedef struct {
    Result result;
    Replay replay;
} Submission;

PlayerId rivals_add(Db *db, const char *name);

/* One honest attempt, dated now. */
Submission rivals_play(PlayerId player, const Template *level, Player model, KeyTiming timing,
                       uint64_t seed);
/* A flawless win, and a win with a lower score. */
Submission rivals_perfect(PlayerId player, const Template *level);
Submission rivals_sloppy(PlayerId player, const Template *level);

/* Saves it as the game does, and frees it. Returns its score. */
int64_t rivals_submit(Db *db, Submission submission);

/* The caller frees it. */
Template rivals_shipped_level(void);

#endif
