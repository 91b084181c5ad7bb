#include "features/endless/rules/fit.h"

#include "base/number.h"

enum {
    FIT_STREAM = 0x46495421,
    /* Costs, in squared tenths of a point of difficulty on one beat. */
    MONOTONY_COST = 1500,
    OFF_THEME_COST = 150,
    ONE_HOLD_COST = 100000,
    /* This many presses of one key, or lane changes, in a row are not monotonous yet. */
    LONGEST_REPEAT = 3,
};

static Action draw_gene(Fit *fit) {
    if (rng_below(&fit->rng, 3) == 0) {
        return ACTION_NONE;
    }
    return (Action)rng_weighted(&fit->rng, fit->patch.theme->weights, RULES_1_ACTION_COUNT);
}

/* Left alone, the fit would use little but the shortest notes, which are the easiest to place. */
static int64_t theme_cost(const PatchTheme *theme, const int32_t counts[RULES_1_ACTION_COUNT]) {
    int64_t notes = 0;
    int64_t weights = 0;
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        notes += counts[action];
        weights += theme->weights[action];
    }
    int64_t cost = 0;
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        const int64_t surplus =
            counts[action] - notes * theme->weights[action] / max_i64(1, weights);
        cost += OFF_THEME_COST * surplus * surplus;
    }
    return cost;
}

/* From rules 2 on, a duck a beat after a tapped one is passed by the same press, and adds nothing.
 */
static bool is_one_hold(RulesId rules, Action previous, Action action) {
    return previous == ACTION_SHORT_DUCK && rules != RULES_1 &&
           ACTIONS[action].key == GAME_KEY_DUCK;
}

/* Fills in the hazard on each beat, and returns what is wrong with the notes as a piece to play. */
static int64_t read_notes(const Fit *fit, const Genome *genome, int32_t hazards[PATCH_BEATS]) {
    int32_t counts[RULES_1_ACTION_COUNT] = {0};
    Action previous = ACTION_NONE;
    Cell last_cell = CELL_WALL;
    int32_t repeats = 0;
    int64_t cost = 0;
    for (int32_t beat = 0; beat < PATCH_BEATS;) {
        const Action gene = (Action)genome->genes[beat];
        const bool is_laid = gene != ACTION_NONE &&
                             patch_has_room(beat, fit->lead_beats[gene], fit->note_beats[gene]);
        const Action action = is_laid ? gene : ACTION_NONE;
        const ActionInfo *info = &ACTIONS[action];
        if (action != ACTION_NONE) {
            hazards[beat + fit->lead_beats[action]] =
                hazard_of(&fit->hazards, fit->patch.version->rules, previous, action);
            counts[action]++;
            repeats = info->cell == last_cell ? repeats + 1 : 1;
            cost += repeats > LONGEST_REPEAT ? MONOTONY_COST : 0;
            cost += is_one_hold(fit->patch.version->rules, previous, action) ? ONE_HOLD_COST : 0;
            last_cell = info->cell;
        }
        previous = action;
        beat += fit->note_beats[action];
    }
    return cost + theme_cost(fit->patch.theme, counts);
}

static void judge(const Fit *fit, Candidate *candidate) {
    int32_t hazards[PATCH_BEATS] = {0};
    int32_t pressure[PATCH_BEATS];
    candidate->cost = read_notes(fit, &candidate->genome, hazards);
    patch_pressure(hazards, pressure);
    int64_t squares = 0;
    for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
        const int64_t error = pressure[beat] - fit->target[beat];
        squares += error * error;
    }
    candidate->cost += squares * 100 / fit->point_pressure / fit->point_pressure;
}

/* Written out because qsort orders ties differently from one system to the next. A tie goes to the
 * later candidate, a child, so that the search keeps drifting. */
static void sort(Candidate *candidates, int32_t count) {
    for (int32_t i = 1; i < count; i++) {
        const Candidate moved = candidates[i];
        int32_t place = i;
        for (; place > 0 && candidates[place - 1].cost >= moved.cost; place--) {
            candidates[place] = candidates[place - 1];
        }
        candidates[place] = moved;
    }
}

void fit_start(Fit *fit, const EndlessPlan *plan, int32_t index) {
    fit->patch = patch_draw(plan, index);
    fit->hazards = hazard_at(plan_table(plan), fit->patch.bpm_milli);
    fit->rng = rng_seeded(((uint64_t)plan->seed << 32U) + (uint32_t)index, FIT_STREAM);
    fit->generation = 0;
    const Patch *patch = &fit->patch;
    for (int32_t action = 0; action < RULES_1_ACTION_COUNT; action++) {
        const Note note = {.action = (Action)action};
        fit->lead_beats[action] = sequence_lead_beats(patch->version->rules, &note);
        fit->note_beats[action] = sequence_note_beats(patch->version->rules, &note);
    }
    fit->point_pressure = patch_pressure_for(patch, patch->curve.base_milli + 1000) -
                          patch_pressure_for(patch, patch->curve.base_milli);
    for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
        fit->target[beat] = patch_pressure_for(patch, patch_curve_milli(patch, beat));
    }
    for (int32_t i = 0; i < FIT_POPULATION; i++) {
        for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
            fit->candidates[i].genome.genes[beat] = (uint8_t)draw_gene(fit);
        }
        judge(fit, &fit->candidates[i]);
    }
    sort(fit->candidates, FIT_POPULATION);
}

static void swap_genes(uint8_t *a, uint8_t *b) {
    const uint8_t held = *a;
    *a = *b;
    *b = held;
}

/* The genome is a ring: a segment may run off its end and on from its start. */
static void swap_segment(Genome *a, Genome *b, Rng *rng) {
    const int32_t first = rng_below(rng, PATCH_BEATS);
    for (int32_t i = first; i < first + PATCH_BEATS / 2; i++) {
        swap_genes(&a->genes[i % PATCH_BEATS], &b->genes[i % PATCH_BEATS]);
    }
}

/* Moves a note by a beat, or redraws a few genes side by side. */
static void mutate(Fit *fit, Genome *genome) {
    const int32_t count = rng_below(&fit->rng, 5);
    const int32_t first = rng_below(&fit->rng, PATCH_BEATS - 1);
    if (count == 0) {
        swap_genes(&genome->genes[first], &genome->genes[first + 1]);
    }
    for (int32_t beat = first; beat < min_i32(first + count, PATCH_BEATS); beat++) {
        genome->genes[beat] = (uint8_t)draw_gene(fit);
    }
}

static void breed(Fit *fit) {
    Candidate *children = &fit->candidates[FIT_POPULATION];
    for (int32_t best = 0, worst = FIT_POPULATION - 1; best < worst; best++, worst--) {
        children[best] = fit->candidates[best];
        children[worst] = fit->candidates[worst];
        swap_segment(&children[best].genome, &children[worst].genome, &fit->rng);
    }
    for (int32_t i = 0; i < FIT_POPULATION; i++) {
        mutate(fit, &children[i].genome);
        judge(fit, &children[i]);
    }
    sort(fit->candidates, 2 * FIT_POPULATION);
}

bool fit_advance(Fit *fit, int32_t generations) {
    for (; generations > 0 && fit->generation < FIT_GENERATIONS; generations--) {
        breed(fit);
        fit->generation++;
    }
    fit->patch.genome = fit->candidates[0].genome;
    return fit->generation == FIT_GENERATIONS;
}
