#include "game/level/tempo_map.h"

#include <stdlib.h>

#include "base/memory.h"
#include "game/level/level.h"

static double ms_from(const TempoPoint *point, int64_t at) {
    return point->ms + (double)(at - point->change.at) / point->change.bpm_milli;
}

TempoMap tempo_map_of(const Template *template) {
    size_t capacity = 1;
    TempoMap map = {memory_new(capacity, sizeof(TempoPoint)), 1};
    map.points[0].change.bpm_milli = template->bpm_milli;
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        for (int32_t i = 0; i < chunk.tempo_count; i++) {
            const TempoPoint point = {chunk.tempos[i],
                                      ms_from(&map.points[map.count - 1], chunk.tempos[i].at)};
            map.points = memory_reserve(map.points, &capacity, map.count + 1, sizeof point);
            map.points[map.count++] = point;
        }
    }
    return map;
}

void tempo_map_free(TempoMap *map) {
    free(map->points);
    *map = (TempoMap){0};
}

double tempo_map_ms(const TempoMap *map, int64_t at) {
    size_t before = 0;
    size_t after = map->count;
    while (after - before > 1) {
        const size_t middle = (before + after) / 2;
        if (map->points[middle].change.at <= at) {
            before = middle;
        } else {
            after = middle;
        }
    }
    return ms_from(&map->points[before], at);
}
