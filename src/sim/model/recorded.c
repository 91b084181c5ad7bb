/* The player `me`. Each kind of timing model is fitted to a book of records by Newton's method,
 * and the two fits are averaged by how well they explain the records. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/model/evidence.h"

typedef struct {
    TimingModel model;
    TimingModel variances; /* the variance of each value, given the others */
    /* The logarithm of the evidence's likelihood, averaged over the kind's prior. A kind with more
     * freedom is charged for it here, so kinds can be compared. */
    double log_evidence;
} TimingFit;

enum { MOST_STEPS = 25, MOST_HALVINGS = 6 };

/* In spreads of a value's prior. */
static const double LONGEST_STEP = 1;
/* A step that raises the log posterior by less than this is the last. */
static const double SETTLED = 0.01;
/* How far each facet is moved to find a slope and a curvature. */
static const double DIFFERENCE_STEPS[FACET_COUNT] = {0.004, 0.02, 0.1, 0.1, 0.004, 0.02, 0.1, 0.02};

/* Slopes, curvatures and steps are in spreads of each value's prior. One with no spread stays put.
 */
typedef struct {
    const Evidence *evidence;
    int32_t count;
    TimingModel means;
    TimingModel spreads;
    TimingModel model;
    double log_posterior; /* of `model` */
    double slope[TIMING_SIZE];
    double curvature[TIMING_SIZE][TIMING_SIZE]; /* the lower triangle */
} Search;

static double prior_z_score(const Search *search, const TimingModel *model, int32_t index) {
    const double spread = search->spreads.values[index];
    return spread > 0 ? (model->values[index] - search->means.values[index]) / spread : 0;
}

static double log_posterior_of(const Search *search, const TimingModel *model) {
    double total = 0;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        const double z = prior_z_score(search, model, i);
        total -= z * z / 2;
    }
    for (int32_t i = 0; i < search->count; i++) {
        const Evidence *evidence = &search->evidence[i];
        const Habit habit = timing_model_habit(model, &evidence->occasion);
        total += log(evidence_of_press(evidence, &habit) * evidence_of_hold(evidence, &habit));
    }
    return total;
}

/* The part of a record's likelihood that the facet bears on, as a logarithm. */
static double log_likelihood_with(const Evidence *evidence, Habit habit, Facet facet,
                                  double value) {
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
                      double curvature) {
    for (int32_t i = 0; i < count; i++) {
        search->slope[links[i].index] += slope * links[i].weight;
        for (int32_t j = 0; j < count; j++) {
            if (links[j].index <= links[i].index) {
                search->curvature[links[i].index][links[j].index] +=
                    curvature * links[i].weight * links[j].weight;
            }
        }
    }
}

/* The curvature between facets is ignored, and so is any upward curvature. Every step then
 * raises the log posterior. */
static void add_evidence(Search *search, const Evidence *evidence) {
    const TimingOccasion *occasion = &evidence->occasion;
    const Habit habit = timing_model_habit(&search->model, occasion);
    const double press = log(evidence_of_press(evidence, &habit));
    const double hold = log(evidence_of_hold(evidence, &habit));
    for (Facet facet = 0; facet < occasion->facet_count; facet++) {
        TimingLink links[FACET_MOST_LINKS];
        const int32_t count = free_links(search, occasion->links[facet], links);
        if (count > 0) {
            const double value = timing_model_facet(&search->model, occasion, facet);
            const double width = DIFFERENCE_STEPS[facet];
            const double here = facet == FACET_PRESS ? press + hold
                                : facet < FACET_HOLD ? press
                                                     : hold;
            const double below = log_likelihood_with(evidence, habit, facet, value - width);
            const double above = log_likelihood_with(evidence, habit, facet, value + width);
            add_facet(search, links, count, (above - below) / (2 * width),
                      fmax(0, 2 * here - above - below) / (width * width));
        }
    }
}

static void measure_slopes(Search *search) {
    memset(search->curvature, 0, sizeof search->curvature);
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        search->slope[i] = -prior_z_score(search, &search->model, i);
        search->curvature[i][i] = 1;
    }
    for (int32_t i = 0; i < search->count; i++) {
        add_evidence(search, &search->evidence[i]);
    }
}

