#include "sim/evaluator.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/odds.h"

/* Chances are worked out at every fifth BPM and interpolated between. */
enum {
    TEMPO_STEP_MILLI = 5000,
    LOWEST_TEMPO_MILLI = 20000,
    TEMPO_COUNT = (BPM_MAX_MILLI - LOWEST_TEMPO_MILLI) / TEMPO_STEP_MILLI + 1,
};

struct Evaluator {
    Player player;
    KeyTiming timing;
    bool filled[TEMPO_COUNT][ACTION_COUNT];
    Odds odds[TEMPO_COUNT][ACTION_COUNT];
};

Evaluator *evaluator_new(const Player *player, KeyTiming timing) {
    Evaluator *evaluator = memory_new(1, sizeof *evaluator);
    evaluator->player = *player;
    evaluator->timing = timing;
    return evaluator;
}

void evaluator_free(Evaluator *evaluator) {
    free(evaluator);
}

const Player *evaluator_player(const Evaluator *evaluator) {
    return &evaluator->player;
}

KeyTiming evaluator_timing(const Evaluator *evaluator) {
    return evaluator->timing;
}

static const Odds *odds_at(Evaluator *evaluator, Action action, int32_t tempo) {
    Odds *odds = &evaluator->odds[tempo][action];
    if (!evaluator->filled[tempo][action]) {
        const int32_t bpm_milli = LOWEST_TEMPO_MILLI + tempo * TEMPO_STEP_MILLI;
        const Aim aim = window_aim(PHYSICS_1, action, bpm_milli, evaluator->timing);
        const Habit habit = evaluator->player.habit(&evaluator->player, &aim);
        odds_fill(odds, &aim, &habit, true);
        evaluator->filled[tempo][action] = true;
    }
    return odds;
}

static double step_at(Evaluator *evaluator, const Step *step, int32_t tempo) {
    const Odds *odds = odds_at(evaluator, step->action, tempo);
    if (step->earlier_jump != ACTION_NONE) {
        return odds_after_jump(odds, odds_at(evaluator, step->earlier_jump, tempo), step->gap);
    }
    /* Moving the aim one way is moving the limits the other. */
    if (step->next_move != ACTION_NONE) {
        const Span presses = {step->presses.from - step->shift,
                              -rules_of(step->physics)->slide_clear - step->shift};
        return odds_before_move(odds, presses, odds_at(evaluator, step->next_move, tempo),
                                step->next_shift - step->shift);
    }
    int64_t latest = step->presses.to;
    if (step->shift != 0) {
        latest = min_i64(latest, move_latest_press(step->physics, ACTIONS[step->action].cell));
    }
    return odds_between(odds, (Span){step->presses.from - step->shift, latest - step->shift});
}

double evaluator_step(Evaluator *evaluator, const Step *step, int32_t bpm_milli) {
    const int32_t above =
        clamp_i32(bpm_milli, LOWEST_TEMPO_MILLI, BPM_MAX_MILLI) - LOWEST_TEMPO_MILLI;
    const int32_t tempo = above / TEMPO_STEP_MILLI;
    const int32_t beyond = above % TEMPO_STEP_MILLI;
    double chance = step_at(evaluator, step, tempo);
    if (beyond > 0) {
        chance +=
            (step_at(evaluator, step, tempo + 1) - chance) * beyond * (1.0 / TEMPO_STEP_MILLI);
    }
    /* The tables are single precision. */
    return chance > 1 - 2e-6 ? 1 : chance;
}

double evaluator_row(Evaluator *evaluator, const Row *previous, int32_t from, const Row *row,
                     int32_t to, int32_t bpm_milli) {
    if (row->cells[to] == CELL_WALL) {
        return 0;
    }
    Step steps[PLAN_MOST_STEPS];
    const int32_t count = plan_row(previous, from, row, to, steps);
    double chance = 1;
    for (int32_t i = 0; i < count; i++) {
        chance *= evaluator_step(evaluator, &steps[i], bpm_milli);
    }
    return chance;
}

double evaluator_chunk(Evaluator *evaluator, const Chunk *chunk) {
    double chance = 1;
    const Row *previous = NULL;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        const Row *row = &chunk->rows[i];
        const int32_t from = previous != NULL ? previous->lane : chunk->start_lane;
        chance *= evaluator_row(evaluator, previous, from, row, row->lane, row->bpm_milli);
        previous = row;
    }
    return 1 - chance;
}

Summary evaluator_level_up_to(Evaluator *evaluator, const Template *template, double ceiling) {
    Summary summary = {.clear = 1};
    Level level = level_start(template);
    Chunk chunk;
    while (summary.difficulty <= ceiling && level_next(&level, &chunk)) {
        const double difficulty = evaluator_chunk(evaluator, &chunk);
        summary.difficulty = fmax(summary.difficulty, difficulty);
        summary.clear *= 1 - difficulty;
        summary.chunk_count++;
        summary.tally.coins += chunk.coin_count;
        for (int32_t i = 0; i < chunk.row_count; i++) {
            tally_add_row(&summary.tally, &chunk.rows[i], chunk.rows[i].action);
        }
    }
    return summary;
}

Summary evaluator_level(Evaluator *evaluator, const Template *template) {
    return evaluator_level_up_to(evaluator, template, INFINITY);
}
