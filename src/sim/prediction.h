/* Follows a level chunk by chunk, and works out how a player's attempts at it will go.
 *
 * A level is a series of sections, each from one checkpoint to the next. For every condition (a
 * form at a stage of practice) it finds the chance of getting through the section. The mean number
 * of restarts then follows exactly, as the condition is fixed from one restart to the next. */
#ifndef SIM_PREDICTION_H
#define SIM_PREDICTION_H

#include <stdbool.h>
#include <stdint.h>

#include "sim/evaluator.h"
#include "sim/lives.h"

typedef struct {
    int32_t step_count; /* 0 if the way is open, or if it is blocked */
    Step steps[PLAN_MOST_STEPS];
    double fail[PLAN_MOST_STEPS]; /* of each step on a first attempt, having got that far */
    ByCondition ends_here;        /* the share of attempts at the section that end at this row */
    double known;                 /* see pattern_memory_add */
    double forms[FORM_COUNT];     /* among the first attempts that reach it */
} RowPrediction;

typedef struct {
    ByCondition going;   /* the share of attempts at the section that have got this far */
    ByCondition mean_ms; /* the time that an attempt has spent in it, on average */
    double lead_in_ms;   /* what a restart adds before it */
    /* The chance of first reaching it after this many restarts, and in this form. */
    double arriving[PRACTICE_RESTARTS + 1][FORM_COUNT];
} SectionPrediction;

/* A plain value. Only prediction.c reads its members. */
typedef struct {
    Evaluator *evaluator;
    PatternMemory memory;
    Row previous;
    int64_t at;
    int32_t bpm_milli;
    double forms[FORM_COUNT]; /* among the first attempts that have got this far */
    double accuracy_sum;
    int32_t timed_rows;
    SectionPrediction section;
    Summary summary; /* its tries and minutes are those of the sections before this one */
    bool is_blocked;
    LivesLost lost; /* must stay last */
} Prediction;

/* A level with no count of lives has one. */
void prediction_start(Prediction *prediction, Evaluator *evaluator, int32_t lives);
/* Returns the chunk's difficulty. `rows` is NULL, or gets an item for each of the chunk's rows. */
double prediction_add_chunk(Prediction *prediction, const Chunk *chunk, RowPrediction *rows);
/* Runs on to the finish line. */
void prediction_finish(Prediction *prediction, int64_t finish_at);

/* The figures of the level as far as it has been added. */
Summary prediction_summary(const Prediction *prediction);
/* The mean number of attempts at the present section, if it ends here. */
ByCondition prediction_attempts(const Prediction *prediction);
/* The mean number of restarts that a row of that section causes. */
double prediction_restarts_at(const ByCondition *attempts, const ByCondition *ends_here);

/* The chance of passing a predicted row by another way than the planned one. See plan_row. */
double prediction_of_way(Evaluator *evaluator, const RowPrediction *predicted, const Row *previous,
                         int32_t from, const Row *row, int32_t to);

#endif
