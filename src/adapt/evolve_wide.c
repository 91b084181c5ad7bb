#include "adapt/evolve_wide.h"

#include <math.h>

#include "base/memory.h"
#include "base/number.h"

enum {
    /* The generator writes rounds of four phrases, and the last of each is its climax. */
    PHRASES_IN_A_ROUND = 4,
    USUAL_CHUNKS = 6,
    TEMPO_STEP_MILLI = 500,
    MOST_SPEED_UP_MILLI = 2000,
    /* Of format 2, where there is a note on most beats. */
    SLOWEST_USUAL_BPM_MILLI = 96000,
    FASTEST_USUAL_BPM_MILLI = 140000,
};

/* What makes a new level good to play. All of these figures are assumed. */
#define USUAL_SECONDS 45.0
#define LEAST_NOTES_A_SECOND 1.0
#define LEAST_SHARE_OF_A_MOVE 0.15
#define COST_OF_A_LIFE 0.12
#define COST_OF_A_WEAK_ENDING 0.1

static bool has_length(const EvolveRequest *request) {
    return request->most_seconds > 0;
}

static bool generates(const Template *level) {
    return field_applies(level, FIELD_SELECTION) || field_applies(level, FIELD_WEIGHT);
}

static bool is_free(const EvolveRequest *request, const Template *base, FieldId id) {
    if (request->locked[id] || !field_applies(base, id)) {
        return false;
    }
    switch (id) {
    case FIELD_SEED:
        return generates(base);
    case FIELD_BPM:
        return base->music.file[0] == '\0';
    case FIELD_BPM_INCREASE:
        return base->music.file[0] == '\0' && (base->format == 1 || base->bpm_increase_milli > 0);
    case FIELD_LIVES:
        return request->tries > 0;
    case FIELD_GOAL_KIND:
        return false;
    case FIELD_GOAL_AMOUNT:
        /* Another goal would cut hand-written chunks off. */
        return base->chunk_count == 0;
    default:
        return FIELDS[id].search.step > 0 &&
               (FIELDS[id].section != SECTION_LOOK || request->start == NULL);
    }
}

static Gene gene_of(const EvolveRequest *request, const Template *base, FieldId id) {
    const int64_t own = field_get(base, id);
    Gene gene = {.field = id, .usual = FIELDS[id].search, .allowed = FIELDS[id].range};
    if (id == FIELD_BPM) {
        if (base->format > 1) {
            gene.usual = (FieldRange){SLOWEST_USUAL_BPM_MILLI, FASTEST_USUAL_BPM_MILLI, 0};
        }
        gene.usual.step = TEMPO_STEP_MILLI;
        if (request->fastest_bpm_milli > 0) {
            gene.allowed.low =
                clamp_i64(request->slowest_bpm_milli, gene.allowed.low, BPM_MAX_MILLI);
            gene.allowed.high =
                clamp_i64(request->fastest_bpm_milli, gene.allowed.low, BPM_MAX_MILLI);
        }
    } else if (id == FIELD_BPM_INCREASE) {
        gene.usual.low = 0;
        gene.allowed.high = max_i64(own, MOST_SPEED_UP_MILLI);
    } else if (id == FIELD_LIVES) {
        gene.usual = (FieldRange){1, 4, 1};
    } else if (id == FIELD_GOAL_AMOUNT && base->goal.kind == GOAL_SECONDS && has_length(request)) {
        gene.allowed = (FieldRange){max_i32(1, request->least_seconds), request->most_seconds, 1};
        gene.usual = gene.allowed;
    } else if (id == FIELD_GOAL_AMOUNT) {
        gene.usual = (FieldRange){(own + 1) / 2, own + own / 2 + 1, 1};
    } else if (FIELDS[id].kind == FIELD_KIND_CHOICE) {
        gene.allowed = gene.usual;
    }
    gene.usual.low = clamp_i64(gene.usual.low, gene.allowed.low, gene.allowed.high);
    gene.usual.high = clamp_i64(gene.usual.high, gene.allowed.low, gene.allowed.high);
    return gene;
}

static Goal new_goal(const EvolveRequest *request, Rng *rng) {
    static const GoalKind COUNTED[] = {GOAL_DISTANCE, GOAL_JUMPS, GOAL_DUCKS, GOAL_DODGES,
                                       GOAL_COINS};
    if (request->last != NULL) {
        GoalKind kind;
        do {
            kind = COUNTED[rng_below(rng, (int32_t)COUNT_OF(COUNTED))];
        } while (kind == level_goal(request->last).kind);
        return (Goal){kind, 2 * field_default_amount(kind)};
    }
    if (has_length(request) && !request->ends_with_a_chunk) {
        return (Goal){GOAL_SECONDS, (request->least_seconds + request->most_seconds) / 2};
    }
    return (Goal){GOAL_CHUNKS, USUAL_CHUNKS};
}

