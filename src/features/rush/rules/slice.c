#include "features/rush/rules/slice.h"

#include "features/rush/rules/difficulty.h"
#include "game/level/layout.h"

static Cell draw_piece(Rng *rng, int32_t difficulty, bool may_be_wall) {
    static const int32_t LONG[CELL_COUNT] = {[CELL_MEDIUM_JUMP] = 4,
                                             [CELL_LONG_JUMP] = 1,
                                             [CELL_HIGH_JUMP] = 1,
                                             [CELL_MEDIUM_DUCK] = 3,
                                             [CELL_LONG_DUCK] = 1};
    if (may_be_wall && rng_chance_milli(rng, 600)) {
        return CELL_WALL;
    }
    if (rng_chance_milli(rng, rush_setting(RUSH_LONG_MILLI, difficulty))) {
        return (Cell)rng_weighted(rng, LONG, CELL_COUNT);
    }
    return rng_chance_milli(rng, 500) ? CELL_SHORT_JUMP : CELL_SHORT_DUCK;
}

/* Rounded up or down by chance, so that the share holds on average. */
static int32_t count_switched_on(Rng *rng, int32_t difficulty) {
    const int32_t milli = LANE_COUNT * rush_setting(RUSH_SHARE_MILLI, difficulty);
    return milli / 1000 + (rng_chance_milli(rng, milli % 1000) ? 1 : 0);
}

int32_t slice_compose(Rng *rng, int32_t difficulty, int32_t lane, Note *notes) {
    Cell full[LANE_COUNT];
    const int32_t passable = rng_below(rng, LANE_COUNT);
    for (int32_t i = 0; i < LANE_COUNT; i++) {
        full[i] = draw_piece(rng, difficulty, i != passable);
    }
    const int32_t switched_on = count_switched_on(rng, difficulty);
    const int32_t stride = rng_between(rng, 1, LANE_COUNT - 1);
    int32_t count = 0;
    for (int32_t i = 0; i < switched_on; i++) {
        if (i == 0 || rng_chance_milli(rng, rush_setting(RUSH_SPREAD_MILLI, difficulty))) {
            notes[count++] = (Note){.is_row = true};
        }
        const int32_t place = (lane + i * stride) % LANE_COUNT;
        notes[count - 1].lanes[place] = full[place];
    }
    return count;
}

int32_t slice_flurry(Rng *rng, int32_t difficulty, int32_t lane, Note *notes) {
    static const int32_t QUICK[ACTION_COUNT] = {
        [ACTION_LEFT] = 3, [ACTION_RIGHT] = 3, [ACTION_SHORT_JUMP] = 2, [ACTION_SHORT_DUCK] = 2};
    const int32_t count = rng_between(rng, 1, rush_setting(RUSH_FLURRY_NOTES, difficulty));
    for (int32_t i = 0; i < count; i++) {
        notes[i] = (Note){.action = (Action)rng_weighted(rng, QUICK, ACTION_COUNT)};
    }
    layout_make_legal(notes, count, lane);
    return count;
}
