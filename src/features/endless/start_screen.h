/* The screen on which a player picks the stage that Endless starts at. */
#ifndef FEATURES_ENDLESS_START_SCREEN_H
#define FEATURES_ENDLESS_START_SCREEN_H

#include "features/endless/rules/plan.h"
#include "ui/app.h"

/* Both count from 0. */
typedef struct {
    int32_t suited;
    int32_t last; /* the latest that the player may pick */
} EndlessStarts;

/* Changes `plan->first`. Returns false if the player went back. */
bool endless_start_show(App *app, EndlessStarts starts, EndlessPlan *plan);

#endif