/* Leaves Cholesky's factor in `curvature`, and Newton's step in `slope`. */
static void solve(Search *search) {
    double *step = search->slope;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        double *row = search->curvature[i];
        /* One action's additions have nothing to do with another's. */
        const int32_t first = i < timing_model_shared(0) ? i - i % TIMING_OWN_COUNT : 0;
        for (int32_t j = first; j <= i; j++) {
            double rest = row[j];
            for (int32_t k = first; k < j; k++) {
                rest -= row[k] * search->curvature[j][k];
            }
            row[j] = j < i ? rest / search->curvature[j][j] : sqrt(fmax(1, rest));
            step[i] = j < i ? step[i] - row[j] * step[j] : step[i] / row[i];
        }
    }
    for (int32_t i = TIMING_SIZE - 1; i >= 0; i--) {
        step[i] /= search->curvature[i][i];
        for (int32_t j = 0; j < i; j++) {
            step[j] -= search->curvature[i][j] * step[i];
        }
    }
}

/* Takes as much of the step as raises the log posterior. Returns by how much it did. */
static double take_step(Search *search) {
    double share = 1;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        share = fmin(share, LONGEST_STEP / fmax(LONGEST_STEP, fabs(search->slope[i])));
    }
    for (int32_t halving = 0; halving < MOST_HALVINGS; halving++) {
        TimingModel tried = search->model;
        for (int32_t i = 0; i < TIMING_SIZE; i++) {
            tried.values[i] += share * search->slope[i] * search->spreads.values[i];
        }
        const double gain = log_posterior_of(search, &tried) - search->log_posterior;
        if (gain > 0) {
            search->model = tried;
            search->log_posterior += gain;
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
    if (kind == TIMING_MEASURED) {
        /* As the built-in players do, nine people in ten tap a short jump. */
        search->means.values[timing_model_own(ACTION_SHORT_JUMP, TIMING_FUMBLE)] = 3.2;
    }
    search->model = search->means;
    search->log_posterior = log_posterior_of(search, &search->model);
}

static TimingFit fit_kind(TimingKind kind, const Evidence *evidence, int32_t count) {
    Search *search = memory_new(1, sizeof *search);
    search->evidence = evidence;
    search->count = count;
    start_from_priors(search, kind);
    TimingFit fit;
    int32_t steps = 0;
    do {
        measure_slopes(search);
        for (int32_t i = 0; i < TIMING_SIZE; i++) {
            const double spread = search->spreads.values[i];
            fit.variances.values[i] = spread * spread / search->curvature[i][i];
        }
        solve(search);
    } while (take_step(search) > SETTLED && ++steps < MOST_STEPS);
    fit.model = search->model;
    /* Laplace's approximation: the height of the peak, times its width. */
    fit.log_evidence = search->log_posterior;
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        fit.log_evidence -= log(search->curvature[i][i]);
    }
    free(search);
    return fit;
}

/* A new player is guessed to be a novice. Each time this many records come in, the weight of
 * that guess is divided by e. */
static const double GUESS_FADES_IN = 4;
/* At two deviations from the mean, uncertainty about the log spread acts as a log spread that is
 * larger by this many times its variance. */
static const double TAIL_GAIN = 1.5;
/* The odds against a steady player, before any records. */
static const double UNEVEN_ODDS = 20;

/* Failure lies in the tails, so being unsure how an action differs from the rest makes it likelier
 * than the most probable fit says. This widens each spread, and raises the lapses, to match. */
static TimingModel widen_for_uncertainty(const TimingFit *fit) {
    TimingModel model = fit->model;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        double *own = &model.values[timing_model_own(action, 0)];
        const double *variances = &fit->variances.values[timing_model_own(action, 0)];
        const double spread =
            exp(model.values[timing_model_shared(TIMING_SPREAD)] + own[TIMING_SPREAD]);
        own[TIMING_SPREAD] += TAIL_GAIN * variances[TIMING_SPREAD] +
                              log1p(variances[TIMING_BIAS] / (spread * spread)) / 2;
        own[TIMING_HOLD_SPREAD] += TAIL_GAIN * variances[TIMING_HOLD_SPREAD];
        own[TIMING_LAPSE] += variances[TIMING_LAPSE] / 2;
    }
    return model;
}

