#include "sim/simulation.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

/* Long enough after a hit to hear a press that was merely late, as the play screen does. */
enum { FOLLOW_THROUGH_MS = 550 };

Simulation simulation_run(const Template *template, Agent *agent, int32_t runs) {
    Simulation simulation = {.runs = runs, .chunk_count = level_chunk_count(template)};
    simulation.chunks = memory_new((size_t)simulation.chunk_count, sizeof(ChunkDeaths));
    Match *match = memory_new(1, sizeof *match);
    LevelCourse course = {.template = template};
    for (int32_t i = 0; i < runs; i++) {
        agent_attempt(agent, match, level_course(&course), NULL);
        if (match->run.status == RUN_WON) {
            simulation.wins++;
            continue;
        }
        agent_follow_through(agent, match, match->run.now_ms + FOLLOW_THROUGH_MS);
        /* A runner who missed coins can get further than the level was planned. */
        const int32_t chunk = track_row(&match->track, match->run.hit.row)->chunk;
        ChunkDeaths *deaths = &simulation.chunks[min_i32(chunk, simulation.chunk_count - 1)];
        deaths->died++;
        deaths->causes[match->run.hit.cause]++;
    }
    int32_t alive = runs;
    for (int32_t i = 0; i < simulation.chunk_count; i++) {
        simulation.chunks[i].reached = alive;
        alive -= simulation.chunks[i].died;
    }
    free(match);
    return simulation;
}

void simulation_free(Simulation *simulation) {
    free(simulation->chunks);
    *simulation = (Simulation){0};
}
