/* Simulated levels studies whose two arms get the same play, so that every finding is false. */
#ifndef FEATURES_STUDY_NULL_STUDIES_H
#define FEATURES_STUDY_NULL_STUDIES_H

#include "features/study/rules/study.h"

/* Fun, deaths, distance from the ideal difficulty and flow. */
enum { NULL_STUDY_TESTS = 4 };

/* With `players` simulated participants, who have been through it. */
Study null_study(uint64_t seed, int32_t players);
/* Adds one to the count of each test that comes out significant. */
void null_study_count_alarms(const Study *study, int32_t alarms[NULL_STUDY_TESTS]);

#endif
