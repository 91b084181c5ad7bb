#include "game/level/rhythm.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "game/level/template.h"

/* A line of 16 characters is in quarter beats, and one of 12 in triplets. */
/* clang-format off */
static const char *const STRAIGHT[] = {
    "x...............",
    "x.......x.......",
    "x...x...x.......", "x.......x...x...", "x...x.......x...",
    "x...x...x...x...", "x...x.x.x.......", "x.x.x...x.......",
    "x.x.x...x...x...", "x...x.x.x...x...", "x...x...x.x.x...",
    "x.x.x...x.x.x...", "x...x.x.x.x.x...", "x.x.x.x.x...x...",
    "x.x.x.x.x.x.x...", "x.x.x...x.x.x.x.",
    "x.x.x.x.x.x.x.x.",
};
static const char *const OFF_BEAT[] = {
    "x...............",
    "x.....x.........", "....x.......x...", "x.........x.....",
    "x.....x.....x...", "x.....x...x.....", "x...x.....x.....",
    "x.....x.x...x...", "x...x.x...x.....", "x.x...x.....x...",
    "x...x.x...x.x...", "x.x...x.x...x...", "x.x...x...x.x...",
    "x.x...x.x.x.x...", "x.x.x.x...x.x...", "x.x...x.x.x...x.",
    "x.x...x.x.x.x.x.", "x.x.x.x...x.x.x.",
    "x.x.x.x.x.x.x.x.",
};
static const char *const CROSS[] = {
    "x...............",
    "x.....x.........",
    "x.....x.....x...", "x..x..x.........", "x...x...x...",
    "x..x..x.....x...", "x.x.x.x.....", "x.......x..x..x.",
    "x..x..x...x.x...", "x..x..x..x..x...", "x.x.x.x..x..",
    "x..x..x.x.x.x...", "x..x..x.x..x..x.", "x.x.x.x.x.x.",
    "x..x..x.x.x.x.x.", "x.x.x.x.x..x..x.",
    "x.x.x.x.x.x.x.x.",
};
static const char *const PULSE[] = {
    "x...............",
    "x.......x.......",
    "x.......x...x...",
    "x...x...x...x...",
    "x...x...x...x.x.",
    "x...x...x.x.x.x.",
    "x...x.x.x.x.x.x.",
    "x.x.x.x.x.x.x.x.",
};
static const char *const FILL[] = {
    "x...........x...",
    "x.......x...x...",
    "x...x...x...x...", "x.......x.x.x...",
    "x.......x.x.x.x.", "x.....x.x.x.x...",
    "x...x...x.x.x.x.", "x.....x.x.x.x.x.",
    "x...x.x.x.x.x.x.",
    "x.x.x.x.x.x.x.x.",
};
static const char *const CLOSE[] = {
    "x...............",
    "x...x...........",
    "x...x...x.......", "x.x.x...........",
    "x...x.x.x.......", "x.x.x...x.......",
    "x.x.x.x.x.......",
};
/* clang-format on */

enum { MOST_OF_A_KIND = 32 };

static const struct {
    const char *const *lines;
    int32_t count;
} KINDS[] = {
    [BAR_STRAIGHT] = {STRAIGHT, COUNT_OF(STRAIGHT)},
    [BAR_OFF_BEAT] = {OFF_BEAT, COUNT_OF(OFF_BEAT)},
    [BAR_CROSS] = {CROSS, COUNT_OF(CROSS)},
    [BAR_PULSE] = {PULSE, COUNT_OF(PULSE)},
    [BAR_FILL] = {FILL, COUNT_OF(FILL)},
    [BAR_CLOSE] = {CLOSE, COUNT_OF(CLOSE)},
};

static BarRhythm read_line(const char *line) {
    const int32_t steps = (int32_t)strlen(line);
    BarRhythm bar = {0};
    for (int32_t step = 0; step < steps; step++) {
        if (line[step] == 'x') {
            bar.ticks[bar.count++] = step * TICKS_PER_BAR / steps;
        }
    }
    return bar;
}

static bool is_gentle_bar(const BarRhythm *bar) {
    for (int32_t i = 0; i < bar->count; i++) {
        const int32_t next = i + 1 < bar->count ? bar->ticks[i + 1] : TICKS_PER_BAR;
        if (next - bar->ticks[i] < TICKS_PER_BEAT) {
            return false;
        }
    }
    return true;
}

BarRhythm rhythm_draw(Rng *rng, BarKind kind, int32_t count, bool is_gentle) {
    BarRhythm nearest[MOST_OF_A_KIND] = {{0}};
    int32_t nearest_count = 0;
    int32_t least_miss = INT32_MAX;
    for (int32_t i = 0; i < KINDS[kind].count; i++) {
        const BarRhythm bar = read_line(KINDS[kind].lines[i]);
        const int32_t miss = abs(bar.count - count);
        if (miss > least_miss || (is_gentle && !is_gentle_bar(&bar))) {
            continue;
        }
        if (miss < least_miss) {
            least_miss = miss;
            nearest_count = 0;
        }
        nearest[nearest_count++] = bar;
    }
    return nearest[rng_below(rng, nearest_count)];
}
