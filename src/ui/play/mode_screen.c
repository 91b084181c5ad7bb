#include "ui/play/mode_screen.h"

#include <stdio.h>

/* Short enough to pass on to a friend. */
enum { FRESH_SEEDS = 1000000 };

uint32_t modes_fresh_seed(App *app) {
    return (uint32_t)rng_below(&app->rng, FRESH_SEEDS);
}

Template modes_level(App *app, Mode mode) {
    Template level = template_default();
    snprintf(level.name, sizeof level.name, "%s", mode_ops(mode)->title);
    level.seed = app->options.has_seed ? app->options.seed : modes_fresh_seed(app);
    return level;
}

bool modes_open_course(App *app, PlaySpec *spec) {
    Error error;
    if (!mode_open(&spec->start, &spec->course, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return false;
    }
    return true;
}
