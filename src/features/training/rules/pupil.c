#include "features/training/rules/pupil.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

/* The simulated player decides this often, which is well within the room around the coins. */
enum { LOOK_MS = 100 };

static void use_the_rest(Agent *agent, Match *match, PlayStyle style) {
    const Training *training = match->course.self;
    const Run run = match_preview(match, agent->now_ms, true);
    if (training->side_lane < 0 || match->queue.count > 0 || run.at >= training->start_at ||
        run.at < training->side_from - 3 * BEAT / 2) {
        return;
    }
    const int32_t lane = run.at <= training->side_to ? training->side_lane : training->start_lane;
    if (run.lane != lane) {
        agent_press(agent, match, lane < run.lane ? GAME_KEY_LEFT : GAME_KEY_RIGHT, TAP_MS);
    } else if (style == STYLE_SPEED_RUNNER && !training->wants_fast &&
               run.at < training->side_from) {
        agent_press(agent, match, GAME_KEY_BOOST, TAP_MS);
    }
}

void pupil_play(Agent *agent, Match *match, PlayStyle style, int64_t until_ms) {
    while (agent->now_ms < until_ms && match->run.status == RUN_GOING) {
        agent_play(agent, match, min_i64(until_ms, (agent->now_ms / LOOK_MS + 1) * LOOK_MS));
        if (style != STYLE_CASUAL && agent->now_ms % LOOK_MS == 0) {
            use_the_rest(agent, match, style);
        }
    }
}

Run pupil_visit(Agent *agent, PlayStyle style, uint32_t seed, const TrainingPlan *plan,
                Journal *journal, Training *after) {
    Match *match = memory_new(1, sizeof *match);
    Course course = training_course(seed, plan);
    match_begin(match, course, hold_tracker(agent->keyboard.timing, false), journal);
    agent_begin(agent, match);
    pupil_play(agent, match, style, INT64_MAX);
    const Run run = match->run;
    *after = *(const Training *)course.self;
    free(course.self);
    free(match);
    return run;
}
