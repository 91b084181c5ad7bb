/* The top of one leaderboard, as the screens show it. */
#ifndef FEATURES_SOCIAL_SCREEN_STANDINGS_H
#define FEATURES_SOCIAL_SCREEN_STANDINGS_H

#include "features/social/store/boards.h"
#include "ui/app.h"

enum { STANDINGS_MOST = 100, PLACE_TEXT_BYTES = 32 };

typedef struct {
    Board board;
    int32_t count;
    Standing rows[STANDINGS_MOST + 1]; /* the player's own comes last if it is not among the top */
    int32_t own;                       /* its index, or -1 */
} Standings;

void standings_load(App *app, const Board *board, int32_t most, Standings *standings);

/* Rank, name and score, and as far as `line` has room, the input and the date. */
void standings_draw_row(Grid *grid, Rect line, const Standings *standings, int32_t index,
                        bool is_selected);
/* Whether the player's is the only score there, so that a place would say nothing. */
static inline bool standings_is_alone(const Standings *standings) {
    return standings->own >= 0 && standings->count == 1;
}

void standings_draw_heading(Grid *grid, Rect line, const Standings *standings);
/* "2nd of 14". Returns `out`. */
const char *standings_place(int32_t rank, int32_t players, char out[PLACE_TEXT_BYTES]);

void standings_watch(App *app, const Board *board, const Standing *standing);

/* The leaderboards, opened at this one. In leaderboards.c. */
void leaderboards_show_at(App *app, const Board *board);

#endif
