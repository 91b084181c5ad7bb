#include "adapt/evolve_space.h"

#include "adapt/evolve_fitness.h"
#include "base/number.h"

static bool is_fixed(const EvolveRequest *request, const Template *base, FieldId id) {
    if (id == FIELD_GOAL_KIND) {
        /* Another goal would cut hand-written chunks off. */
        return request->locked[FIELD_GOAL_AMOUNT] || base->chunk_count > 0;
    }
    if (FIELDS[id].section == SECTION_LOOK && request->start != NULL) {
        return true;
    }
    const FieldId deciding_field = id == FIELD_SEED ? FIELD_SELECTION : id;
    return request->locked[id] || !field_applies(base, deciding_field);
}

/* The search goals are grouped by kind. Returns how many have this one. */
static int32_t goals_of_kind(GoalKind kind, int32_t *first) {
    int32_t count = 0;
    for (int32_t i = SEARCH_GOAL_COUNT - 1; i >= 0; i--) {
        if (SEARCH_GOALS[i].kind == kind) {
            *first = i;
            count++;
        }
    }
    return count;
}

static void limit_goal(const EvolveRequest *request, const Template *base, Gene *gene) {
    if (request->locked[FIELD_GOAL_KIND]) {
        const int32_t count = goals_of_kind(base->goal.kind, &gene->low);
        gene->high = gene->low + count - 1;
    } else if (request->last != NULL) {
        gene->skip_count = goals_of_kind(level_goal(request->last).kind, &gene->skip);
    }
}

/* Where the search space has no tempo in the right direction, the gene is left empty and the base
 * gets the allowed tempo that is nearest to the space. */
static void limit_tempo(const EvolveRequest *request, Template *base, Gene *gene) {
    const FieldRange search = FIELDS[FIELD_BPM].search;
    const int32_t last = request->last->bpm_milli;
    const bool rose = request->target > request->last_target;
    const bool fell = request->target < request->last_target;
    const int32_t slowest = rose ? last : last - EVOLVE_TEMPO_MOVE_MILLI;
    const int32_t fastest = fell ? last : last + EVOLVE_TEMPO_MOVE_MILLI;
    while (gene->low <= gene->high &&
           search.low + gene->low * search.step < slowest + (rose ? 1 : 0)) {
        gene->low++;
    }
    while (gene->high >= gene->low &&
           search.low + gene->high * search.step > fastest - (fell ? 1 : 0)) {
        gene->high--;
    }
    field_set(base, FIELD_BPM,
              clamp_i64(clamp_i64(last, search.low, search.high), slowest, fastest));
}

Space space_new(const EvolveRequest *request) {
    Space space = {.base =
                       request->start != NULL ? template_copy(request->start) : template_default()};
    for (FieldId id = 0; id < FIELD_COUNT && space.gene_count < SPACE_MOST_GENES; id++) {
        Gene gene = {.field = id, .high = field_gene_count(id) - 1};
        if (gene.high < 0 || is_fixed(request, &space.base, id)) {
            continue;
        }
        if (id == FIELD_GOAL_KIND) {
            limit_goal(request, &space.base, &gene);
        } else if (request->last != NULL && id == FIELD_BPM) {
            limit_tempo(request, &space.base, &gene);
        } else if (request->last != NULL && (id == FIELD_ENVIRONMENT || id == FIELD_PALETTE)) {
            gene.skip = field_gene_get(request->last, id);
            gene.skip_count = 1;
        }
        if (gene.low <= gene.high) {
            space.genes[space.gene_count++] = gene;
        }
    }
    return space;
}

void space_free(Space *space) {
    template_free(&space->base);
}

static int32_t step_over_skipped(const Gene *gene, int32_t value) {
    return value >= gene->skip ? value + gene->skip_count : value;
}

int64_t space_draw(const Space *space, int32_t gene, Rng *rng) {
    const Gene *drawn = &space->genes[gene];
    return step_over_skipped(drawn, rng_between(rng, drawn->low, drawn->high - drawn->skip_count));
}

Genome space_nearest(const Space *space) {
    Genome genome = {{0}};
    for (int32_t i = 0; i < space->gene_count; i++) {
        const Gene *gene = &space->genes[i];
        if (space->is_wide) {
            genome.values[i] = clamp_i64(field_get(&space->base, gene->field), gene->allowed.low,
                                         gene->allowed.high);
            continue;
        }
        int32_t value = clamp_i32(field_gene_get(&space->base, gene->field), gene->low, gene->high);
        if (value >= gene->skip && value < gene->skip + gene->skip_count) {
            value = step_over_skipped(gene, gene->low);
        }
        genome.values[i] = value;
    }
    return genome;
}

Template space_express(const Space *space, const Genome *genome) {
    Template template = space->base;
    for (int32_t i = 0; i < space->gene_count; i++) {
        if (space->is_wide) {
            field_set(&template, space->genes[i].field, genome->values[i]);
        } else {
            field_gene_set(&template, space->genes[i].field, (int32_t)genome->values[i]);
        }
    }
    return template;
}
