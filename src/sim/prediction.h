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

enum { PREDICTION_MOST_LIVES = 9 };

/* One number for each condition. */
typedef struct {
    double at[PRACTICE_STAGES][FORM_COUNT];
} ByCondition;

typedef struct {
    int32_t step_count; /* 0 if the way is open, or if it is blocked */
    Step steps[PLAN_MOST_STEPS];
    double fail[PLAN_MOST_STEPS]; /* of each step on a first attempt, having got that far */
    ByCondition ends_here;        /* the share of attempts at the section that end at this row */
} RowPrediction;

/* Of the attempts that are still going, the share with each number of lives lost. */
typedef struct {
    double calm[PREDICTION_MOST_LIVES];
    double just_hit[PREDICTION_MOST_LIVES];
} LivesLost;

typedef struct {
    ByCondition going;   /* the share of attempts at the section that have got this far */
    ByCondition mean_ms; /* the time that an attempt has spent in it, on average */
    LivesLost lost[PRACTICE_STAGES][FORM_COUNT];
    double lead_in_ms; /* what a restart adds before it */
    /* The chance of first reaching it after this many restarts, and in this form. */
    double arriving[PRACTICE_RESTARTS + 1][FORM_COUNT];
} SectionPrediction;

/* A plain value. Only prediction.c reads its members. */
typedef struct {
    Evaluator *evaluator;
    int32_t lives;
    PatternMemory memory;
    Row previous;
    int64_t at;
    int32_t bpm_milli;
    double forms[FORM_COUNT]; /* among the first attempts that have got this far */
    double accuracy_sum;
    int32_t timed_rows;
    SectionPrediction section;
    Summary summary; /* its tries and minutes are those of the sections before this one */
} Prediction;

void prediction_start(Prediction *prediction, Evaluator *evaluator, int32_t lives);
/* Returns the chunk's difficulty. `rows` is NULL, or gets an item for each of the chunk's rows. */
double prediction_add_chunk(Prediction *prediction, const Chunk *chunk, RowPrediction *rows);
/* Ends the section at `at`, where a checkpoint starts the next one with all lives. */
void prediction_add_checkpoint(Prediction *prediction, int64_t at);
/* Runs on to the finish line. */
void prediction_finish(Prediction *prediction, int64_t finish_at);

/* The figures of the level as far as it has been added. */
Summary prediction_summary(const Prediction *prediction);
/* The mean number of attempts at the present section, if it ends here. */
ByCondition prediction_attempts(const Prediction *prediction);
/* The mean number of restarts that a row of that section causes. */
double prediction_restarts_at(const ByCondition *attempts, const ByCondition *ends_here);

#endif
