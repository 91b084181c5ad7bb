#include "sim/model/timing_fit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MOST_STEPS = 25, MOST_HALVINGS = 6 };

/* In spreads of a value's prior. */
static const double LONGEST_STEP = 1;
/* A step that raises the logarithm of the belief by less than this is the last. */
static const double SETTLED = 0.01;
/* How far each facet is moved to find a slope and a bend. */
static const double PROBES[FACET_COUNT] = {0.004, 0.02, 0.1, 0.1, 0.004, 0.02, 0.1, 0.02};

/* Slopes, bends and steps are in spreads of each value's prior. One with no spread stays put. */
typedef struct {
    const Evidence *evidence;
    int32_t count;
    TimingModel means;
    TimingModel spreads;
    TimingModel timing_model;
    double belief; /* in `timing model`, as a logarithm */
    double slope[TIMING_SIZE];
    double bend[TIMING_SIZE][TIMING_SIZE]; /* the lower triangle */
} Search;

static double departure(const Search *search, const TimingModel *timing_model, int32_t index) {
    const double spread = search->spreads.values[index];
    return spread > 0 ? (timing_model->values[index] - search->means.values[index]) / spread : 0;
}

static double belief_in(const Search *search, const TimingModel *timing_model) {
    double total = 0;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        const double z = departure(search, timing_model, i);
        total -= z * z / 2;
    }
    for (int32_t i = 0; i < search->count; i++) {
        const Evidence *evidence = &search->evidence[i];
        const Habit habit = timing_model_habit(timing_model, &evidence->occasion);
        total += log(evidence_of_press(evidence, &habit) * evidence_of_hold(evidence, &habit));
    }
    return total;
}

/* The part of a record's likelihood that the facet bears on, as a logarithm. */
static double probe(const Evidence *evidence, Habit habit, Facet facet, double value) {
    timing_model_set_facet(&habit, &evidence->occasion.aim, facet, value);
    const double press = facet < FACET_HOLD ? evidence_of_press(evidence, &habit) : 1;
    const bool moves_hold = facet >= FACET_HOLD || facet == FACET_PRESS;
    return log(moves_hold ? press * evidence_of_hold(evidence, &habit) : press);
}

/* The facet's links to values that can move, in the search's units. Returns how many. */
static int32_t free_links(const Search *search, const TimingLink *all, TimingLink *links) {
    int32_t count = 0;
    for (int32_t i = 0; i < FACET_MOST_LINKS; i++) {
        const double weight = all[i].weight * search->spreads.values[all[i].index];
        if (weight != 0) {
            links[count++] = (TimingLink){all[i].index, weight};
        }
    }
    return count;
}

static void add_facet(Search *search, const TimingLink *links, int32_t count, double slope,
                      double bend) {
    for (int32_t i = 0; i < count; i++) {
        search->slope[links[i].index] += slope * links[i].weight;
        for (int32_t j = 0; j < count; j++) {
            if (links[j].index <= links[i].index) {
                search->bend[links[i].index][links[j].index] +=
                    bend * links[i].weight * links[j].weight;
            }
        }
    }
}

/* Facets are taken to bend apart from one another, and never upwards: then every step climbs. */
static void add_evidence(Search *search, const Evidence *evidence) {
    const TimingOccasion *occasion = &evidence->occasion;
    const Habit habit = timing_model_habit(&search->timing_model, occasion);
    const double press = log(evidence_of_press(evidence, &habit));
    const double hold = log(evidence_of_hold(evidence, &habit));
    for (Facet facet = 0; facet < occasion->facet_count; facet++) {
        TimingLink links[FACET_MOST_LINKS];
        const int32_t count = free_links(search, occasion->links[facet], links);
        if (count > 0) {
            const double value = timing_model_facet(&search->timing_model, occasion, facet);
            const double width = PROBES[facet];
            const double here = facet == FACET_PRESS ? press + hold
                                : facet < FACET_HOLD ? press
                                                     : hold;
            const double below = probe(evidence, habit, facet, value - width);
            const double above = probe(evidence, habit, facet, value + width);
            add_facet(search, links, count, (above - below) / (2 * width),
                      fmax(0, 2 * here - above - below) / (width * width));
        }
    }
}

