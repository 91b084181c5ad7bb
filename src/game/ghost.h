/* A ghost is an earlier run of a level, shown beside the present one. Every run of a level has the
 * same tempo, so the race is for points: the ghost is drawn ahead by as much as it leads. */
#ifndef GAME_GHOST_H
#define GAME_GHOST_H

#include "game/replay.h"

typedef struct {
    int32_t score;
    int32_t rows;
    int16_t lane_milli;
    int16_t height;
    int8_t lean;
    uint8_t stance;
} GhostSample;

/* A run by its place on the track, so that it can be joined at any checkpoint. */
typedef struct {
    GhostSample *samples; /* at even steps from `from` */
    size_t count;         /* 0 for no ghost */
    int64_t from;
    bool is_whole; /* it starts where the level does */
} GhostTrace;

/* Empty unless the replay is of a level, and re-runs to its recorded end. */
GhostTrace ghost_trace_of(const Replay *replay);
void ghost_trace_free(GhostTrace *trace);

/* One attempt against one ghost. */
typedef struct {
    const GhostTrace *trace;
    /* Unless both runs are whole, points count from the first place where both are under way. */
    int64_t counts_from;
    bool is_counting;
    int64_t handicap;
    /* The two runs score a moment apart, so a new gap is believed only once it has lasted. */
    int64_t new_gap;
    int64_t new_gap_at;
    int64_t gap;  /* the points by which the ghost leads */
    int64_t lead; /* how far ahead it is drawn, which follows the gap gradually */
    int64_t last_at;
} GhostRace;

/* The trace must outlive the race. `is_whole` says that `run` stands at the level's start. */
GhostRace ghost_race_begin(const GhostTrace *trace, const Run *run, bool is_whole);
/* Brings the race up to `run`, and gives the ghost's pose. Returns false where there is no ghost:
 * before its start, and once its end is left behind. */
bool ghost_race_follow(GhostRace *race, const Run *run, Pose *pose);

#endif
