/* The six fixed levels of the source tree. */
#ifndef STUDY_SHIPPED_LEVELS_H
#define STUDY_SHIPPED_LEVELS_H

#include "store/fixed_levels.h"

/* Ends the program if they cannot be read. */
void shipped_levels_load(Template levels[CAREER_LEVELS]);

#endif
