/* Draws the racers: as ghosts and a small table during the race, and as a large table after it. */
#ifndef FEATURES_RACE_SCREEN_BOARD_H
#define FEATURES_RACE_SCREEN_BOARD_H

#include "features/race/rules/standings.h"
#include "ui/play/play.h"

typedef struct {
    Ghost ghosts[RACE_PLACES];
    char labels[RACE_PLACES][RACER_NAME_BYTES];
} RaceGhosts;

/* `own` is the place of the runner whom the picture follows. `ghosts` must outlast the frame. */
void board_add_ghosts(PlayFrame *frame, const Standings *standings, const StandingsTable *table,
                      int32_t own, RaceGhosts *ghosts);
void board_draw_live(Grid *grid, const PlayFrame *frame, const Standings *standings,
                     const StandingsTable *table, int32_t own);
void board_draw_results(Grid *grid, Rect rect, const Standings *standings,
                        const StandingsTable *table, int32_t own);

/* "st", "nd", "rd" or "th". */
const char *board_rank_suffix(int32_t rank);

#endif
