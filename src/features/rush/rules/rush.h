/* Rush: against the clock, with banking, boosts and drones. It is a course over the ordinary rules,
 * in integers only. */
#ifndef FEATURES_RUSH_RULES_RUSH_H
#define FEATURES_RUSH_RULES_RUSH_H

#include <stdbool.h>
#include <stdint.h>

#include "features/rush/rules/builder.h"
#include "features/rush/rules/difficulty.h"
#include "features/rush/rules/raid.h"
#include "features/rush/rules/scoring.h"
#include "game/course.h"
#include "game/mode.h"

enum {
    RUSH_TICK_MS = 50,
    RUSH_DRONE_POINTS = 100,
    RUSH_START_ENERGY = 2,
    RUSH_MOST_ENERGY = 6,
    RUSH_BOOST_ENERGY = 3,
    RUSH_SHOT_ENERGY = 1,
    RUSH_BOOST_PERCENT = 125,
    /* The untimed variant is at its hardest after this long. */
    RUSH_UNTIMED_CLIMB_MS = 240000,
    RUSH_LIMIT_MOST_S = 86400,
};

#define RUSH_BOOST_LENGTH (16 * BEAT)

typedef struct {
    uint32_t seed;
    RushCurve curve;
    /* No clock; difficulty rises with time alone, and a hit does not lower it. */
    bool is_untimed;
    /* Unless 0, the run ends after this long, and its pot is banked. */
    int32_t limit_s;
    RushId version;
} RushSetup;

typedef enum {
    RUSH_EARNED, /* for a row */
    RUSH_COIN,
    RUSH_DOWNED,
    RUSH_ROBBED,
    RUSH_BANKED,
    RUSH_HIT,
    RUSH_BOOSTED,
    RUSH_FIRED,
    RUSH_NOTHING_TO_BANK,
    RUSH_NO_ENERGY, /* with the energy that was needed as its points */
    RUSH_NO_TARGET,
    RUSH_EVENT_KINDS
} RushEventKind;

/* How often a kind of thing has happened, and the last time that it did. */
typedef struct {
    int32_t count;
    int64_t at_ms;
    int64_t points;
    int32_t time_ms; /* gained by a bank, or lost with the pot */
} RushEvent;

enum { RUSH_HISTORY = 120 };

typedef struct {
    RushSetup setup;
    Builder builder;
    Scoring scoring;
    Raid raid;
    int32_t difficulty;
    int64_t setback; /* how far hits have set the climb back */
    int32_t energy;
    int64_t boost_to;
    bool was_shot;     /* whether the last hit was a drone's */
    Loot last_taken;   /* at the last RUSH_ROBBED */
    Loot last_dropped; /* at the last RUSH_DOWNED */

    RushEvent events[RUSH_EVENT_KINDS];
    int64_t best_bank;
    int64_t points_lost; /* points lost to hits */
    int32_t top_difficulty;
    /* The difficulty over the whole run. When full, it keeps every other sample. */
    int16_t history[RUSH_HISTORY];
    int32_t history_count;
    int64_t history_step_ms;
} Rush;

/* `rush` needs only its setup, and must outlive the course. A run ends as RUN_WON. */
Course rush_course(Rush *rush);

bool rush_is_boosting(const Rush *rush, const Run *run);
/* That of the difficulty, doubled in a boost. */
int32_t rush_multiplier(const Rush *rush, const Run *run);

/* Never negative; INT64_MAX for a run without a clock. */
int64_t rush_time_left_ms(const Rush *rush, const Run *run);

/* For each ModeVersion. */
bool rush_open(const ModeStart *start, Course *course, Error *error);
bool rush_is_ranked(const ModeStart *start);

enum { RUSH_SETUP_COUNT = 4 };
/* For ModeStart.setup. The seed travels in the template. */
void rush_setup_write(const RushSetup *setup, int32_t values[RUSH_SETUP_COUNT]);

#endif
