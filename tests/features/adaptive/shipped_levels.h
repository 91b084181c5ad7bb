/* The six fixed levels of the source tree. */
#ifndef FEATURES_ADAPTIVE_SHIPPED_LEVELS_H
#define FEATURES_ADAPTIVE_SHIPPED_LEVELS_H

#include "features/adaptive/adaptive.h"

/* Ends the program if they cannot be read. */
void shipped_levels_load(Template levels[CAREER_LEVELS]);

#endif
