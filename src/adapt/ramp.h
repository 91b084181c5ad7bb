/* Fits a level to a ramp: a difficulty for each chunk, from the first to the last. It writes every
 * chunk out, then adds, removes and changes as few notes as it takes. The tempo and the other
 * fields stay. It moves one chunk at a time, so that a screen can show progress. */
#ifndef ADAPT_RAMP_H
#define ADAPT_RAMP_H

#include "base/rng.h"
#include "sim/forecast.h"

enum { RAMP_MOST_POINTS = 32, RAMP_MOST_CHUNKS = 200 };

/* A chunk this near to the ramp is on it. */
#define RAMP_TOLERANCE 0.03
#define RAMP_HIGHEST 0.95

/* The points are spread evenly over the chunks, and joined by straight lines. */
typedef struct {
    double points[RAMP_MOST_POINTS];
    int32_t count;
} Ramp;

/* Reads difficulties with commas between them, such as "0.1,0.3,0.6". */
bool ramp_parse(const char *text, Ramp *ramp, Error *error);
double ramp_at(const Ramp *ramp, int32_t chunk, int32_t chunk_count);
double ramp_peak(const Ramp *ramp);
/* The same shape, made easier or harder until its hardest point is `peak`. */
Ramp ramp_with_peak(const Ramp *ramp, double peak);
/* The same shape, with as many hits expected over the level's chunks as the level has now. */
Ramp ramp_as_hard_as(const Ramp *ramp, const Forecast *level);

typedef struct {
    Evaluator *evaluator;
    Ramp ramp;
    Rng rng;
    Template level; /* owned: the result, once every step is done */
    int32_t chunk;  /* the next to fit */
    double clear;   /* the chance of getting through the chunks before it */
} RampFit;

/* Fails for a level of more than RAMP_MOST_CHUNKS, and `fit` then owns nothing. The level must be
 * playable, and the evaluator must outlive the fit. */
bool ramp_fit_start(RampFit *fit, Evaluator *evaluator, const Template *level, const Ramp *ramp,
                    uint64_t seed, Error *error);
/* Fits one chunk. Returns whether there are more. */
bool ramp_fit_step(RampFit *fit);
/* For a fit that is stopped early: makes the rest of the level playable, without fitting it. */
void ramp_fit_finish(RampFit *fit);

/* The same shape, made easier or harder until the level that is fitted to it with this seed is
 * nearest to `tries`. It fits the level several times. */
Ramp ramp_for_tries(Evaluator *evaluator, const Template *level, const Ramp *ramp, double tries,
                    uint64_t seed);

/* False if a chunk is off the ramp; the error then names the furthest. */
bool ramp_check(const Ramp *ramp, const Forecast *level, Error *error);

#endif
