/* The part of the search space that one request leaves open, once its locks and the rules for
 * adaptive levels are applied. */
#ifndef ADAPT_EVOLVE_SPACE_H
#define ADAPT_EVOLVE_SPACE_H

#include <stdint.h>

#include "adapt/evolve.h"
#include "base/rng.h"

enum { SPACE_MOST_GENES = 16 };

/* The values from `low` to `high`, less the `skip_count` from `skip` on. */
typedef struct {
    FieldId field;
    int32_t low;
    int32_t high;
    int32_t skip;
    int32_t skip_count;
} Gene;

typedef struct {
    int16_t values[SPACE_MOST_GENES];
} Genome;

typedef struct {
    Template base; /* owned; gives every field that has no gene */
    Gene genes[SPACE_MOST_GENES];
    int32_t gene_count;
} Space;

Space space_new(const EvolveRequest *request);
void space_free(Space *space);

int16_t space_draw(const Space *space, int32_t gene, Rng *rng);
/* The genome nearest to the base. */
Genome space_nearest(const Space *space);
/* Shares the base's memory: do not free it. */
Template space_express(const Space *space, const Genome *genome);

#endif
