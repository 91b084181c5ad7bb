/* The table of modes. Its order is that of the menu, the help and the leaderboards. */
#include "base/memory.h"
#include "game/mode.h"

/* To add a mode, add a line that names its descriptor. */
/* clang-format off */
#define EACH_MODE(DO) \
    DO(LEVEL_MODE)    \
    DO(ENDLESS_MODE)  \
    DO(TRAINING_MODE) \
    DO(RUSH_MODE)
/* clang-format on */

#define DECLARATION(descriptor) extern const ModeDescriptor descriptor;
#define ADDRESS(descriptor) &(descriptor),

EACH_MODE(DECLARATION)

const ModeDescriptor *const MODES[] = {EACH_MODE(ADDRESS)};
const int32_t MODE_COUNT = (int32_t)COUNT_OF(MODES);

_Static_assert(COUNT_OF(MODES) <= MODE_MOST, "raise MODE_MOST");