static Template base_of(const EvolveRequest *request, Rng *rng) {
    Template base = request->start != NULL ? template_copy(request->start)
                                           : template_of_format(TEMPLATE_FORMAT);
    const bool keeps_goal = request->locked[FIELD_GOAL_AMOUNT] || base.chunk_count > 0;
    if (!keeps_goal && request->start == NULL && !request->locked[FIELD_GOAL_KIND]) {
        base.goal = new_goal(request, rng);
    } else if (!keeps_goal) {
        base.goal = level_goal(&base);
    }
    return base;
}

Space wide_space_new(const EvolveRequest *request, Rng *rng) {
    Space space = {.base = base_of(request, rng), .is_wide = true};
    for (FieldId id = 0; id < FIELD_COUNT && space.gene_count < SPACE_MOST_GENES; id++) {
        if (is_free(request, &space.base, id)) {
            Gene gene = gene_of(request, &space.base, id);
            if (request->last != NULL && (id == FIELD_ENVIRONMENT || id == FIELD_PALETTE)) {
                gene.skip = (int32_t)field_get(request->last, id);
                gene.skip_count = 1;
            }
            space.genes[space.gene_count++] = gene;
        }
    }
    return space;
}

static int64_t draw_usual(const Gene *gene, Rng *rng) {
    const FieldRange usual = gene->usual;
    const int32_t steps = (int32_t)((usual.high - usual.low) / usual.step) - gene->skip_count;
    const int64_t value = usual.low + usual.step * rng_between(rng, 0, steps);
    return value >= gene->skip ? value + gene->skip_count : value;
}

Genome wide_draw(const Space *space, Rng *rng) {
    Genome genome = {{0}};
    for (int32_t i = 0; i < space->gene_count; i++) {
        genome.values[i] = draw_usual(&space->genes[i], rng);
    }
    return genome;
}

static bool has_order(const Gene *gene) {
    return gene->field != FIELD_SEED && FIELDS[gene->field].kind != FIELD_KIND_CHOICE;
}

/* Moves the value up or down, by at most `reach` times the width of its usual range, or times the
 * value itself where that has outgrown the range. */
static int64_t nudge(const Gene *gene, int64_t value, double reach, Rng *rng) {
    const int64_t step = gene->usual.step;
    const int64_t width = max_i64(gene->usual.high - gene->usual.low, value - gene->usual.low);
    const double share = rng_unit(rng);
    const int64_t steps = 1 + (int64_t)(reach * share * share * (double)width / (double)step);
    const int64_t moved = (value / step + (rng_chance_milli(rng, 500) ? steps : -steps)) * step;
    return clamp_i64(moved, gene->allowed.low, gene->allowed.high);
}

void wide_mutate(const Space *space, Genome *genome, Rng *rng) {
    int32_t index = rng_below(rng, space->gene_count);
    /* The look changes nothing in play, so a change to it would waste an evaluation. */
    while (index > 0 && FIELDS[space->genes[index].field].section == SECTION_LOOK) {
        index = rng_below(rng, index);
    }
    const Gene *gene = &space->genes[index];
    const int32_t chance = rng_below(rng, 100);
    if (chance < 10 && gene->skip_count == 0) {
        genome->values[index] = space_nearest(space).values[index];
    } else if (chance < 25 || !has_order(gene)) {
        genome->values[index] = draw_usual(gene, rng);
    } else {
        genome->values[index] = nudge(gene, genome->values[index], 1, rng);
    }
}

static int32_t find_gene(const Space *space, FieldId id) {
    for (int32_t i = 0; i < space->gene_count; i++) {
        if (space->genes[i].field == id) {
            return i;
        }
    }
    return -1;
}

void wide_fine_tune(const Space *space, Genome *genome, Rng *rng) {
    const int32_t index =
        find_gene(space, rng_chance_milli(rng, 600) ? FIELD_BPM : FIELD_GOAL_AMOUNT);
    if (index < 0) {
        wide_mutate(space, genome, rng);
    } else {
        genome->values[index] = nudge(&space->genes[index], genome->values[index], 0.3, rng);
    }
}

