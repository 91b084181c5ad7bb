/* When each place of a format 2 level is reached, from its changes of tempo. */
#ifndef GAME_LEVEL_TEMPO_MAP_H
#define GAME_LEVEL_TEMPO_MAP_H

#include <stddef.h>
#include <stdint.h>

#include "game/level/template.h"

typedef struct {
    TempoChange change;
    double ms;
} TempoPoint;

typedef struct {
    TempoPoint *points; /* owned; the first is the start of the level */
    size_t count;
} TempoMap;

TempoMap tempo_map_of(const Template *template);
void tempo_map_free(TempoMap *map);

/* On the level's clock, which starts with its opening beats. A run gets there within 1 ms of this.
 */
double tempo_map_ms(const TempoMap *map, int64_t at);

#endif
