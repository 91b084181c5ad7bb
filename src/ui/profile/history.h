/* A player's progress through the adaptive levels, and their best scores. */
#ifndef UI_PROFILE_HISTORY_H
#define UI_PROFILE_HISTORY_H

#include "store/profile/progress.h"
#include "ui/list.h"

/* The rung on a row of the list, which has the newest first. */
const Rung *history_rung_at(const Progress *progress, int32_t row);
void history_draw_rungs(Grid *grid, Rect rect, const Progress *progress, List *list);
/* A table of `list->count` results. */
void history_draw_results(Grid *grid, Rect rect, const Result *results, List *list);

#endif
