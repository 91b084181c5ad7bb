/* The part of the search space that one request leaves open, once its locks and the rules for
 * adaptive levels are applied. space_new gives the narrow space of the thesis, and
 * adapt/evolve_wide.h the wide one. */
#ifndef ADAPT_EVOLVE_SPACE_H
#define ADAPT_EVOLVE_SPACE_H

#include <stdint.h>

#include "adapt/evolve.h"
#include "base/rng.h"

enum { SPACE_MOST_GENES = 24 };

/* In the narrow space a gene is an index among the field's search values, from `low` to `high`. In
 * the wide one it is the value itself. Both leave out the `skip_count` from `skip` on. */
typedef struct {
    FieldId field;
    int32_t low;
    int32_t high;
    int32_t skip;
    int32_t skip_count;
    FieldRange usual; /* these two are for the wide space */
    FieldRange allowed;
} Gene;

typedef struct {
    int64_t values[SPACE_MOST_GENES];
} Genome;

typedef struct {
    Template base; /* owned; gives every field that has no gene */
    Gene genes[SPACE_MOST_GENES];
    int32_t gene_count;
    bool is_wide;
} Space;

Space space_new(const EvolveRequest *request);
void space_free(Space *space);

int64_t space_draw(const Space *space, int32_t gene, Rng *rng);
/* The genome nearest to the base. */
Genome space_nearest(const Space *space);
/* Shares the base's memory: do not free it. */
Template space_express(const Space *space, const Genome *genome);

#endif
