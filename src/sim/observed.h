/* Where real attempts at a level ended, and how well a forecast fits that. */
#ifndef SIM_OBSERVED_H
#define SIM_OBSERVED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "game/journal.h"
#include "sim/forecast.h"

/* How often one obstacle was met, and how often it ended in a hit. Places count from 0. */
typedef struct {
    int32_t chunk;
    int32_t note;
    int32_t reached;
    int32_t died;
} NoteCount;

/* The counts of one level. A zeroed Observed is empty and ready. */
typedef struct {
    NoteCount *notes; /* owned; in the order of the level */
    size_t count;
    size_t capacity;
} Observed;

void observed_add(Observed *observed, NoteCount count);
void observed_add_journal(Observed *observed, const Journal *journal);
void observed_free(Observed *observed);
/* Both counts are 0 for a note that nobody has reached. */
NoteCount observed_at(const Observed *observed, int32_t chunk, int32_t note);

/* The predicted chance of dying at the row of this press, over all of the row's presses. */
double observed_row_risk(const Forecast *forecast, size_t obstacle);
/* Whether the press stands for its row, by being the riskiest of the row's presses. */
bool observed_leads_row(const Forecast *forecast, size_t obstacle);

typedef struct {
    double low;
    double high;
} ShareInterval;

/* Wilson's 95% interval, which also holds when the share is 0 or 1. */
ShareInterval share_interval(int32_t count, int32_t out_of);

/* Whether there were clearly more deaths, or clearly fewer, than this risk gives. */
bool observed_is_surprising(NoteCount count, double risk);

typedef struct {
    int32_t obstacles; /* that were reached */
    int32_t tries;     /* at them, in all */
    int32_t deaths;
    int32_t surprises;
    double expected_deaths;
    double mean_error;     /* between the risk and the share that died; NAN without an obstacle */
    double wrong_pairs;    /* a share of the pairs that the attempts tell apart; NAN without one */
    double log_likelihood; /* of the counts: the higher, the better the forecast fits */
} Agreement;

Agreement observed_agreement(const Observed *observed, const Forecast *forecast);

#endif
