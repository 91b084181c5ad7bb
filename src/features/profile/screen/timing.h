/* Charts of a player's timing: a strip for each action, and one action in detail. */
#ifndef FEATURES_PROFILE_SCREEN_TIMING_H
#define FEATURES_PROFILE_SCREEN_TIMING_H

#include "sim/model/record.h"
#include "ui/widget/list.h"

enum { TIMING_ROW_COUNT = ACTION_COUNT - ACTION_LEFT };

/* The row of the move that was failed most often, or else met most often. */
int32_t timing_weakest_row(const RecordBook *book);

/* `list` has a row for each action, and picks the one in detail. */
void timing_draw(Grid *grid, Rect rect, const RecordBook *book, List *list);

#endif
