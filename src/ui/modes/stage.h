/* What the screens of the modes share. */
#ifndef UI_MODES_STAGE_H
#define UI_MODES_STAGE_H

#include "ui/play/play.h"

/* A mode's stand-in for a level: its title, and the seed of --seed or else a fresh one. It owns
 * nothing. */
Template modes_level(App *app, Mode mode);

uint32_t modes_fresh_seed(App *app);

/* Opens `spec->course` from `spec->start`, or tells the player why not. */
bool modes_open_course(App *app, PlaySpec *spec);

enum { STANDING_BYTES = 160 };
/* Where the player stands on the mode's leaderboard; empty when there is nothing to say. */
void modes_standing(App *app, Mode mode, char text[STANDING_BYTES]);

typedef struct {
    const char *label;
    int64_t value;
} Figure;

/* Labels on the first line of `rect` and values under them; the first stands out. */
void modes_draw_figures(Grid *grid, Rect rect, const Figure *figures, int32_t count);

#endif
