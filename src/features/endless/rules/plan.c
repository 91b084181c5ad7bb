#include "features/endless/rules/plan.h"

const EndlessVersion ENDLESS_VERSIONS[ENDLESS_VERSION_COUNT] = {
    [ENDLESS_1] = {.rules = RULES_1,
                   .first_bpm_milli = 80000,
                   .bpm_milli_per_point = 1600,
                   .linear = 3600,
                   .square = 28,
                   .last_shield_patch = INT32_MAX},
    [ENDLESS_2] = {.rules = RULES_2,
                   .first_bpm_milli = 95000,
                   .bpm_milli_per_point = 1400,
                   .linear = 480,
                   .square = 7,
                   .last_shield_patch = ENDLESS_LAST_START,
                   .has_choices = true},
};

const HazardTable *plan_table(const EndlessPlan *plan) {
    return plan->is_personal ? &plan->table : &HAZARD_REFERENCES[plan_version(plan)->rules];
}

bool plan_is_standard(const EndlessPlan *plan) {
    return !plan->is_personal && plan->own_count == 0;
}

/* Goes through a setup, to write it or to read it. */
typedef struct {
    int32_t *out;      /* NULL when reading */
    const int32_t *in; /* has `count` numbers */
    size_t count;
    size_t next;
    bool is_bad;
    Error *error;
} Walk;

static void visit(Walk *walk, int32_t *value, int32_t least, int32_t most) {
    const size_t index = walk->next++;
    if (walk->out != NULL) {
        walk->out[index] = *value;
    } else if (index >= walk->count || walk->is_bad) {
        return;
    } else if (walk->in[index] >= least && walk->in[index] <= most) {
        *value = walk->in[index];
    } else {
        walk->is_bad = true;
        error_set(walk->error, "number %d in the setup of Endless must be from %d to %d",
                  (int)index + 1, (int)least, (int)most);
    }
}

/* What follows the version, unless that stands alone. */
static void walk_plan(Walk *walk, EndlessPlan *plan) {
    int32_t is_personal = plan->is_personal || !plan_version(plan)->has_choices;
    if (plan_version(plan)->has_choices) {
        visit(walk, &plan->first, 0, ENDLESS_LAST_START);
        visit(walk, &is_personal, 0, 1);
        visit(walk, &plan->own_count, 0, OWN_MOST_STAGES);
    }
    plan->is_personal = is_personal == 1;
    for (int32_t i = 0; plan->is_personal && i < ENDLESS_TABLE_NUMBERS; i++) {
        /* `crowded` takes the place of ACTION_NONE, which has no hazard. */
        Hazards *hazards = &plan->table.at[i / RULES_1_ACTION_COUNT];
        const int32_t action = i % RULES_1_ACTION_COUNT;
        visit(walk, action == ACTION_NONE ? &hazards->crowded : &hazards->alone[action], 0,
              HAZARD_MOST);
    }
    for (int32_t i = 0; i < plan->own_count; i++) {
        visit(walk, &plan->own[i].bpm_milli, 0, BPM_MAX_MILLI);
        visit(walk, &plan->own[i].theme, 0, PATCH_THEME_COUNT);
        for (int32_t point = 0; point < CURVE_POINTS; point++) {
            visit(walk, &plan->own[i].points_milli[point], 0, OWN_MOST_MILLI);
        }
    }
}

size_t plan_write(const EndlessPlan *plan, int32_t setup[ENDLESS_MOST_SETUP]) {
    EndlessPlan copy = *plan;
    Walk walk = {.out = setup, .next = 1};
    setup[0] = (int32_t)plan->version + 1;
    if (plan->first > 0 || !plan_is_standard(plan)) {
        walk_plan(&walk, &copy);
    }
    return walk.next;
}

bool plan_read(const ModeStart *start, EndlessPlan *plan, Error *error) {
    *plan = (EndlessPlan){.version = (EndlessId)(start->setup[0] - 1), .seed = start->level->seed};
    Walk walk = {.in = start->setup, .count = start->setup_count, .next = 1, .error = error};
    if (walk.count > 1) {
        walk_plan(&walk, plan);
    }
    return !walk.is_bad &&
           (walk.next == walk.count ||
            error_set(error, "the setup of Endless must have 1 or %d numbers", (int)walk.next));
}
