#include "study/shipped_levels.h"

#include <stdio.h>
#include <stdlib.h>

void shipped_levels_load(Template levels[CAREER_LEVELS]) {
    const char *source = getenv("TEMPOLANE_SRCDIR");
    Paths paths = {0};
    Error error = {"the path of the source tree is too long"};
    if (!paths_join(paths.shipped, source != NULL ? source : ".", "levels") ||
        !fixed_levels_load(&paths, levels, &error)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
}
