/* How close together the notes of format 2 may be. Every result is in ticks, and holds at every
 * tempo and on every common keyboard. */
#ifndef GAME_LEVEL_SPACING_H
#define GAME_LEVEL_SPACING_H

#include <stdint.h>

#include "game/level/template.h"

enum {
    /* No two presses are closer than this. The slides before a row's last press are this far apart.
     */
    SPACING_LEAST_TICKS = TICKS_PER_BEAT / 2,
    /* A falling floor closes its lane to the notes of this long. */
    SPACING_FLOOR_TICKS = TICKS_PER_BAR,
};

/* How long its key is held: 0 for a tap. For a row, the longest of its lanes. */
int32_t spacing_hold_ticks(const Note *note);
/* From the press of `first`, passed in `lane`, to a press of `key`. `lane` matters only for a row.
 * GAME_KEY_OTHER stands for a row that is passed with no press. */
int32_t spacing_before_key(const Note *first, int32_t lane, GameKey key);
/* From `first` to `second`, by the way through them that needs least. Changing lanes for a row
 * needs more. 0 if either is an empty note. */
int32_t spacing_least_ticks(const Note *first, const Note *second);
/* From `note` to a note of any single action. */
int32_t spacing_safe_ticks(const Note *note);

#endif
