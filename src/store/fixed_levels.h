/* The six shipped levels that adaptive play is compared with. */
#ifndef STORE_FIXED_LEVELS_H
#define STORE_FIXED_LEVELS_H

#include "store/paths.h"
#include "study/career.h"

/* Never a saved level of the same name. Free them whether or not it succeeds. */
bool fixed_levels_load(const Paths *paths, Template levels[CAREER_LEVELS], Error *error);
void fixed_levels_free(Template levels[CAREER_LEVELS]);

#endif
