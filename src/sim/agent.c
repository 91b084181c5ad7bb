#include "sim/agent.h"

#include <string.h>

#include "base/number.h"
#include "sim/plan.h"

/* A row is planned before it is nearer than this, which is before any model would press for it. */
#define SIGHT (5 * BEAT)

enum { SHORTEST_HOLD_MS = 20 };

static Gesture draw_habit(const void *self, const Aim *aim, const Moment *moment, Rng *rng) {
    const Player *player = self;
    const Habit habit = player->habit(player, aim);
    return player->human != NULL ? human_draw(player->human, &habit, moment, rng)
                                 : habit_draw(&habit, rng);
}

Finger finger_of(const Player *player) {
    return (Finger){draw_habit, player, player->human != NULL};
}

Agent agent_new(Finger finger, KeyTiming timing, Rng rng) {
    return (Agent){.finger = finger, .rng = rng, .keyboard = {.timing = timing}};
}

static void forget_plans(Agent *agent, const Run *run) {
    agent->next_row = run->next_row;
    agent->lane = clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1);
    agent->revivals = run->revivals;
    agent->intent_count = 0;
}

void agent_begin(Agent *agent, const Match *match) {
    agent->now_ms = match->heard_ms;
    agent->keyboard.down = false;
    agent->form = agent->finger.is_person ? form_draw(&agent->rng) : FORM_USUAL;
    agent->memory = (PatternMemory){{0}, {0}};
    agent->rows_read = match->run.next_row;
    agent->row_after_hit = -1;
    agent->safe_until = match->run.safe_until;
    forget_plans(agent, &match->run);
}

void agent_recall(Agent *agent, const Template *template, int32_t first_chunk) {
    Level level = level_start(template);
    Chunk chunk;
    Row previous;
    bool has_previous = false;
    for (int32_t index = 0; index < first_chunk && level_next(&level, &chunk); index++) {
        for (int32_t i = 0; i < chunk.row_count; i++) {
            pattern_memory_add(&agent->memory, has_previous ? &previous : NULL, &chunk.rows[i]);
            previous = chunk.rows[i];
            has_previous = true;
        }
    }
}

static Moment read_row(Agent *agent, const Row *previous, const Row *row, int32_t bpm_milli) {
    double *known = &agent->known[agent->next_row % AGENT_MOST_INTENTS];
    if (agent->next_row >= agent->rows_read) {
        *known = pattern_memory_add(&agent->memory, previous, row);
        agent->rows_read = agent->next_row + 1;
    }
    return (Moment){situation_of(previous, row, bpm_milli, *known), agent->form, agent->restarts,
                    agent->next_row == agent->row_after_hit};
}

static void add_intent(Agent *agent, Intent intent) {
    int32_t index = agent->intent_count++;
    for (; index > 0 && agent->intents[index - 1].at > intent.at; index--) {
        agent->intents[index] = agent->intents[index - 1];
    }
    agent->intents[index] = intent;
}

/* A hold that ends on a beat follows a change of tempo on the way. */
static int32_t hold_ms_of(const Match *match, const Aim *aim, int64_t at, double hold) {
    int64_t hold_ms = (int64_t)(hold * aim->beat_ms);
    if (is_on_the_beat(aim->physics) &&
        move_ideal_hold(aim->physics, ACTIONS[aim->action].cell) > 0 && at >= match->run.at) {
        hold_ms = run_ms_until(&match->run, &match->track, at + from_beats(hold)) -
                  run_ms_until(&match->run, &match->track, at);
    }
    return (int32_t)max_i64(SHORTEST_HOLD_MS, hold_ms);
}

static void plan(Agent *agent, const Match *match, const Row *row) {
    const int32_t bpm_milli = run_bpm_at_row(&match->run, row);
    Step steps[PLAN_MOST_STEPS];
    const Row *previous = track_row(&match->track, agent->next_row - 1);
    const int32_t count = plan_row(previous, agent->lane, row, row->lane, steps);
    const Moment moment = read_row(agent, previous, row, bpm_milli);
    for (int32_t i = 0; i < count; i++) {
        const Aim aim =
            window_aim(row->physics, steps[i].action, bpm_milli, agent->keyboard.timing);
        const Gesture gesture = agent->finger.draw(agent->finger.self, &aim, &moment, &agent->rng);
        if (!gesture.lapsed) {
            const int64_t at = row->at + steps[i].shift + from_beats(gesture.press);
            add_intent(agent, (Intent){at, ACTIONS[aim.action].key,
                                       hold_ms_of(match, &aim, at, gesture.hold)});
        }
    }
    agent->lane = row->lane;
    agent->next_row++;
}

