#include "app/mode_support.h"

#include "base/number.h"

KeyTiming nth_keyboard(int32_t index) {
    if (index < COMMON_KEYBOARD_COUNT) {
        return key_timing_repeat(COMMON_KEYBOARDS[index].delay_ms,
                                 COMMON_KEYBOARDS[index].interval_ms);
    }
    KeyTiming timing = key_timing_exact();
    if (index > COMMON_KEYBOARD_COUNT) {
        key_timing_parse("toggle", &timing, NULL);
    }
    return timing;
}

Lapses lapses_of(int32_t all_milli, Action weak, int32_t weak_milli) {
    Lapses lapses;
    for (int32_t action = 0; action < ACTION_COUNT; action++) {
        lapses.lapse_milli[action] = action == (int32_t)weak ? weak_milli : all_milli;
    }
    return lapses;
}

static Gesture draw(const void *self, const Aim *aim, const Moment *moment, Rng *rng) {
    (void)moment;
    const Lapses *lapses = self;
    return (Gesture){rng_chance_milli(rng, lapses->lapse_milli[aim->action]), aim->press,
                     aim->hold};
}

Agent lapsing_agent(const Lapses *lapses, KeyTiming timing, uint64_t seed) {
    return agent_new((Finger){.draw = draw, .self = lapses}, timing, rng_seeded(seed, 0));
}

Coach seasoned_coach(int32_t score) {
    Coach coach = coach_new();
    coach.score = score;
    coach.known = DRILLS_IN_TURN;
    coach.late_lessons = LATE_LESSON_COUNT;
    return coach;
}

double weak_move_ratio(Action weak, bool is_baseline, int32_t chunks, uint32_t seed) {
    const Lapses lapses = lapses_of(10, weak, 400);
    Agent agent = lapsing_agent(&lapses, key_timing_exact(), seed);
    const TrainingPlan plan = {.coach = coach_new(),
                               .chunks = chunks,
                               .is_baseline = is_baseline,
                               .version = TRAINING_NEWEST};
    Training after;
    pupil_visit(&agent, STYLE_CASUAL, seed, &plan, NULL, &after);
    const MoveProgress *moves = after.coach.moves;
    int32_t most = 0;
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        if (ACTIONS[action].cell != ACTIONS[weak].cell) {
            most = max_i32(most, moves[action].passes + moves[action].deaths);
        }
    }
    return (double)(moves[weak].passes + moves[weak].deaths) / most;
}

int32_t chunks_to_the_top(PlayStyle style, bool is_baseline, uint32_t seed) {
    const Lapses lapses = {{0}};
    Agent agent = lapsing_agent(&lapses, key_timing_repeat(500, 30), seed);
    const TrainingPlan plan = {
        .coach = coach_new(), .chunks = 60, .is_baseline = is_baseline, .version = TRAINING_NEWEST};
    Training after;
    pupil_visit(&agent, style, seed, &plan, NULL, &after);
    int32_t chunks = 0;
    while (chunks < plan.chunks && after.reports[chunks].score < COACH_MOST_SCORE) {
        chunks++;
    }
    return chunks;
}
