/* Chooses which candidates become notes, and the move for each, so that the level is legal. */
#ifndef FEATURES_SONGS_ARRANGE_MOVES_H
#define FEATURES_SONGS_ARRANGE_MOVES_H

#include <stdbool.h>

#include "features/songs/arrange/candidates.h"
#include "game/rules/action.h"

typedef struct {
    const SpanList *spans;
    const CandidateList *candidates;
    double density; /* takes the candidates up to this one, as far as they leave each other room */
    /* Breaks up long runs of one kind of move. A chart's author has seen to that already. */
    bool is_varied;
    /* The lanes in which each section starts and ends: -1 for the left, 0 for the middle. */
    int32_t start_side;
    int32_t end_side;
} MoveRequest;

/* Sets an action for each candidate, ACTION_NONE for those left out. Every section ends in
 * the same lane, so that one section does not change another. */
void moves_choose(const MoveRequest *request, Action *actions);

#endif
