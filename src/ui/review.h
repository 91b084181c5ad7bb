/* What every screen that follows a run shares, so that all look and answer alike. */
#ifndef UI_REVIEW_H
#define UI_REVIEW_H

#include "game/replay.h"
#include "ui/app.h"

/* For Screen.ignore_moves_ms. */
enum { REVIEW_IGNORE_MOVES_MS = 450 };

/* Rows for a screen's table of keys, clear of its own ids. */
enum { REVIEW_WATCH = 100, REVIEW_BOARD };
#define REVIEW_WATCH_KEY                                                                           \
    { REVIEW_WATCH, "w", "watch", "Watch the replay of your run" }
#define REVIEW_BOARD_KEY                                                                           \
    { REVIEW_BOARD, "b", "board", "Open the leaderboard" }

/* Does one of those two. Returns false for any other action. */
bool review_act(App *app, Mode mode, int32_t action);

enum { STANDING_BYTES = 160 };
/* Where the player stands on the leaderboard; empty when there is nothing to say. `level` is read
 * only for MODE_LEVEL. */
void review_standing(App *app, Mode mode, const Template *level, char text[STANDING_BYTES]);

typedef struct {
    const char *label;
    int64_t value; /* negative for none */
} Figure;

/* Labels on the first line of `rect` and values under them; the first stands out. */
void review_draw_figures(Grid *grid, Rect rect, const Figure *figures, int32_t count);

#endif
