#include "features/rush/rules/pilot.h"

#include <stddef.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/rush/rules/rush.h"
#include <stdlib.h>

enum {
    GLANCE_MS = 100,
    /* From one tap to the next, and from a tap to the next move. */
    TAP_APART_MS = 400,
    HAND_FREE_MS = 150,
    LAST_CHANCE_MS = 3000,
    FEWEST_TO_BANK = 4,
    MOST_TO_BANK = 20,
};

/* The drones are watched for a while first, as a person would. */
#define FIRE_WITHIN (8 * BEAT)

/* The longer this player usually lasts between hits, the more points it leaves in the pot. */
static int32_t nerve(const Run *run) {
    return clamp_i32((run->tally.rows + 16) / (run->revivals + 1) / 2 + 2, FEWEST_TO_BANK,
                     MOST_TO_BANK);
}

static GameKey choose_tap(const Rush *rush, const Run *run) {
    const Scoring *scoring = &rush->scoring;
    const bool is_late = rush_time_left_ms(rush, run) < LAST_CHANCE_MS;
    if (scoring->pot_count >= (is_late ? 1 : nerve(run))) {
        return GAME_KEY_BANK;
    }
    /* Every third raid or so is left to be dodged, to save up for a boost. */
    if (raid_locked_on(&rush->raid, run->at) >= 0 && rush->raid.at - run->at < FIRE_WITHIN &&
        rush->energy >= RUSH_SHOT_ENERGY && rush->raid.row % 3 != 0) {
        return GAME_KEY_FIRE;
    }
    const bool boosts = rush->energy > RUSH_BOOST_ENERGY && !rush_is_boosting(rush, run);
    return boosts ? GAME_KEY_BOOST : GAME_KEY_OTHER;
}

static bool is_hand_free(const Agent *agent, const Match *match) {
    const Run *run = &match->run;
    const Keyboard *keyboard = &agent->keyboard;
    const int64_t wait_ms = keyboard->key > GAME_KEY_DUCK ? TAP_APART_MS : 0;
    const int64_t soon_at = run->at + (agent->now_ms - run->now_ms + HAND_FREE_MS) * run->bpm_milli;
    return !run->moving && agent->now_ms > keyboard->release_ms + wait_ms &&
           (agent->intent_count == 0 || agent->intents[0].at > soon_at);
}

/* What can put a plan out of date. */
typedef struct {
    int32_t row;
    bool has_aimed;
    bool is_waiting;
} Glance;

static Glance glance_at(const Match *match) {
    const Rush *rush = match->course.self;
    const Row *row = track_row(&match->track, match->run.next_row);
    return (Glance){match->run.next_row, rush->raid.has_aimed, row != NULL && row->is_waiting};
}

/* A plan soon goes out of date in Rush: a missed slide need not end in a hit, drones aim late,
 * rows move and the tempo swings. So plans are made again on the way into each row that leaves time
 * for it. */
static void plan_afresh(Agent *agent, const Match *match, Glance before) {
    const Row *row = track_row(&match->track, match->run.next_row);
    const Glance now = glance_at(match);
    const bool is_news = now.row != before.row || (now.has_aimed && !before.has_aimed) ||
                         (before.is_waiting && !now.is_waiting);
    if (is_news && row != NULL && row->is_choice) {
        const Keyboard keyboard = agent->keyboard;
        agent_begin(agent, match);
        agent->keyboard = keyboard;
    }
}

void rush_pilot_play(Agent *agent, Match *match, int64_t until_ms) {
    const Rush *rush = match->course.self;
    while (agent->now_ms < until_ms && match->run.status == RUN_GOING) {
        const Glance before = glance_at(match);
        agent_play(agent, match, min_i64(until_ms, (agent->now_ms / GLANCE_MS + 1) * GLANCE_MS));
        plan_afresh(agent, match, before);
        const GameKey key = choose_tap(rush, &match->run);
        if (agent->now_ms % GLANCE_MS == 0 && key != GAME_KEY_OTHER && is_hand_free(agent, match)) {
            agent_press(agent, match, key, TAP_MS);
        }
    }
}

static double settled_difficulty(const Rush *rush) {
    const int32_t first = rush->history_count * 2 / 3;
    double sum = 0;
    for (int32_t i = first; i < rush->history_count; i++) {
        sum += rush->history[i];
    }
    return sum / (rush->history_count - first) / RUSH_HARDEST;
}

static void add_run(RushTrial *trial, const Rush *rush, const Run *run) {
    const double share = 1.0 / trial->runs;
    trial->best_score = max_i64(trial->best_score, run->score);
    trial->score += share * (double)run->score;
    trial->seconds += share * (double)run->now_ms / 1000;
    trial->settled += share * settled_difficulty(rush);
    trial->top_difficulty += share * rush->top_difficulty / RUSH_HARDEST;
    trial->points_lost += share * (double)rush->points_lost;
    for (int32_t kind = 0; kind < RUSH_EVENT_KINDS; kind++) {
        trial->events[kind] += share * rush->events[kind].count;
    }
}

RushTrial rush_trial(RushSetup setup, Agent *agent, int32_t runs) {
    RushTrial trial = {.runs = runs};
    Match *match = memory_new(1, sizeof *match);
    Rush rush = {.setup = setup};
    for (int32_t i = 0; i < runs; i++, rush.setup.seed++) {
        agent->keyboard = (Keyboard){.timing = agent->keyboard.timing};
        match_begin(match, rush_course(&rush), hold_tracker(agent->keyboard.timing, false), NULL);
        agent_begin(agent, match);
        rush_pilot_play(agent, match, INT64_MAX);
        add_run(&trial, &rush, &match->run);
        meter_step(agent->meter);
    }
    free(match);
    return trial;
}
