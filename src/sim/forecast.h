/* Everything that can be said about a level before it is played: what `inspect` prints and the
 * editor shows. Times are on the level's clock. */
#ifndef SIM_FORECAST_H
#define SIM_FORECAST_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "sim/evaluator.h"

/* One press. A row that takes several has one for each; a row that takes none, or that cannot be
 * passed, has one with no `best`. */
typedef struct {
    Row row;
    int32_t row_index; /* within the level */
    Step step;
    int32_t bpm_milli;
    double fail;     /* on a first attempt, having got this far */
    double restarts; /* the mean number that it causes before the first clear */
    int64_t front_ms;
    bool has_best;
    int64_t best_press_ms;
    int32_t best_hold_ms;
    int64_t press_ms[2]; /* what gets through with the best hold */
    int32_t hold_ms[2];  /* what gets through with the best press */
} Obstacle;

typedef struct {
    int32_t bpm_milli;
    double difficulty;
    double restarts; /* of its obstacles together; those of all chunks add up to `tries` less 1 */
    int64_t start;
    int64_t end;
    int32_t start_lane;
    size_t first_obstacle;
    size_t obstacle_count;
} ChunkForecast;

typedef struct {
    /* Proved by playing every best through the rules. If not: why, and where, counted from 0. */
    bool beatable;
    Error flaw;
    int32_t flawed_chunk;
    int32_t flawed_note;

    double tries; /* these five are as in Summary */
    double minutes;
    double accuracy;
    double difficulty;
    double clear;
    double seconds;
    int32_t row_count;
    ChunkForecast *chunks; /* owned */
    size_t chunk_count;
    Obstacle *obstacles; /* owned */
    size_t obstacle_count;
} Forecast;

/* Format 2: the beat of the obstacle's press, from the start of the first chunk. */
static inline double obstacle_beat(const Obstacle *obstacle) {
    const Row *row = &obstacle->row;
    return to_beats(row_press_at(row, row->lane) + obstacle->step.shift) - OPENING_BEATS;
}

Forecast forecast_level(Evaluator *evaluator, const Template *template);
void forecast_free(Forecast *forecast);
/* Whether it stopped at LEVEL_MAX_ROWS. */
bool forecast_is_too_long(const Forecast *forecast);
/* From 0; the first of equals. */
int32_t forecast_hardest_chunk(const Forecast *forecast);

/* Whether the level is within LEVEL_MAX_ROWS and has no note that cannot be laid. Much cheaper than
 * a forecast; the error names the chunk and the note. */
bool forecast_is_playable(const Template *template, Error *error);

#endif
