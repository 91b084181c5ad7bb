/* Rush's entry in the table of modes. */
#include <stdlib.h>

#include "base/memory.h"
#include "features/rush/rules/rush.h"

enum { SETUP_VERSION, SETUP_CURVE, SETUP_UNTIMED, SETUP_LIMIT };

void rush_setup_write(const RushSetup *setup, int32_t values[RUSH_SETUP_COUNT]) {
    values[SETUP_VERSION] = RUSH_VERSION;
    values[SETUP_CURVE] = (int32_t)setup->curve;
    values[SETUP_UNTIMED] = setup->is_untimed;
    values[SETUP_LIMIT] = setup->limit_s;
}

static bool is_within(int32_t value, int32_t most) {
    return value >= 0 && value <= most;
}

static bool open_rush(const ModeStart *start, Course *course, Error *error) {
    const int32_t *values = start->setup;
    if (start->setup_count > 0 && values[SETUP_VERSION] != RUSH_VERSION) {
        return error_set(error, "this is version %d of Rush, and this release plays version %d",
                         (int)values[SETUP_VERSION], RUSH_VERSION);
    }
    if (start->setup_count != RUSH_SETUP_COUNT ||
        !is_within(values[SETUP_CURVE], RUSH_CURVE_COUNT - 1) ||
        !is_within(values[SETUP_UNTIMED], 1) ||
        !is_within(values[SETUP_LIMIT], RUSH_LIMIT_MOST_S)) {
        return error_set(error,
                         "the setup of Rush must be its version, a curve from 0 to %d, 0 or 1 for "
                         "untimed, and a limit from 0 to %d seconds",
                         RUSH_CURVE_COUNT - 1, RUSH_LIMIT_MOST_S);
    }
    Rush *rush = memory_new(1, sizeof *rush);
    rush->setup = (RushSetup){start->level->seed, (RushCurve)values[SETUP_CURVE],
                              values[SETUP_UNTIMED] == 1, values[SETUP_LIMIT]};
    *course = rush_course(rush);
    return true;
}

static bool is_ranked(const ModeStart *start) {
    const int32_t *values = start->setup;
    return start->setup_count == RUSH_SETUP_COUNT && values[SETUP_CURVE] == RUSH_LINEAR &&
           values[SETUP_UNTIMED] == 0 && values[SETUP_LIMIT] == 0;
}

const ModeOps RUSH_MODE = {
    .title = "Rush",
    .summary = "Race the clock. Bank your points for more time, before a hit spills them.",
    .open = open_rush,
    .close = free,
    .is_ranked = is_ranked,
};
