/* Many attempts by the agent at one level, counted. */
#ifndef SIM_SIMULATION_H
#define SIM_SIMULATION_H

#include <stdint.h>

#include "sim/agent.h"

typedef struct {
    int64_t reached;
    int64_t died;     /* the attempts that were hit in it, which with lives may have gone on */
    int64_t restarts; /* the attempts that ended in it */
    int64_t causes[HIT_CAUSE_COUNT];
} ChunkDeaths;

typedef struct {
    int32_t runs;
    int32_t wins;
    int32_t chunk_count;
    ChunkDeaths *chunks; /* owned */
    /* The rest are set by simulation_until_clear. */
    double tries;       /* the mean; infinite if somebody gave up */
    double tries_error; /* its standard error */
    double minutes;
} Simulation;

/* A simulated person gives up after this many tries, which ends the simulation. */
enum { SIMULATION_MOST_TRIES = 5000 };

/* Each run is the first attempt of somebody who is new to the level. */
Simulation simulation_run(const Template *template, Agent *agent, int32_t runs);
/* Each run is somebody who is new to the level, and learns and tries until it is cleared. The
 * chunks count all of their attempts. */
Simulation simulation_until_clear(const Template *template, Agent *agent, int32_t runs);
void simulation_free(Simulation *simulation);

#endif
