/* How likely a habit makes what a record says. */
#ifndef SIM_MODEL_EVIDENCE_H
#define SIM_MODEL_EVIDENCE_H

#include "sim/model/record.h"
#include "sim/model/timing_model.h"

typedef struct {
    Record record;
    TimingOccasion occasion;
} Evidence;

enum { EVIDENCE_MOST = (ACTION_COUNT - 1) * RECORDS_KEPT };

/* Takes the newest `most` records of each action. Returns how many it took in all. */
int32_t evidence_gather(const RecordBook *book, int32_t most, Evidence evidence[EVIDENCE_MOST]);

/* The record's likelihood is the product of these two, and neither is ever 0. */
double evidence_of_press(const Evidence *evidence, const Habit *habit);
double evidence_of_hold(const Evidence *evidence, const Habit *habit);

#endif
