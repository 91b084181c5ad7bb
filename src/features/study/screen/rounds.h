/* Plays a participant's next round. Study play stays out of the profile and off the leaderboards:
 * there it would give the arm away, and outlast a removal. */
#ifndef FEATURES_STUDY_SCREEN_ROUNDS_H
#define FEATURES_STUDY_SCREEN_ROUNDS_H

#include "features/study/rules/study.h"
#include "ui/app.h"

enum { ROUND_TITLE_BYTES = 48 };

/* "Level 2 of 6". It never names the arm. Returns `out`. */
const char *rounds_title(const Study *study, int32_t round, char out[ROUND_TITLE_BYTES]);

/* Saves as it goes. Returns whether the round is over. */
bool rounds_play(App *app, const Study *study, Participant *participant);

#endif