/* `steady_share` gets the weight of the steady fit in the result. */
static TimingModel fit_book(const RecordBook *book, TimingKind kind, double *steady_share) {
    Evidence *evidence = memory_new(EVIDENCE_MOST, sizeof *evidence);
    const int32_t most = kind == TIMING_THESIS ? RECORDS_OF_THESIS : RECORDS_KEPT;
    const int32_t count = evidence_gather(book, most, evidence);
    const TimingFit uneven = fit_kind(kind, evidence, count);
    const TimingFit steady = fit_kind(TIMING_STEADY, evidence, count);
    free(evidence);
    const double steadiness =
        1 / (1 + UNEVEN_ODDS * exp(uneven.log_evidence - steady.log_evidence));
    *steady_share = steadiness;
    TimingModel model = widen_for_uncertainty(&uneven);
    for (int32_t i = 0; i < TIMING_SIZE; i++) {
        model.values[i] += steadiness * (steady.model.values[i] - model.values[i]);
    }
    double *coupling = &model.values[timing_model_shared(TIMING_COUPLING)];
    *coupling = clamp_double(*coupling, 0, 1);
    return model;
}

static Habit fitted_habit(const Player *player, const Aim *aim) {
    const TimingOccasion now = timing_model_occasion(aim, 0);
    return timing_model_habit(&player->timing_model, &now);
}

static Habit recorded_habit(const Player *player, const Aim *aim) {
    const Habit fitted = fitted_habit(player, aim);
    const Habit guessed = player_built_in_habit(player, aim);
    Habit habit = habit_blend(&fitted, &guessed, player->guess);
    if (aim_is_tap(aim)) {
        /* Records say nothing of how long a tap lasts. */
        habit.hold = guessed.hold;
        habit.tap_log_spread = guessed.tap_log_spread;
    }
    return habit;
}

/* Records do not say how a player copes with crowding or how they learn. They are taken to cope
 * like `average`, and a little better the more precise they are. They are taken to learn half as
 * much, as one measured player learnt quickly and one not at all. */
static const Human *human_like(const TimingModel *model) {
    static const struct {
        double least_spread_ms;
        Human human;
    } KINDS[] = {
        {55, {0.2, 142, 1.08, 0.5, {1, 0.76, 0.58, 0.51, 0.47}}},
        {38, {0.2, 135, 1, 0.5, {1, 0.76, 0.58, 0.51, 0.47}}},
        {25, {0.2, 128, 0.95, 0.5, {1, 0.76, 0.58, 0.51, 0.47}}},
        {0, {0.2, 120, 0.9, 0.5, {1, 0.76, 0.58, 0.51, 0.47}}},
    };
    /* The model's lengths are in beats at 90 BPM. */
    const double spread_ms = exp(model->values[timing_model_shared(TIMING_SPREAD)]) * 60000 / 90;
    size_t kind = 0;
    while (spread_ms < KINDS[kind].least_spread_ms) {
        kind++;
    }
    return &KINDS[kind].human;
}

Player player_recorded(const RecordBook *book) {
    Player player = player_built_in(SKILL_NOVICE);
    snprintf(player.name, sizeof player.name, "me");
    if (record_book_count(book) > 0) {
        player.habit = recorded_habit;
        double steady_share = 0;
        player.timing_model = fit_book(book, TIMING_MEASURED, &steady_share);
        /* Records that plainly show one unchanging error show no form and no learning. */
        player.human = steady_share > 0.95 ? NULL : human_like(&player.timing_model);
        player.guess = exp(-record_book_count(book) / GUESS_FADES_IN);
    }
    return player;
}

static Habit thesis_recorded_habit(const Player *player, const Aim *aim) {
    const Habit fitted = fitted_habit(player, aim);
    const Habit guessed = player_thesis_habit(player, aim);
    return habit_blend(&fitted, &guessed, player->guess);
}

Player player_thesis_recorded(const RecordBook *book) {
    Player player = player_thesis(SKILL_NOVICE);
    snprintf(player.name, sizeof player.name, THESIS_PREFIX "me");
    player.habit = thesis_recorded_habit;
    double steady_share = 0;
    player.timing_model = fit_book(book, TIMING_THESIS, &steady_share);
    player.guess = exp(-record_book_count(book) / GUESS_FADES_IN);
    return player;
}
