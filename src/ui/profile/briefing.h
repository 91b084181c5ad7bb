/* Introduces the next adaptive level: a picture of it, and how it was fitted to the player. */
#ifndef UI_PROFILE_BRIEFING_H
#define UI_PROFILE_BRIEFING_H

#include "store/db/ladder.h"
#include "ui/app.h"

typedef struct {
    const Rung *rung;
    int32_t last_target_milli;
    double predicted; /* for the player as they are now */
} Briefing;

typedef enum { BRIEFING_PLAY, BRIEFING_WATCH, BRIEFING_EDIT, BRIEFING_BACK } BriefingChoice;

BriefingChoice briefing_show(App *app, const Briefing *briefing);

#endif
