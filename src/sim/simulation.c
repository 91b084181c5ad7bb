#include "sim/simulation.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

/* Long enough after a hit to hear a press that was merely late, as the play screen does. */
enum { FOLLOW_THROUGH_MS = 550 };

typedef struct {
    Simulation result;
    Agent *agent;
    LevelCourse course;
    int32_t last_chunk_hit; /* in this attempt, or -1 */
    double played_ms;
    Match match;
} Simulator;

static Simulator *simulator_new(const Template *template, Agent *agent) {
    Simulator *simulator = memory_new(1, sizeof *simulator);
    simulator->agent = agent;
    simulator->course.template = template;
    simulator->result.chunk_count = level_chunk_count(template);
    simulator->result.chunks =
        memory_new((size_t)simulator->result.chunk_count, sizeof(ChunkDeaths));
    return simulator;
}

static Simulation simulator_finish(Simulator *simulator) {
    const Simulation result = simulator->result;
    simulator->agent->restarts = 0;
    free(simulator);
    return result;
}

/* A runner who missed coins can get further than the level was planned. */
static int32_t chunk_of_hit(const Simulator *simulator, const Run *run) {
    const Row *row = track_row(&simulator->match.track, run->hit.row);
    return min_i32(row->chunk, simulator->result.chunk_count - 1);
}

/* Counts only an attempt's first hit in each chunk. */
static void count_hit(Simulator *simulator, const Run *run) {
    const int32_t chunk = chunk_of_hit(simulator, run);
    if (chunk > simulator->last_chunk_hit) {
        simulator->last_chunk_hit = chunk;
        simulator->result.chunks[chunk].died++;
        simulator->result.chunks[chunk].causes[run->hit.cause]++;
    }
}

/* These three pass the level's course through, and count the hits that cost a spare life. */
static void begin(void *self, Track *track, Run *run) {
    const Course course = level_course(&((Simulator *)self)->course);
    course.ops->begin(course.self, track, run);
}

static void tick(void *self, Track *track, Run *run) {
    const Course course = level_course(&((Simulator *)self)->course);
    course.ops->tick(course.self, track, run);
}

static void happen(void *self, Track *track, Run *run, uint32_t happened) {
    const Course course = level_course(&((Simulator *)self)->course);
    const int32_t lives = run->lives;
    course.ops->happen(course.self, track, run, happened);
    if (run->status == RUN_GOING && run->lives < lives) {
        count_hit(self, run);
    }
}

/* Returns whether the attempt was won. */
static bool attempt(Simulator *simulator) {
    Simulation *result = &simulator->result;
    Match *match = &simulator->match;
    Agent *agent = simulator->agent;
    const CourseOps ops = {begin, tick, happen, NULL,
                           level_course(&simulator->course).ops->tick_ms};
    simulator->last_chunk_hit = -1;
    match_begin(match, (Course){&ops, simulator}, hold_tracker(agent->keyboard.timing, false),
                NULL);
    agent_begin(agent, match);
    agent_recall(agent, simulator->course.template, simulator->course.first_chunk);
    agent_play(agent, match, INT64_MAX);
    simulator->played_ms += (double)match->run.now_ms;
    const bool is_won = match->run.status == RUN_WON;
    int32_t last = result->chunk_count - 1;
    if (!is_won) {
        agent_follow_through(agent, match, match->run.now_ms + FOLLOW_THROUGH_MS);
        count_hit(simulator, &match->run);
        last = chunk_of_hit(simulator, &match->run);
        result->chunks[last].restarts++;
    }
    for (int32_t chunk = simulator->course.first_chunk; chunk <= last; chunk++) {
        result->chunks[chunk].reached++;
    }
    result->wins += is_won;
    return is_won;
}

Simulation simulation_run(const Template *template, Agent *agent, int32_t runs) {
    Simulator *simulator = simulator_new(template, agent);
    for (; simulator->result.runs < runs; simulator->result.runs++) {
        attempt(simulator);
        meter_step(agent->meter);
    }
    return simulator_finish(simulator);
}

/* Returns one person's tries, which are infinite if they give up. */
static double try_until_clear(Simulator *simulator) {
    simulator->course.first_chunk = 0;
    for (int32_t restarts = 0; restarts < SIMULATION_MOST_TRIES; restarts++) {
        simulator->agent->restarts = restarts;
        if (attempt(simulator)) {
            return restarts + 1;
        }
        simulator->course.first_chunk =
            max_i32(simulator->course.first_chunk, simulator->match.run.checkpoint);
    }
    return INFINITY;
}

Simulation simulation_until_clear(const Template *template, Agent *agent, int32_t runs) {
    Simulator *simulator = simulator_new(template, agent);
    Simulation *result = &simulator->result;
    double sum = 0;
    double squares = 0;
    for (; result->runs < runs && isfinite(sum); result->runs++) {
        const double tries = try_until_clear(simulator);
        sum += tries;
        squares += tries * tries;
        meter_step(agent->meter);
    }
    const double count = result->runs;
    result->tries = sum / count;
    result->minutes = isfinite(sum) ? simulator->played_ms / count / 60000 : INFINITY;
    if (isfinite(sum) && count > 1) {
        result->tries_error = sqrt(fmax(0, squares - sum * sum / count) / (count - 1) / count);
    }
    return simulator_finish(simulator);
}

void simulation_free(Simulation *simulation) {
    free(simulation->chunks);
    *simulation = (Simulation){0};
}
