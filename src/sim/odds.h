/* A habit's chances at one obstacle, for every way in which the obstacle before can get in the way:
 * by being too close to press yet, or by leaving the runner in the air. */
#ifndef SIM_ODDS_H
#define SIM_ODDS_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/model/habit.h"

/* Presses are summed in slices from ODDS_FROM before the front to a little after it. */
#define ODDS_FROM (200 * CENTIBEAT)
#define ODDS_SLICE (BEAT / 40)
#define ODDS_BIN (BEAT / 10)
enum {
    ODDS_SLICES = 96,
    ODDS_BINS_BEFORE = 20, /* from ODDS_FROM to the front */
    ODDS_BINS_AFTER = 30,  /* from the front to beyond the latest landing */
};

typedef struct {
    /* The chance of passing with a press in this slice or a later one. The first slice takes in all
     * earlier presses. For a slide, lateness is not counted: see odds_between. */
    float from_slice[ODDS_SLICES + 1];
    /* For a jump: the chance of passing when the last jump lands in this bin before the front... */
    float after_landing[ODDS_BINS_BEFORE];
    /* ...and, having passed, of landing in this bin after the front. */
    float landing[ODDS_BINS_AFTER];
} Odds;

/* With `landings` false, only `from_slice` is filled. */
void odds_fill(Odds *odds, const Aim *aim, const Habit *habit, bool landings);

/* The chance of passing when a press outside this span, measured from the front, cannot. */
double odds_between(const Odds *odds, Span presses);
/* The chance of a jump, `gap` behind an earlier jump that was passed. */
double odds_after_jump(const Odds *odds, const Odds *earlier, int64_t gap);
/* The chance of a slide within `presses` that also comes before the press of `move`, given that the
 * move passes. The move's table lies `offset` further along the track than the slide's. */
double odds_before_move(const Odds *odds, Span presses, const Odds *move, int64_t offset);

#endif
