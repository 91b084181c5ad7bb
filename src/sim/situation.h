/* What makes a row harder or easier to read: how soon it follows the last one, whether that one
 * hides it, and whether it continues a pattern that the level has shown before. */
#ifndef SIM_SITUATION_H
#define SIM_SITUATION_H

#include <stdint.h>

#include "game/rules/track.h"

enum { PATTERN_NOTES = 64 };

/* The last notes of an attempt, newest first. A zeroed memory is empty. */
typedef struct {
    int16_t notes[PATTERN_NOTES];
    /* Item i counts the notes in a row that were each the same as the note i + 1 before them. */
    int16_t matches[PATTERN_NOTES];
} PatternMemory;

/* Remembers the row, and returns how well the player knows it by its pattern, from 0 to 1.
 * `previous` is NULL for the first row. */
double pattern_memory_add(PatternMemory *memory, const Row *previous, const Row *row);

typedef struct {
    double gap_ms;     /* since the press for the row before; infinite for the first row */
    double reading_ms; /* the time that the player has to choose the move */
    double known;      /* see pattern_memory_add */
} Situation;

Situation situation_of(const Row *previous, const Row *row, int32_t bpm_milli, double known);

#endif
