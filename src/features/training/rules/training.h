/* Training: a visit of some chunks with the coach. A hit never ends it. The chunk comes again, then
 * gets easier, then gives way to a fresh one. The boost key switches the faster tempo. */
#ifndef FEATURES_TRAINING_RULES_TRAINING_H
#define FEATURES_TRAINING_RULES_TRAINING_H

#include <stdbool.h>
#include <stdint.h>

#include "features/training/rules/exercise.h"
#include "game/mode.h"

enum {
    TRAINING_VISIT_CHUNKS = 10,
    TRAINING_MOST_CHUNKS = 200,
    TRAINING_MOST_SETUP = 4 + COACH_NUMBERS,
    /* The death in one chunk at which it first gets easier, and at which it is given up. */
    TRAINING_EASE_DEATHS = 3,
    TRAINING_MOST_DEATHS = 6,
    /* A bare baseline gives a chunk up at the death after these. */
    TRAINING_BASELINE_DEATHS = 3,
    TRAINING_FAST_PERCENT = 125,
};

typedef struct {
    Coach coach;
    int32_t chunks; /* from 1 to TRAINING_MOST_CHUNKS */
    /* For studies: fixed steps and random drills, and the second feel. */
    bool is_baseline;
    Feel feel;
    TrainingId version;
} TrainingPlan;

typedef enum {
    NEWS_START,
    NEWS_FINISHED, /* the chunk before this one */
    NEWS_RETRY,
    NEWS_EASIER,
    NEWS_FRESH,
} TrainingNews;

typedef struct {
    int32_t score; /* the coach's, when the chunk was drawn */
    int32_t cost;
    int32_t new_drill;
    int32_t bpm_milli;
    Outcome outcome;
} ChunkReport;

typedef struct {
    uint32_t seed;
    TrainingPlan plan;

    Coach coach;
    Rng rng;
    Exercise exercise;
    Outcome outcome; /* so far */
    bool wants_fast;

    /* The present try. */
    int32_t start_lane;
    int64_t start_at; /* where the rest ends */
    int64_t start_ms;
    int64_t start_score;
    int32_t first_row;
    int32_t side_lane; /* of the coins off the route; -1 without any */
    int64_t side_from;
    int64_t side_to;
    int32_t side_coins_left;

    TrainingNews news;
    int64_t news_ms;
    int32_t bonus; /* for the chunk just finished */
    Hit hit;       /* the newest, and what was called for there */
    Action hit_action;
    Topic hit_topic;
    int64_t hit_at;
    bool is_stumbling; /* for a beat after it */

    int32_t report_count;
    ChunkReport reports[TRAINING_MOST_CHUNKS];
} Training;

/* For each ModeVersion. */
bool training_open(const ModeStart *start, Course *course, Error *error);
bool training_is_ranked(const ModeStart *start);

/* An ordinary visit; for a new player, the lessons come on top of it. */
TrainingPlan training_visit(TrainingId version, const Coach *coach);
/* Only this many lessons, from the first. */
TrainingPlan training_tutorial(int32_t lessons);
/* How many lessons are still to be given when the plan starts. */
int32_t training_lessons_due(const TrainingPlan *plan);
/* Whether it is a baseline with no lessons, tips or easing. */
bool training_is_bare(const TrainingPlan *plan);
/* Returns the count. */
size_t training_setup(const TrainingPlan *plan, int32_t setup[TRAINING_MOST_SETUP]);

/* The caller frees its `self`, which is a Training. */
Course training_course(uint32_t seed, const TrainingPlan *plan);

bool training_is_over(const Training *training);

#endif
