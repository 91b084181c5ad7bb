/* A line of notes while generator 2 works on it. Its rhythm comes first, as empty notes, and then
 * each of those gets a move that fits between its neighbours. Stored seeds depend on every draw. */
#ifndef GAME_LEVEL_LINE_H
#define GAME_LEVEL_LINE_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/composer.h"
#include "game/level/rhythm.h"

typedef struct {
    int32_t ticks;
    int32_t count;
    Note notes[CHUNK_MAX_NOTES]; /* in order of time; ACTION_NONE until it has a move */
} Line;

/* How the moves are chosen. */
typedef struct {
    const Template *template;
    int32_t weights[ACTION_COUNT];
    int32_t motif_size;  /* the moves repeat after this many, where they fit */
    int32_t hold_favour; /* in percent: scales the weights of the holds on a long note */
    bool starts_with_jump;
} MoveStyle;

/* The template's weights, without the moves that its physics rule out. */
MoveStyle line_style(const Template *template);

/* Adds empty notes for a bar that comes after all that the line has. */
void line_add_bar(Line *line, int32_t bar, const BarRhythm *rhythm);
/* Adds one bar of another line in the same way, with left and right swapped if `is_mirrored`. */
void line_copy_bar(Line *line, int32_t bar, const Line *from, int32_t from_bar, bool is_mirrored);
/* Adds an empty note to the longest gap, if it leaves at least `least_ticks` on both sides. */
void line_split_longest_gap(Line *line, int32_t least_ticks);
/* Adds an empty note half a beat before the note of this index, if there is room. */
void line_add_pickup(Line *line, int32_t index);

/* Gives each empty note a move, and removes the notes that have no room. */
void line_choose_moves(Line *line, const MoveStyle *style, Rng *rng);
/* Removes the notes before `first_tick`, and then changes or turns the dodges so that they stay on
 * the track and end in `lane`, where they start. */
void line_settle_lanes(Line *line, const MoveStyle *style, int32_t first_tick, int32_t lane);

#endif
