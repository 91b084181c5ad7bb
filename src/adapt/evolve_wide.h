/* The wide search space, for levels that are made to a number of tries or for today's players: its
 * genes, how far a level is from what was asked, and how good it is to play. */
#ifndef ADAPT_EVOLVE_WIDE_H
#define ADAPT_EVOLVE_WIDE_H

#include "adapt/evolve_space.h"

/* A gene holds its field's own value. The genome nearest to the base is the base itself. */
Space wide_space_new(const EvolveRequest *request, Rng *rng);

/* A genome from the usual ranges of its genes. */
Genome wide_draw(const Space *space, Rng *rng);
/* Changes one gene, mostly by a little. */
void wide_mutate(const Space *space, Genome *genome, Rng *rng);
/* Changes only the tempo or the length, by a little, which leaves the notes as they are. */
void wide_fine_tune(const Space *space, Genome *genome, Rng *rng);
/* Scales the goal so that the level lasts as long as was asked. False if it changed nothing. */
bool wide_fit_length(const Space *space, const EvolveRequest *request, double seconds,
                     Genome *genome);

bool wide_is_on_target(const EvolveRequest *request, const Summary *level);
/* How far the level is from the request, scaled so that EVOLVE_TOLERANCE is the edge of a hit. */
double wide_miss(const EvolveRequest *request, const Summary *level);
/* From 0 up: how far the level is from the one it started from, or from one that plays well. */
double wide_cost(const Space *space, const EvolveRequest *request, const Genome *genome,
                 const Summary *level);

#endif