static void survey(Search *search) {
    memset(search->bend, 0, sizeof search->bend);
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        search->slope[i] = -departure(search, &search->timing_model, i);
        search->bend[i][i] = 1;
    }
    for (int32_t i = 0; i < search->count; i++) {
        add_evidence(search, &search->evidence[i]);
    }
}

/* Leaves Cholesky's factor in `bend`, and Newton's step in `slope`. */
static void solve(Search *search) {
    double *step = search->slope;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        double *row = search->bend[i];
        /* One action's additions have nothing to do with another's. */
        const int32_t first = i < timing_model_shared(0) ? i - i % TIMING_OWN_COUNT : 0;
        for (int32_t j = first; j <= i; j++) {
            double rest = row[j];
            for (int32_t k = first; k < j; k++) {
                rest -= row[k] * search->bend[j][k];
            }
            row[j] = j < i ? rest / search->bend[j][j] : sqrt(fmax(1, rest));
            step[i] = j < i ? step[i] - row[j] * step[j] : step[i] / row[i];
        }
    }
    for (int32_t i = TIMING_SIZE - 1; i >= 0; i--) {
        step[i] /= search->bend[i][i];
        for (int32_t j = 0; j < i; j++) {
            step[j] -= search->bend[i][j] * step[i];
        }
    }
}

/* Takes as much of the step as raises the belief. Returns by how much it did. */
static double climb(Search *search) {
    double share = 1;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        share = fmin(share, LONGEST_STEP / fmax(LONGEST_STEP, fabs(search->slope[i])));
    }
    for (int32_t halving = 0; halving < MOST_HALVINGS; halving++) {
        TimingModel tried = search->timing_model;
        for (int32_t i = 0; i < TIMING_SIZE; i++) {
            tried.values[i] += share * search->slope[i] * search->spreads.values[i];
        }
        const double gain = belief_in(search, &tried) - search->belief;
        if (gain > 0) {
            search->timing_model = tried;
            search->belief += gain;
            return gain;
        }
        share /= 2;
    }
    return 0;
}

static void start_from_priors(Search *search, TimingKind kind) {
    for (TimingTerm term = 0; term < TIMING_TERM_COUNT; term++) {
        const TimingPrior prior = TIMING_PRIORS[kind][term];
        search->means.values[timing_model_shared(term)] = prior.mean;
        search->spreads.values[timing_model_shared(term)] = prior.spread;
        for (Action action = ACTION_LEFT; term < TIMING_OWN_COUNT && action < ACTION_COUNT;
             action++) {
            search->spreads.values[timing_model_own(action, term)] = prior.own_spread;
        }
    }
    search->timing_model = search->means;
    search->belief = belief_in(search, &search->timing_model);
}

TimingFit timing_model_fit(TimingKind kind, const Evidence *evidence, int32_t count) {
    Search *search = memory_new(1, sizeof *search);
    search->evidence = evidence;
    search->count = count;
    start_from_priors(search, kind);
    TimingFit fit;
    int32_t steps = 0;
    do {
        survey(search);
        for (int32_t i = 0; i < TIMING_SIZE; i++) {
            const double spread = search->spreads.values[i];
            fit.variances.values[i] = spread * spread / search->bend[i][i];
        }
        solve(search);
    } while (climb(search) > SETTLED && ++steps < MOST_STEPS);
    fit.timing_model = search->timing_model;
    /* Laplace's approximation: the height of the peak, times its width. */
    fit.support = search->belief;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        fit.support -= log(search->bend[i][i]);
    }
    free(search);
    return fit;
}
