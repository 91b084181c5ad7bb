/* Rush's difficulty, in thousandths, and the settings of the generator that follow from it. */
#ifndef FEATURES_RUSH_RULES_DIFFICULTY_H
#define FEATURES_RUSH_RULES_DIFFICULTY_H

#include <stdint.h>

#include "game/rules/rules.h"

/* An index into RUSH_VERSIONS. A setup stores the version, which is one more. Any change to what
 * Rush does with given inputs needs a new one. */
typedef enum { RUSH_1, RUSH_2, RUSH_VERSION_COUNT } RushId;
#define RUSH_NEWEST RUSH_2

typedef struct {
    RulesId rules;
    int32_t extra_bpm_milli; /* on top of RUSH_BPM_MILLI */
    int64_t room_after_raid; /* besides the next row's own run-up */
} RushVersion;

extern const RushVersion RUSH_VERSIONS[RUSH_VERSION_COUNT];

typedef enum { RUSH_LINEAR, RUSH_ROOT, RUSH_EXPONENTIAL, RUSH_CURVE_COUNT } RushCurve;

extern const char *const RUSH_CURVE_NAMES[RUSH_CURVE_COUNT];

enum { RUSH_HARDEST = 1000, RUSH_STEP = 100 };

/* The distance from the easiest to the hardest, without a hit. */
#define RUSH_CLIMB (200 * BEAT)

int32_t rush_difficulty(RushCurve curve, int64_t climbed);
/* The shortest climb that reaches `difficulty`. */
int64_t rush_climb_to(RushCurve curve, int32_t difficulty);

static inline int32_t rush_multiplier_at(int32_t difficulty) {
    return 1 + difficulty / RUSH_STEP;
}

typedef enum {
    RUSH_BPM_MILLI,
    RUSH_SHARE_MILLI,  /* of a slice's pieces that are switched on */
    RUSH_SPREAD_MILLI, /* the chance that a piece is moved on to a row of its own */
    RUSH_MOVING_MILLI, /* the chance that a row with room to move does */
    RUSH_LONG_MILLI,   /* the chance that a piece takes a hold */
    RUSH_FLURRY_MILLI, /* the chance of quick notes after a row with one way through */
    RUSH_FLURRY_NOTES,
    RUSH_RAID_BEATS, /* from one raid of drones to the next */
    RUSH_PAIR_MILLI, /* the chance that a raid has two drones */
    RUSH_SETTING_COUNT
} RushSetting;

/* Each setting moves in a straight line from its easiest value to its hardest. */
int32_t rush_setting(RushSetting setting, int32_t difficulty);

#endif
