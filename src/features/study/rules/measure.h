/* The figures that a study yields. Each boils down to one value for each participant, since the
 * levels that one person plays are not independent. NAN is a missing value. */
#ifndef FEATURES_STUDY_RULES_MEASURE_H
#define FEATURES_STUDY_RULES_MEASURE_H

#include "features/study/rules/study.h"

typedef enum {
    MEASURE_RATING,  /* a score from the questions after each round */
    MEASURE_CLOSING, /* a score from the closing questions */
    MEASURE_IDEAL_DISTANCE,
    MEASURE_DEATHS,
    MEASURE_GIVEN_UP,
    MEASURE_SCORE,
    MEASURE_PREDICTED,
    MEASURE_TOP_DIFFICULTY, /* of Training */
    MEASURE_KIND_COUNT
} MeasureKind;

typedef struct {
    MeasureKind kind;
    const char *id;    /* of a score, its name in the study's questionnaire */
    const char *label; /* for a heading */
} Measure;

enum { MEASURES_MOST = 2 * QUESTIONS_MOST + MEASURE_KIND_COUNT };

/* For the kinds that are not scores. */
Measure measure_built_in(MeasureKind kind);
/* Those that apply to the study, which must outlive them. Returns how many. */
int32_t measures_of(const Study *study, Measure out[MEASURES_MOST]);

/* The first question that counts towards a score, and in `count` how many do. NULL for a measure
 * that is no score. */
const Question *measure_question(const Study *study, Measure measure, int32_t *count);

/* NAN until the round is over. */
double measure_in(const Study *study, const Participant *participant, Measure measure,
                  int32_t condition);
/* The mean over all rounds, or a closing score. NAN for someone who has not played them all: later
 * levels are harder, so a part would not compare. */
double measure_overall(const Study *study, const Participant *participant, Measure measure);

enum { SLOW_BPM = 70, FAST_BPM = 90, BPM_BAND = 5 };

/* How many beats before an obstacle the participant pressed, near each of the two tempos. Only
 * actions that were met at both count, each with the same weight. False if there are none. */
bool measure_press_distances(const Participant *participant, double *slow, double *fast);

#endif
