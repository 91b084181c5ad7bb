/* Introduces the next adaptive level: a picture of it, and how it was fitted to the player. */
#ifndef FEATURES_ADAPTIVE_BRIEFING_H
#define FEATURES_ADAPTIVE_BRIEFING_H

#include "features/profile/store/adaptive_levels.h"
#include "ui/app.h"

typedef struct {
    const AdaptiveLevel *adaptive_level;
    int32_t last_target_milli;
    double predicted; /* for the player as they are now */
} Briefing;

typedef enum { BRIEFING_PLAY, BRIEFING_WATCH, BRIEFING_EDIT, BRIEFING_BACK } BriefingChoice;

BriefingChoice briefing_show(App *app, const Briefing *briefing);

#endif
