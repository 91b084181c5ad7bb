/* Charts of a player's timing: a strip for each action, and one action in detail. */
#ifndef UI_PROFILE_TIMING_H
#define UI_PROFILE_TIMING_H

#include "sim/record.h"
#include "ui/list.h"

enum { TIMING_ROW_COUNT = ACTION_COUNT - ACTION_LEFT };

/* The row of the move that was failed most often, or else met most often. */
int32_t timing_weakest_row(const RecordBook *book);

/* `list` has a row for each action, and picks the one in detail. */
void timing_draw(Grid *grid, Rect rect, const RecordBook *book, List *list);

#endif
