/* The screen after a run of Endless: its curve, and where on it the run ended. */
#ifndef FEATURES_ENDLESS_END_SCREEN_H
#define FEATURES_ENDLESS_END_SCREEN_H

#include "features/endless/play.h"
#include "features/endless/rules/endless.h"
#include "ui/play/play.h"

typedef struct {
    Endless endless;
    PlayResult result;
    bool is_ranked;
    bool has_starts;        /* the player has more than one stage to start at */
    EndlessProgress before; /* this run */
    EndlessProgress after;
} EndlessEnd;

typedef enum {
    ENDLESS_BACK,
    ENDLESS_NEW,
    ENDLESS_SAME,
    ENDLESS_PERSONAL,
    ENDLESS_STAGE
} EndlessChoice;

EndlessChoice endless_end_show(App *app, const EndlessEnd *end);

#endif
