/* The tables and tests of a study's report. */
#ifndef FEATURES_STUDY_RULES_ANALYSIS_H
#define FEATURES_STUDY_RULES_ANALYSIS_H

#include "base/buffer.h"
#include "features/study/rules/measure.h"
#include "features/study/rules/statistics.h"

#define SIGNIFICANCE 0.05

typedef struct {
    int32_t count;
    double mean;
    double deviation;
} Spread;

enum { ALL_CONDITIONS = -1, BOTH_ARMS = -1 };

Spread analysis_spread(const Study *study, Measure measure, int32_t arm, int32_t condition);

/* Tries at the hardest chunk of a level: how many were predicted to end in a hit, and how many did.
 * Tries are pooled, since people stop at their first success, which would bias a mean of each
 * one's own share towards 0. The shares are NAN without tries. */
typedef struct {
    int32_t tries;
    double predicted;
    double observed;
} PredictionCheck;

PredictionCheck analysis_check_prediction(const Study *study, int32_t arm, int32_t condition);

/* Of Training: over every round of the arm that is over. */
typedef struct {
    int64_t met;
    int64_t deaths;
} TopicCount;

TopicCount analysis_count_topic(const Study *study, int32_t arm, Topic topic);

/* Someone who has not finished may yet come back. */
typedef struct {
    int32_t enrolled;
    int32_t finished;
    int32_t stopped_after[STUDY_MOST_ROUNDS + 1]; /* by the number of rounds that are over */
} Attendance;

Attendance analysis_attendance(const Study *study, int32_t arm);

typedef struct {
    int32_t given[ARM_COUNT][QUESTION_MOST_POINTS];
    int32_t written[ARM_COUNT]; /* of free text */
    int32_t skipped[ARM_COUNT];
} AnswerCounts;

AnswerCounts analysis_count_answers(const Study *study, Asking asking);

typedef enum {
    METHOD_MANN_WHITNEY,
    METHOD_PAIRED_T,
    METHOD_SHAPIRO_WILK,
    METHOD_CHI_SQUARED,
    METHOD_COUNT
} Method;

typedef struct {
    const char *name;
    const char *statistic;
    const char *effect; /* NULL if it has none */
    bool has_two_groups;
} MethodInfo;

extern const MethodInfo METHODS[METHOD_COUNT];

typedef struct {
    char id[2 * QUESTION_ID_BYTES];
    char subject[2 * QUESTION_LABEL_BYTES]; /* "fun" */
    Method method;
    bool expects_lower;   /* of a one-sided test: that the first side lies below the second */
    const char *sides[2]; /* "in the adaptive arm", "at 90 BPM" */
    double means[2];
    Finding finding; /* its effect is positive where the first side is higher */
} Comparison;

typedef struct {
    Comparison *items; /* owned */
    int32_t count;
    size_t capacity;
} Comparisons;

Comparisons analysis_compare(const Study *study);
void comparisons_free(Comparisons *comparisons);

/* "n = 22 and 12" */
void comparison_counts(const Comparison *comparison, Buffer *out);
/* Of one that was tested: "Mann-Whitney U = 232.0, one-sided p = 0.00016, rank-biserial r = 0.76"
 */
void comparison_figures(const Comparison *comparison, Buffer *out);
/* What it shows, in a plain sentence or two. */
void comparison_sentence(const Comparison *comparison, bool is_simulated, Buffer *out);
/* Subjects and labels start in lower case, for the middle of a sentence. */
void analysis_capitalise(char *text);

#endif
