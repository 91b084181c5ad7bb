/* The racers of one race, and their order. Every game in a race keeps its own copy, and runs each
 * racer's inputs on the track that it laid itself. So no claimed score is ever believed, and all
 * copies agree. A simulated racer follows from the seed, and so runs alike in every copy. */
#ifndef FEATURES_RACE_RULES_STANDINGS_H
#define FEATURES_RACE_RULES_STANDINGS_H

#include "game/mode.h"
#include "sim/agent.h"

enum {
    RACE_PLACES = 8,
    RACE_LIVES = 3, /* the fewest on a level */
    RACE_ENDLESS_MS = 120000,
    RACE_LEVEL_MOST_MS = 600000,
    RACER_NAME_BYTES = 96,
    RACER_STEP_MS = 50,
    RACER_KEPT_STEPS = 32,
    RACER_STALLED_MS = 2000,
};

typedef enum {
    RACER_RUNNING,
    RACER_STALLED,
    RACER_FINISHED,
    RACER_OUT,
    RACER_LEFT,
    RACER_VOID, /* the inputs do not give the run that was claimed */
    RACER_STATE_COUNT
} RacerState;

typedef struct {
    char name[RACER_NAME_BYTES];
    bool is_simulated;
    RacerState state;
    Course course;
    Match match;
    Player player;
    Agent agent;
    size_t next_input;
    int64_t heard_to_ms; /* on the racer's clock */
    int64_t heard_at_ms; /* when that last moved, on the race's */
    int64_t steps;
    int64_t scores[RACER_KEPT_STEPS]; /* after each of the last steps */
} Racer;

/* Zeroed but for `start`, it has no racers. */
typedef struct {
    ModeStart start;
    Racer *racers[RACE_PLACES]; /* NULL for an empty place */
} Standings;

/* How long each racer has, on their own clock. */
int64_t race_limit_ms(Mode mode);

/* Both fail only if the start does not open. */
bool standings_add_person(Standings *standings, int32_t place, const char *name, Error *error);
bool standings_add_simulated(Standings *standings, int32_t place, uint64_t seed, Error *error);
void standings_free(Standings *standings);

/* What is known of a person's run. */
typedef struct {
    const Replay *replay; /* its inputs, `end_ms` and `check` so far */
    bool is_ended;        /* no more will come */
} RacerNews;

/* Runs the person on to `until_ms`, or as far as the news goes. `race_ms` is the time since the
 * start. */
void standings_follow(Standings *standings, int32_t place, RacerNews news, int64_t until_ms,
                      int64_t race_ms);
/* Runs the simulated racers on to `until_ms`. */
void standings_simulate(Standings *standings, int64_t until_ms);
/* A racer who has stalled does not count as running. */
bool standings_has_running(const Standings *standings, bool counts_simulated);

typedef struct {
    int32_t place;
    int32_t rank; /* from 1; equals share one */
    int64_t score;
    RacerState state;
} StandingsRow;

typedef struct {
    StandingsRow rows[RACE_PLACES];
    int32_t count;
} StandingsTable;

/* The order at a recent time on each racer's own clock, best first. On a level, those who have
 * reached the goal come before all others. */
StandingsTable standings_table(const Standings *standings, int64_t at_ms);

#endif
