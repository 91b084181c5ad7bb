/* The six shipped levels that adaptive play is compared with. */
#ifndef FEATURES_ADAPTIVE_COHORT_FIXED_LEVELS_H
#define FEATURES_ADAPTIVE_COHORT_FIXED_LEVELS_H

#include "features/adaptive/cohort/career.h"
#include "store/paths.h"

/* Never a saved level of the same name. Free them whether or not it succeeds. */
bool fixed_levels_load(const Paths *paths, Template levels[CAREER_LEVELS], Error *error);
void fixed_levels_free(Template levels[CAREER_LEVELS]);

#endif
