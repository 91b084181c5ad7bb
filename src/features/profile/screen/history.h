/* A player's progress through the adaptive levels, and their best scores. */
#ifndef FEATURES_PROFILE_SCREEN_HISTORY_H
#define FEATURES_PROFILE_SCREEN_HISTORY_H

#include "features/profile/store/progress.h"
#include "ui/widget/list.h"

/* The adaptive level on a row of the list, which has the newest first. */
const AdaptiveLevel *history_adaptive_level_at(const Progress *progress, int32_t row);
void history_draw_adaptive_levels(Grid *grid, Rect rect, const Progress *progress, List *list);
/* A table of `list->count` results. */
void history_draw_results(Grid *grid, Rect rect, const Result *results, List *list);

#endif
