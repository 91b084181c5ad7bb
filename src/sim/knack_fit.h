/* Finds the most probable Knack of one kind for some evidence, by Newton's method. */
#ifndef SIM_KNACK_FIT_H
#define SIM_KNACK_FIT_H

#include "sim/evidence.h"

typedef struct {
    Knack knack;
    Knack variances; /* how unsure each value is, given the others */
    /* The logarithm of the evidence's likelihood, averaged over the kind's prior. A kind with more
     * freedom is charged for it here, so kinds can be compared. */
    double support;
} KnackFit;

KnackFit knack_fit(KnackKind kind, const Evidence *evidence, int32_t count);

#endif
