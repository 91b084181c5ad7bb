/* What layout.c shares with layout_timed.c and sequence.c. */
#ifndef GAME_LEVEL_LAYOUT_PARTS_H
#define GAME_LEVEL_LAYOUT_PARTS_H

#include "game/level/layout.h"

enum { IMPOSSIBLE = 1 << 20 };

/* What it costs to pass each note, from each lane into each lane. */
typedef struct {
    int32_t of[CHUNK_MAX_NOTES][LANE_COUNT][LANE_COUNT];
} Costs;

bool layout_has_row(const Note *note);
/* IMPOSSIBLE if the note does not lead from the one lane into the other. */
int32_t layout_step_cost(const Note *note, int32_t from, int32_t to);
/* The lane after each of the chunk's notes on the cheapest route. */
void layout_choose_lanes(const Chunk *chunk, const Costs *costs, int32_t lanes[CHUNK_MAX_NOTES]);
uint64_t layout_variety_at(const Layout *layout, int32_t place);
/* Adds the row for note `index`, passed in `lane`. The caller sets its place. */
Row *layout_add_row(const Layout *layout, Chunk *chunk, int32_t index, int32_t lane,
                    uint64_t variety);
/* Under rules 1, the beats from the note's start to its row. */
int32_t layout_run_up_beats(const Note *note);
/* Puts a coin in the row's way through, for one `variety` in three. */
void layout_offer_coin(Chunk *chunk, const Row *row, uint64_t variety);
/* Blocks the row, and records the flaw if it is the chunk's first. */
void layout_mark_flaw(Chunk *chunk, Row *row, Flaw flaw);
void layout_begin_chunk(const Layout *layout, Chunk *chunk);
void layout_end_chunk(Layout *layout, Chunk *chunk);

#endif
