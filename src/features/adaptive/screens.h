/* The screens that come before and after each adaptive level. */
#ifndef FEATURES_ADAPTIVE_SCREENS_H
#define FEATURES_ADAPTIVE_SCREENS_H

#include "adapt/rating.h"
#include "features/profile/profile.h"
#include "ui/app.h"
#include "ui/results.h"

typedef struct {
    const AdaptiveLevel *adaptive_level;
    bool is_fitted; /* to the player, rather than the level on which new players start */
    int32_t last_target_milli;
    KeyTiming timing;
} Briefing;

typedef enum { BRIEFING_PLAY, BRIEFING_WATCH, BRIEFING_EDIT, BRIEFING_BACK } BriefingChoice;

/* Shows a picture of the next level, and says how it was fitted to the player. */
BriefingChoice briefing_show(App *app, const Briefing *briefing);

/* Shows how a level went, and asks how hard and how much fun it was.
 * Fills `*rating`, with RATING_SKIPPED for what was not answered. Returns false if the player wants
 * to stop playing, or the app is leaving. */
bool rating_ask(App *app, const Results *results, Rating *rating);

#endif
