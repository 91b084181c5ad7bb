/* What the coach of Training knows about a player, after van der Werf 2022, and how each chunk
 * changes it. A plain value that is saved between visits and stored in replays. */
#ifndef FEATURES_TRAINING_RULES_COACH_H
#define FEATURES_TRAINING_RULES_COACH_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "features/training/rules/drill.h"
#include "game/mode.h"

enum {
    COACH_LEAST_SCORE = 1,
    COACH_MOST_SCORE = 100,
    COACH_RECENT_CHUNKS = 5,
    COACH_TOPIC_NUMBERS = 3 + COACH_RECENT_CHUNKS,
    /* Version 1 has only these. Later numbers go after them, and are 0 for a new player. */
    COACH_FIRST_NUMBERS = 6 + (RULES_1_ACTION_COUNT - 1) * COACH_TOPIC_NUMBERS,
    COACH_NUMBERS = COACH_FIRST_NUMBERS + 2 * COACH_TOPIC_NUMBERS + 2,
};

typedef enum { STYLE_CASUAL, STYLE_COLLECTOR, STYLE_SPEED_RUNNER, STYLE_COUNT } PlayStyle;

extern const char *const PLAY_STYLE_NAMES[STYLE_COUNT];

typedef struct {
    int32_t passes;
    int32_t deaths;
    int32_t mastery_milli; /* starts at 0, and follows the recent share of passes */
    int32_t recent_deaths[COACH_RECENT_CHUNKS]; /* the present chunk first */
} MoveProgress;

typedef struct {
    int32_t score; /* what the drills of a chunk add up to; never shown to the player */
    int32_t known; /* how many of DRILLS have come in */
    int32_t chunks;
    int32_t chunks_since_met; /* 0 if the last chunk's goal was met */
    int32_t collecting_milli; /* recent shares of chunks played in each style */
    int32_t hurrying_milli;
    MoveProgress moves[TOPIC_COUNT];
    int32_t late_lessons; /* how many of LATE_LESSONS have been given */
    int32_t top_score;    /* the highest at which a chunk was drawn */
} Coach;

/* How one chunk went, over all its tries. */
typedef struct {
    bool is_lesson;
    bool is_precise; /* every press of the last try was perfect */
    bool finished;   /* as it was first drawn, not made easier */
    int32_t deaths;
    bool all_coins;
    bool is_fast; /* the player chose the faster tempo */
    int32_t time_ms;
    int32_t par_ms;
} Outcome;

/* How much the score rises. */
typedef struct {
    int32_t step; /* for each thing done well, and for a baseline either way */
    /* A lesson is played with the key on the screen, so passing says little about skill. Perfect
     * timing says more. */
    int32_t lesson_step;
    int32_t precise_lesson_step;
} Pace;

Coach coach_new(void);

bool outcome_is_met(const Outcome *outcome);
int32_t outcome_score_change(const Pace *pace, const Outcome *outcome);

/* Once a chunk is drawn: notes its score, and forgets the deaths in the oldest of the recent
 * chunks. */
void coach_begin_chunk(Coach *coach);
void coach_note_move(Coach *coach, Topic topic, bool passed);
/* How the score moves after a chunk. The last two are the baselines of studies. */
typedef enum {
    STEPS_COACHED,
    STEPS_UP,         /* by a fixed amount, whatever happened */
    STEPS_UP_OR_DOWN, /* by a fixed amount, on whether the chunk was finished */
} Steps;

void coach_note_chunk(Coach *coach, const Pace *pace, const Outcome *outcome, Steps steps);
/* After a chunk that brought in a drill. */
void coach_note_taught(Coach *coach, bool is_late_lesson);
/* For a player who leaves the tutorial early, or has no need of it. */
void coach_skip_lessons(Coach *coach);

/* How likely the move is to be drawn, against the others. ACTION_NONE gives the floor. */
int32_t coach_weight(const Coach *coach, Topic topic);
bool coach_knows(const Coach *coach, Topic topic);
bool coach_knows_drill(const Coach *coach, int32_t drill);
/* The move with the most weight; ACTION_NONE when none has been failed lately. */
Topic coach_most_drilled(const Coach *coach);
PlayStyle coach_style(const Coach *coach);

/* The name and limits of one of the numbers. */
ProgressField coach_field(int32_t index);
void coach_to_numbers(const Coach *coach, int32_t numbers[COACH_NUMBERS]);
bool coach_from_numbers(const int32_t numbers[COACH_NUMBERS], Coach *coach, Error *error);

#endif
