/* Takes a simulated person through a study. They play the real rules, and answer from what happened
 * to them, by rules of thumb: nothing here is evidence about people. */
#ifndef FEATURES_STUDY_RULES_REHEARSAL_H
#define FEATURES_STUDY_RULES_REHEARSAL_H

#include "features/adaptive/adaptive.h"
#include "features/study/rules/study.h"

/* `fixed` is as in RoundMeans. Someone who has given up twice may leave the study. */
void rehearsal_run(const Study *study, Participant *participant, Person *person,
                   const Template *fixed);

#endif
