/* Takes a simulated person through a study. They play the real rules, and answer from what happened
 * to them, by rules of thumb: nothing here is evidence about people. */
#ifndef STUDY_REHEARSAL_H
#define STUDY_REHEARSAL_H

#include "study/person.h"
#include "study/study.h"

/* `fixed` is as in RoundMeans. Someone who has given up twice may leave the study. */
void rehearsal_run(const Study *study, Participant *participant, Person *person,
                   const Template *fixed);

#endif
