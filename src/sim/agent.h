/* A simulated player at the keys. It reads the track ahead, draws a press and a hold for each step
 * of the planned route, and sends them through the modelled keyboard into a real match. */
#ifndef SIM_AGENT_H
#define SIM_AGENT_H

#include <stdint.h>

#include "base/meter.h"
#include "game/match.h"
#include "sim/keyboard.h"
#include "sim/model/player.h"

/* Draws the press and the hold for an obstacle. */
typedef struct {
    Gesture (*draw)(const void *self, const Aim *aim, const Moment *moment, Rng *rng);
    const void *self;
    /* A person has a form for each attempt, and lifts a key before pressing it again. */
    bool is_person;
} Finger;

/* The player must outlive the finger. */
Finger finger_of(const Player *player);

typedef struct {
    int64_t at;
    GameKey key;
    int32_t hold_ms;
} Intent;

enum { AGENT_MOST_INTENTS = 32 };

typedef struct {
    Finger finger;
    Rng rng;
    Keyboard keyboard;
    int64_t now_ms;
    int32_t next_row; /* the first not planned yet */
    int32_t lane;     /* after the rows that are */
    int32_t revivals;
    int32_t restarts; /* on this level so far: the caller counts them for a player who learns */
    Form form;
    PatternMemory memory;
    int32_t rows_read;                /* a row is read once, even if it is planned again */
    double known[AGENT_MOST_INTENTS]; /* of the newest rows read, by index modulo the length */
    int32_t row_after_hit;
    int64_t safe_until; /* the run's, when it was last hit */
    int32_t intent_count;
    Intent intents[AGENT_MOST_INTENTS]; /* nearest first */
    Meter meter;                        /* whoever plays many runs with it steps this after each */
} Agent;

Agent agent_new(Finger finger, KeyTiming timing, Rng rng);

/* Call at the start of each attempt. */
void agent_begin(Agent *agent, const Match *match);
/* For an attempt that starts at a checkpoint: call after agent_begin, so that the player knows the
 * patterns of the chunks before it. */
void agent_recall(Agent *agent, const Template *template, int32_t first_chunk);
/* Plays until `until_ms` on the match's clock, or until the run is over. */
void agent_play(Agent *agent, Match *match, int64_t until_ms);
/* Presses a key now, outside the plan. */
void agent_press(Agent *agent, Match *match, GameKey key, int32_t hold_ms);
/* After a hit: makes the presses that were already on their way, up to `until_ms`. */
void agent_follow_through(Agent *agent, Match *match, int64_t until_ms);

/* One whole attempt on a course that ends, with a tracker that knows the agent's keyboard. */
void agent_attempt(Agent *agent, Match *match, Course course, Journal *journal);

#endif
