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

/* Returns whether the attempt was won. */
static bool attempt(Simulator *simulator) {
    Simulation *result = &simulator->result;
    Match *match = &simulator->match;
    agent_attempt(simulator->agent, match, level_course(&simulator->course), NULL);
    simulator->played_ms += (double)match->run.now_ms;
    const bool is_won = match->run.status == RUN_WON;
    int32_t last = result->chunk_count - 1;
    if (!is_won) {
        agent_follow_through(simulator->agent, match, match->run.now_ms + FOLLOW_THROUGH_MS);
        /* A runner who missed coins can get further than the level was planned. */
        last = min_i32(last, track_row(&match->track, match->run.hit.row)->chunk);
        result->chunks[last].died++;
        result->chunks[last].restarts++;
        result->chunks[last].causes[match->run.hit.cause]++;
    }
    for (int32_t chunk = 0; chunk <= last; chunk++) {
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
    for (int32_t restarts = 0; restarts < SIMULATION_MOST_TRIES; restarts++) {
        simulator->agent->restarts = restarts;
        if (attempt(simulator)) {
            return restarts + 1;
        }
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
