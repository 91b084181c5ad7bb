#include "game/level/composer.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "game/level/layout.h"
#include "game/level/phrase.h"

enum {
    STREAM_NOTES = 1,
    CHANGE_CHANCE_MILLI = 250,
    BREAK_CHANCE_MILLI = 200,
    CLIMB_TRIES = 4,
    GOAL_FAVOUR = 2,
};

/* Rows are the first action and columns the second, in the order of Action. A pair is hard when the
 * second is hard, comes a single beat later, or takes the hand to another key. */
static const int16_t PAIRS_1[RULES_1_ACTION_COUNT][ACTION_COUNT] = {
    {0, 50, 50, 150, 350, 600, 600, 100, 300, 500},
    {0, 200, 250, 400, 600, 850, 700, 350, 550, 750},
    {0, 250, 200, 400, 600, 850, 700, 350, 550, 750},
    {0, 150, 150, 250, 450, 700, 650, 250, 450, 650},
    {0, 250, 250, 450, 600, 900, 750, 350, 550, 750},
    {0, 300, 300, 500, 700, 950, 800, 400, 600, 800},
    {0, 250, 250, 350, 550, 800, 700, 300, 500, 700},
    {0, 300, 300, 450, 650, 1000, 700, 250, 500, 700},
    {0, 100, 100, 250, 450, 700, 650, 150, 350, 550},
    {0, 200, 200, 400, 600, 850, 700, 300, 500, 700},
};

/* At equal weights, dodges come about as often as jumps or ducks, and an empty beat seldom. */
static const int32_t USUAL_1[RULES_1_ACTION_COUNT] = {1, 4, 4, 3, 2, 2, 2, 3, 2, 2};

/* By version. */
static const Generator GENERATORS[] = {
    [1] = {1, NULL, NULL, RULES_1_ACTION_COUNT, USUAL_1, PAIRS_1},
    [2] = {2, phrase_write, phrase_name, RULES_1_ACTION_COUNT, USUAL_1, PAIRS_1},
};
ASSERT_ENTRIES(GENERATORS, GENERATOR_VERSION + 1);

const Generator *generator_of(const Template *template) {
    return &GENERATORS[template->generator];
}

Composer composer_start(const Template *template) {
    const Generator *generator = generator_of(template);
    Composer composer = {.template = template,
                         .generator = generator,
                         .rng = rng_seeded(template->seed, STREAM_NOTES)};
    for (int32_t action = 0; action < generator->action_count; action++) {
        const int32_t weight =
            template->selection == SELECTION_RANDOM
                ? 1
                : generator->usual_weights[action] * template->weights_milli[action];
        composer.weights[action] =
            weight * (goal_counts(template->goal.kind, (Action)action) ? GOAL_FAVOUR : 1);
    }
    return composer;
}

static Action draw(Composer *composer) {
    return (Action)max_i32(0, rng_weighted(&composer->rng, composer->weights, ACTION_COUNT));
}

static int32_t miss_milli(const Composer *composer) {
    int32_t total = 0;
    for (int32_t i = 0; i < composer->size; i++) {
        const Action before = i == 0 ? ACTION_NONE : composer->actions[i - 1];
        total += composer->generator->pairs[before][composer->actions[i]];
    }
    return abs(total - composer->template->pair_target_milli * composer->size);
}

/* Redraws one note a few times and keeps what brings the pattern nearest to the target. */
static void climb(Composer *composer, int32_t index) {
    int32_t miss = miss_milli(composer);
    for (int32_t attempt = 0; attempt < CLIMB_TRIES; attempt++) {
        const Action before = composer->actions[index];
        composer->actions[index] = draw(composer);
        const int32_t tried = miss_milli(composer);
        if (tried < miss) {
            miss = tried;
        } else {
            composer->actions[index] = before;
        }
    }
}

static void pick(Composer *composer, int32_t index) {
    const Selection selection = composer->template->selection;
    const int32_t part_start = index < composer->verse_size ? 0 : composer->verse_size;
    /* The motif is a part's first two notes. */
    if (selection == SELECTION_RHYTHM && index - part_start >= 2 &&
        !rng_chance_milli(&composer->rng, BREAK_CHANCE_MILLI)) {
        composer->actions[index] = composer->actions[index - 2];
        return;
    }
    composer->actions[index] = draw(composer);
    if (selection == SELECTION_DIFFICULTY && composer->chunks_made > 0) {
        climb(composer, index);
    }
}

static void compose(Composer *composer) {
    const Template *template = composer->template;
    composer->verse_size = min_i32(template->verse.size, CHUNK_MAX_NOTES);
    composer->size = clamp_i32(template->verse.size + template->chorus.size, 1, CHUNK_MAX_NOTES);
    for (int32_t i = 0; i < composer->size; i++) {
        pick(composer, i);
    }
    for (int32_t i = 0; template->selection == SELECTION_DIFFICULTY && i < composer->size; i++) {
        climb(composer, i);
    }
}

static void grow(Composer *composer, bool verse, int32_t chance_milli) {
    if (!rng_chance_milli(&composer->rng, chance_milli) || composer->size == CHUNK_MAX_NOTES) {
        return;
    }
    const int32_t index = verse ? rng_between(&composer->rng, 0, composer->verse_size)
                                : rng_between(&composer->rng, composer->verse_size, composer->size);
    memmove(&composer->actions[index + 1], &composer->actions[index],
            (size_t)(composer->size - index) * sizeof(Action));
    composer->size++;
    composer->verse_size += verse ? 1 : 0;
    pick(composer, index);
}

/* Every chunk has an obstacle, and one that the goal counts, or the level might never end. */
static void serve_goal(Composer *composer) {
    const GoalKind goal = composer->template->goal.kind;
    const bool any = goal != GOAL_JUMPS && goal != GOAL_DUCKS && goal != GOAL_DODGES;
    int32_t weights[ACTION_COUNT] = {0};
    bool serves[ACTION_COUNT] = {false};
    for (int32_t action = ACTION_LEFT; action < composer->generator->action_count; action++) {
        serves[action] = any || goal_counts(goal, (Action)action);
        weights[action] = serves[action] ? composer->weights[action] : 0;
    }
    for (int32_t i = 0; i < composer->size; i++) {
        if (serves[composer->actions[i]]) {
            return;
        }
    }
    const int32_t action = rng_weighted(&composer->rng, weights, ACTION_COUNT);
    if (action >= 0) {
        composer->actions[rng_below(&composer->rng, composer->size)] = (Action)action;
    }
}

int32_t composer_next(Composer *composer, int32_t lane, Note notes[CHUNK_MAX_NOTES]) {
    if (composer->chunks_made == 0) {
        compose(composer);
    } else {
        grow(composer, true, composer->template->verse.extend_milli);
        grow(composer, false, composer->template->chorus.extend_milli);
        if (rng_chance_milli(&composer->rng, CHANGE_CHANCE_MILLI)) {
            pick(composer, rng_below(&composer->rng, composer->size));
        }
    }
    serve_goal(composer);
    composer->chunks_made++;
    for (int32_t i = 0; i < composer->size; i++) {
        notes[i] = (Note){.action = composer->actions[i]};
    }
    layout_make_legal(notes, composer->size, lane);
    return composer->size;
}
