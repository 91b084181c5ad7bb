#include "features/adaptive/shipped_levels.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/scratch.h"

void shipped_levels_load(Template levels[CAREER_LEVELS]) {
    Paths paths = {0};
    snprintf(paths.shipped, sizeof paths.shipped, "%s", scratch_source("levels").text);
    Error error;
    if (!fixed_levels_load(&paths, levels, &error)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
}