/* The confirmed run may be a little behind the agent's clock. */
static int64_t time_at(const Match *match, int64_t at) {
    const Run *run = &match->run;
    if (is_on_the_beat(run->physics)) {
        return run->now_ms + run_ms_until(run, &match->track, at);
    }
    return run->now_ms + divide_up(max_i64(0, at - run->at), run->bpm_milli);
}

static void look_ahead(Agent *agent, const Match *match) {
    if (agent->revivals != match->run.revivals) {
        forget_plans(agent, &match->run);
        /* In a level, a hit that costs no life is a part of the one before it. */
        const bool is_new =
            match->run.full_lives == 0 || match->run.safe_until != agent->safe_until;
        agent->row_after_hit = is_new ? agent->next_row : -1;
        agent->safe_until = match->run.safe_until;
    }
    for (const Row *row = track_row(&match->track, agent->next_row);
         row != NULL && row->at - match->run.at < SIGHT + BEAT &&
         agent->intent_count + PLAN_MOST_STEPS <= AGENT_MOST_INTENTS;
         row = track_row(&match->track, agent->next_row)) {
        plan(agent, match, row);
    }
}

void agent_press(Agent *agent, Match *match, GameKey key, int32_t hold_ms) {
    KeyStroke strokes[2];
    const int32_t count = keyboard_press(&agent->keyboard, key, agent->now_ms, hold_ms, strokes);
    for (int32_t i = 0; i < count; i++) {
        match_stroke(match, strokes[i].key, strokes[i].stroke, strokes[i].at_ms);
    }
}

/* A hold ends early enough for the keyboard to tell the next press of that key from a repeat. */
static int32_t hold_before_next_press(const Agent *agent, const Match *match, const Intent *press) {
    const Intent *next = &agent->intents[0];
    if (!agent->finger.is_person || agent->intent_count == 0 || next->key != press->key ||
        agent->keyboard.timing.mode != KEYS_REPEAT) {
        return press->hold_ms;
    }
    const int64_t lift_ms = key_timing_stream_ms(agent->keyboard.timing) + 1;
    const int64_t most_ms = time_at(match, next->at) - agent->now_ms - lift_ms;
    return (int32_t)min_i64(press->hold_ms, max_i64(SHORTEST_HOLD_MS, most_ms));
}

static void use_keys(Agent *agent, Match *match) {
    KeyStroke stroke;
    while (keyboard_poll(&agent->keyboard, agent->now_ms, &stroke)) {
        match_stroke(match, stroke.key, stroke.stroke, stroke.at_ms);
    }
    const Intent intent = agent->intents[0];
    if (agent->intent_count == 0 || time_at(match, intent.at) > agent->now_ms) {
        return;
    }
    agent->intent_count--;
    memmove(agent->intents, agent->intents + 1, (size_t)agent->intent_count * sizeof(Intent));
    agent_press(agent, match, intent.key, hold_before_next_press(agent, match, &intent));
}

/* At least once a beat, and once more just before a press, in case the tempo has changed. */
static int64_t next_look_ms(const Agent *agent, const Match *match) {
    const int64_t beat_ms = BEAT / match->run.bpm_milli;
    int64_t next_ms = agent->now_ms + beat_ms;
    if (agent->intent_count > 0) {
        const int64_t press_ms = time_at(match, agent->intents[0].at);
        const bool far = press_ms - agent->now_ms > beat_ms / 4;
        next_ms = min_i64(next_ms, far ? press_ms - beat_ms / 5 : press_ms);
    }
    return max_i64(agent->now_ms, next_ms);
}

static void take_turn(Agent *agent, Match *match, int64_t until_ms) {
    agent->now_ms = min_i64(next_look_ms(agent, match), until_ms);
    use_keys(agent, match);
    match_advance(match, agent->now_ms);
}

void agent_play(Agent *agent, Match *match, int64_t until_ms) {
    while (agent->now_ms < until_ms && match->run.status == RUN_GOING) {
        look_ahead(agent, match);
        take_turn(agent, match, until_ms);
    }
}

void agent_follow_through(Agent *agent, Match *match, int64_t until_ms) {
    while (agent->now_ms < until_ms) {
        take_turn(agent, match, until_ms);
    }
}

void agent_attempt(Agent *agent, Match *match, Course course, Journal *journal) {
    match_begin(match, course, hold_tracker(agent->keyboard.timing, false), journal);
    agent_begin(agent, match);
    agent_play(agent, match, INT64_MAX);
}