/* The nearest length that the request allows. A length is judged as it is shown, in whole seconds,
 * only where the range is too narrow for anything else. */
static double allowed_seconds(const EvolveRequest *request, double seconds) {
    if (!has_length(request)) {
        return seconds;
    }
    const double slack = request->most_seconds - request->least_seconds < 2 ? 0.49 : 0;
    return clamp_double(seconds, request->least_seconds - slack, request->most_seconds + slack);
}

bool wide_fit_length(const Space *space, const EvolveRequest *request, double seconds,
                     Genome *genome) {
    const int32_t index = find_gene(space, FIELD_GOAL_AMOUNT);
    const double allowed = allowed_seconds(request, seconds);
    if (index < 0 || allowed == seconds || seconds <= 0) {
        return false;
    }
    const double middle = (request->least_seconds + request->most_seconds) / 2.0;
    const double wanted = allowed + (middle - allowed) / 3;
    const int64_t old = genome->values[index];
    const FieldRange range = space->genes[index].allowed;
    genome->values[index] =
        clamp_i64(llround((double)old * wanted / seconds), range.low, range.high);
    return genome->values[index] != old;
}

bool wide_is_on_target(const EvolveRequest *request, const Summary *level) {
    const bool is_hard_enough =
        request->tries > 0 ? fabs(level->tries / request->tries - 1) <= EVOLVE_TRIES_TOLERANCE
                           : fabs(level->difficulty - request->target) <= EVOLVE_TOLERANCE;
    return is_hard_enough && allowed_seconds(request, level->seconds) == level->seconds;
}

/* Tries are compared by what they have above this. Just above one try, a tenth of the whole figure
 * would allow twice the restarts that were asked for. */
#define TRIES_ORIGIN 0.9

double wide_miss(const EvolveRequest *request, const Summary *level) {
    double miss = fabs(level->difficulty - request->target);
    if (request->tries > 0) {
        const double ratio =
            (fmin(level->tries, 1e12) - TRIES_ORIGIN) / (request->tries - TRIES_ORIGIN);
        miss = EVOLVE_TOLERANCE * fabs(log(ratio)) / log(1 + EVOLVE_TRIES_TOLERANCE);
    }
    const double allowed = allowed_seconds(request, level->seconds);
    if (allowed != level->seconds) {
        miss += EVOLVE_TOLERANCE + fabs(log(fmax(level->seconds, 1) / fmax(allowed, 1)));
    }
    return miss;
}

static double cost_of_gene(const Gene *gene, int64_t value, const Template *start) {
    const FieldRange usual = gene->usual;
    const int64_t wanted =
        start != NULL ? field_get(start, gene->field) : clamp_i64(value, usual.low, usual.high);
    if (gene->field == FIELD_LIVES) {
        return COST_OF_A_LIFE * fabs((double)(value - (start != NULL ? wanted : 1)));
    }
    if (gene->field == FIELD_SEED || (gene->field == FIELD_GOAL_AMOUNT && start == NULL)) {
        return 0;
    }
    if (!has_order(gene)) {
        return value == wanted ? 0 : 0.05;
    }
    const double widths =
        fabs((double)(value - wanted)) / (double)max_i64(usual.high - usual.low, 4 * usual.step);
    return (gene->field == FIELD_BPM ? 0.6 : 0.2) * widths * (1 + widths);
}

static double cost_of_play(const EvolveRequest *request, const Summary *level) {
    const double rows = fmax(1, level->tally.rows);
    const double seconds = fmax(1, level->seconds);
    const int32_t moves[] = {level->tally.dodges, level->tally.jumps, level->tally.ducks};
    double cost = fmax(0, log(LEAST_NOTES_A_SECOND * seconds / rows));
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        cost += 3 * fmax(0, LEAST_SHARE_OF_A_MOVE - moves[i] / rows);
    }
    if (level->chunk_count % PHRASES_IN_A_ROUND != 0) {
        cost += COST_OF_A_WEAK_ENDING;
    }
    if (!has_length(request)) {
        const double off = log(seconds / USUAL_SECONDS);
        cost += off * off;
    }
    return cost;
}

double wide_cost(const Space *space, const EvolveRequest *request, const Genome *genome,
                 const Summary *level) {
    double cost = request->start == NULL ? cost_of_play(request, level) : 0;
    for (int32_t i = 0; i < space->gene_count; i++) {
        cost += cost_of_gene(&space->genes[i], genome->values[i],
                             request->start != NULL ? &space->base : NULL);
    }
    return cost;
}
