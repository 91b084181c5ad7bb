#include "audio/song_clock.h"

#include "base/number.h"
#include "game/level/level.h"

#define LEAD_IN (OPENING_BEATS * BEAT)

SongClock song_clock_of(const Template *level) {
    SongClock clock = {.map = tempo_map_of(level), .last_run_ms = INT64_MAX};
    clock.offset_ms = level->music.offset_ms - tempo_map_ms(&clock.map, LEAD_IN);
    return clock;
}

void song_clock_free(SongClock *clock) {
    tempo_map_free(&clock->map);
}

SongPlace song_clock_place(SongClock *clock, const Run *run, double clock_ms) {
    if (run->now_ms < clock->last_run_ms) {
        clock->lead_in_end = run->at - run->now_ms * run->bpm_milli + LEAD_IN;
    }
    clock->last_run_ms = run->now_ms;
    const int64_t at = max_i64(run->at, clock->lead_in_end);
    const double ms = tempo_map_ms(&clock->map, at);
    const double ms_per_unit = (tempo_map_ms(&clock->map, at + MILLIBEAT) - ms) / (double)MILLIBEAT;
    return (SongPlace){clock_ms, clock->offset_ms + ms - (double)(at - run->at) * ms_per_unit,
                       ms_per_unit * run->bpm_milli};
}
