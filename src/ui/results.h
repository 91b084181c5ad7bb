/* What happened in a level, and what to do next. */
#ifndef UI_RESULTS_H
#define UI_RESULTS_H

#include "ui/play/play.h"

typedef struct {
    const char *name;
    PlayResult result;
    int64_t best_before; /* the player's best score until now, or 0 */
    char standing[128];  /* on the leaderboard; may be empty */
} Results;

/* Draws them at the top of `rect`, for a screen that goes on below. Returns the rows taken. */
int32_t results_draw(Grid *grid, Rect rect, const Results *results);

typedef enum { RESULTS_BACK, RESULTS_AGAIN, RESULTS_NEXT } ResultsChoice;

ResultsChoice results_show(App *app, const Results *results, bool has_next);

#endif
