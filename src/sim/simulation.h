/* Many attempts by the agent at one level, counted. */
#ifndef SIM_SIMULATION_H
#define SIM_SIMULATION_H

#include <stdint.h>

#include "sim/agent.h"

typedef struct {
    int32_t reached;
    int32_t died;
    int32_t causes[HIT_CAUSE_COUNT];
} ChunkDeaths;

typedef struct {
    int32_t runs;
    int32_t wins;
    int32_t chunk_count;
    ChunkDeaths *chunks; /* owned */
} Simulation;

Simulation simulation_run(const Template *template, Agent *agent, int32_t runs);
void simulation_free(Simulation *simulation);

#endif
