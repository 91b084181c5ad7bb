#include "features/rush/rules/difficulty.h"

#include "base/number.h"

#define MILLION INT64_C(1000000)

const RushVersion RUSH_VERSIONS[RUSH_VERSION_COUNT] = {
    [RUSH_1] = {RULES_1, 0, BEAT},
    [RUSH_2] = {RULES_2, 10000, 2 * BEAT},
};

const char *const RUSH_CURVE_NAMES[RUSH_CURVE_COUNT] = {"linear", "root", "exponential"};

static int32_t root_milli(int64_t share_micro) {
    int64_t root = 0;
    for (int64_t bit = 512; bit > 0; bit /= 2) {
        root += (root + bit) * (root + bit) <= share_micro ? bit : 0;
    }
    return (int32_t)root;
}

/* e^(2x) - 1, by its series. */
static int64_t growth_micro(int64_t share_micro) {
    int64_t sum = 0;
    int64_t term = MILLION;
    for (int64_t n = 1; term > 0; n++) {
        term = term * 2 * share_micro / (n * MILLION);
        sum += term;
    }
    return sum;
}

int32_t rush_difficulty(RushCurve curve, int64_t climbed) {
    const int64_t share_micro = clamp_i64(climbed, 0, RUSH_CLIMB) * MILLION / RUSH_CLIMB;
    if (curve == RUSH_ROOT) {
        return root_milli(share_micro);
    }
    if (curve == RUSH_EXPONENTIAL) {
        return (int32_t)(RUSH_HARDEST * growth_micro(share_micro) / growth_micro(MILLION));
    }
    return (int32_t)(RUSH_HARDEST * share_micro / MILLION);
}

int64_t rush_climb_to(RushCurve curve, int32_t difficulty) {
    int64_t too_short = -1;
    int64_t enough = RUSH_CLIMB;
    while (enough - too_short > 1) {
        const int64_t middle = (too_short + enough) / 2;
        if (rush_difficulty(curve, middle) >= difficulty) {
            enough = middle;
        } else {
            too_short = middle;
        }
    }
    return enough;
}

int32_t rush_setting(RushSetting setting, int32_t difficulty) {
    static const struct {
        int32_t low;
        int32_t high;
    } RANGES[RUSH_SETTING_COUNT] = {
        [RUSH_BPM_MILLI] = {90000, 150000}, [RUSH_SHARE_MILLI] = {550, 1000},
        [RUSH_SPREAD_MILLI] = {500, 50},    [RUSH_MOVING_MILLI] = {100, 800},
        [RUSH_LONG_MILLI] = {-50, 300},     [RUSH_FLURRY_MILLI] = {100, 900},
        [RUSH_FLURRY_NOTES] = {1, 5},       [RUSH_RAID_BEATS] = {48, 26},
        [RUSH_PAIR_MILLI] = {-300, 900},
    };
    const int32_t low = RANGES[setting].low;
    return low + (RANGES[setting].high - low) * difficulty / RUSH_HARDEST;
}
