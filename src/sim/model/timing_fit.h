/* Finds the most probable TimingModel of one kind for some evidence, by Newton's method. */
#ifndef SIM_MODEL_TIMING_FIT_H
#define SIM_MODEL_TIMING_FIT_H

#include "sim/model/evidence.h"

typedef struct {
    TimingModel timing_model;
    TimingModel variances; /* how unsure each value is, given the others */
    /* The logarithm of the evidence's likelihood, averaged over the kind's prior. A kind with more
     * freedom is charged for it here, so kinds can be compared. */
    double support;
} TimingFit;

TimingFit timing_model_fit(TimingKind kind, const Evidence *evidence, int32_t count);

#endif
