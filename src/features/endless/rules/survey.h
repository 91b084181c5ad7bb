/* The curve of an Endless run beside the difficulty that its track achieves. The track is laid as
 * in play and judged by the evaluator itself, not by the table that it was fitted with. */
#ifndef FEATURES_ENDLESS_RULES_SURVEY_H
#define FEATURES_ENDLESS_RULES_SURVEY_H

#include <stdint.h>

#include "adapt/hazard.h"
#include "features/endless/rules/patch.h"

typedef struct {
    Patch patch;
    int32_t note_count;
    Action notes[PATCH_BEATS]; /* as laid */
    int32_t obstacles;
    double correlation; /* NAN when the achieved difficulty does not vary */
    double clear;       /* the chance of getting through without a hit */
} PatchSurvey;

typedef struct {
    int32_t patch_count;
    PatchSurvey *patches; /* owned */
    /* A value for every beat. */
    int32_t beat_count;
    double *curve;    /* owned */
    double *achieved; /* owned */
    double correlation;
} Survey;

/* Of `count` patches from `first` on. Each takes some milliseconds. */
Survey survey_endless(Evaluator *evaluator, const EndlessPlan *plan, int32_t first, int32_t count);
void survey_free(Survey *survey);
/* One patch of a survey by itself. It points into the whole, and is not freed. */
Survey survey_patch(const Survey *survey, int32_t index);

#endif
