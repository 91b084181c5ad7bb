/* The evaluator's tables, and the chances of one press. prediction.c has the rest. */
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

/* One action at one tempo. */
typedef struct {
    bool is_filled;
    Aim aim;
    Habit habit;
    double accuracy[SPREAD_SIZES];
    Odds odds[SPREAD_SIZES];
} ActionTable;

typedef struct {
    Physics physics;
    ActionTable of[TEMPO_COUNT][ACTION_COUNT];
} Tables;

struct Evaluator {
    Player player;
    KeyTiming timing;
    int32_t first_size; /* the sizes of error that this player has */
    int32_t last_size;
    /* Owned, and made when first needed. Each version of the rules keeps those for its latest
     * physics. */
    Tables *tables[RULES_COUNT];
};

Evaluator *evaluator_new(const Player *player, KeyTiming timing) {
    Evaluator *evaluator = memory_new(1, sizeof *evaluator);
    evaluator->player = *player;
    evaluator->timing = timing;
    const Human *human = player->human;
    evaluator->first_size = human == NULL ? USUAL_SPREAD_SIZE : human->timing_gain > 0 ? 0 : 1;
    evaluator->last_size = human == NULL ? USUAL_SPREAD_SIZE : SPREAD_SIZES - 1;
    return evaluator;
}

void evaluator_free(Evaluator *evaluator) {
    for (int32_t rules = 0; evaluator != NULL && rules < RULES_COUNT; rules++) {
        free(evaluator->tables[rules]);
    }
    free(evaluator);
}

const Player *evaluator_player(const Evaluator *evaluator) {
    return &evaluator->player;
}

KeyTiming evaluator_timing(const Evaluator *evaluator) {
    return evaluator->timing;
}

static double mean_accuracy(const Aim *aim, const Habit *habit) {
    const int64_t slice = 2 * CENTIBEAT;
    const double in_time = habit_press_before(habit, aim->latest_press);
    double before = habit_press_before(habit, aim->press - to_beats(PRESS_ROOM));
    double points = 0;
    for (int64_t error = -PRESS_ROOM; error < PRESS_ROOM; error += slice) {
        const double by_end = habit_press_before(habit, aim->press + to_beats(error + slice));
        points += (by_end - before) * run_timing_points(error + slice / 2);
        before = by_end;
    }
    return in_time > 0 ? fmin(1, points / PERFECT_POINTS / in_time) : 0;
}

static Tables *tables_for(Evaluator *evaluator, Physics physics) {
    Tables **tables = &evaluator->tables[physics.rules];
    if (*tables == NULL || !physics_equal((*tables)->physics, physics)) {
        free(*tables);
        *tables = memory_new(1, sizeof **tables);
        (*tables)->physics = physics;
    }
    return *tables;
}

static void fill_table(const Evaluator *evaluator, Physics physics, Action action, int32_t tempo,
                       ActionTable *table) {
    const int32_t bpm_milli = LOWEST_TEMPO_MILLI + tempo * TEMPO_STEP_MILLI;
    const Aim aim = window_aim(physics, action, bpm_milli, evaluator->timing);
    Habit habit = evaluator->player.habit(&evaluator->player, &aim);
    table->aim = aim;
    table->habit = habit;
    if (evaluator->player.human != NULL) {
        /* A person's lapses depend on the situation, so they are applied row by row. */
        habit.lapse = 0;
    }
    for (int32_t size = evaluator->first_size; size <= evaluator->last_size; size++) {
        const Habit scaled = habit_scaled(&habit, SPREAD_FACTORS[size]);
        odds_fill(&table->odds[size], &aim, &scaled, true);
        table->accuracy[size] = mean_accuracy(&aim, &scaled);
    }
    table->is_filled = true;
}

static const ActionTable *table_at(Evaluator *evaluator, Physics physics, Action action,
                                   int32_t tempo) {
    ActionTable *table = &tables_for(evaluator, physics)->of[tempo][action];
    if (!table->is_filled) {
        fill_table(evaluator, physics, action, tempo, table);
    }
    return table;
}

/* A slide that is pressed too early waits for the one before it to end. Returns the chance of such
 * a press where that one came late enough to make it safe. */
static double saved_by_waiting(const Odds *odds, const Step *step) {
    const Span presses = step->presses;
    const int64_t late_enough = step->gap + presses.from - rules_of(step->physics)->slide_length;
    const double in_time = odds_between(odds, (Span){-ODDS_FROM, presses.to});
    if (late_enough >= presses.to || in_time == 0) {
        return 0;
    }
    return odds_between(odds, (Span){-ODDS_FROM, presses.from}) *
           odds_between(odds, (Span){late_enough, presses.to}) / in_time;
}

/* Writes the chance of passing at each size of error. `own` is the step's table at that tempo. */
static void pass_at(Evaluator *evaluator, const Step *step, const ActionTable *own, int32_t tempo,
                    double pass[SPREAD_SIZES]) {
    const Action neighbour =
        step->earlier_jump != ACTION_NONE ? step->earlier_jump : step->next_move;
    const ActionTable *other =
        neighbour != ACTION_NONE ? table_at(evaluator, step->physics, neighbour, tempo) : NULL;
    int64_t latest = step->presses.to;
    if (step->next_move != ACTION_NONE) {
        latest = -rules_of(step->physics)->slide_clear;
    } else if (step->shift != 0) {
        latest = min_i64(latest, move_latest_press(step->physics, ACTIONS[step->action].cell));
    }
    /* Moving the aim one way is moving the limits the other. */
    const Span presses = {step->presses.from - step->shift, latest - step->shift};
    for (int32_t size = evaluator->first_size; size <= evaluator->last_size; size++) {
        const Odds *odds = &own->odds[size];
        if (other == NULL) {
            pass[size] = odds_between(odds, presses);
            pass[size] += step->follows_slide ? saved_by_waiting(odds, step) : 0;
        } else if (step->earlier_jump != ACTION_NONE) {
            pass[size] = odds_after_jump(odds, &other->odds[size], step->gap);
        } else {
            pass[size] =
                odds_before_move(odds, presses, &other->odds[size], step->next_shift - step->shift);
        }
    }
}

/* The chance that the duck before this step is still down at `at`, from this row's front, because
 * the keyboard cannot yet tell that its key was let go. */
static double still_down(const ActionTable *earlier, const Step *step, int32_t bpm_milli,
                         int64_t at) {
    const KeyTiming timing = earlier->aim.timing;
    const int64_t length = min_i64((int64_t)key_timing_unsure_ms(timing) * bpm_milli,
                                   move_most_hold(step->physics, MOVE_DUCK)) +
                           rules_of(step->physics)->duck_tail;
    const Habit *habit = &earlier->habit;
    const double late_enough = 1 - habit_press_before(habit, to_beats(step->gap + at - length));
    const HoldRange unrepeated = {0, timing.delay_ms / earlier->aim.beat_ms};
    return late_enough > 0 ? late_enough * habit_hold_within(habit, habit->press, unrepeated) : 0;
}

/* On a keyboard that repeats, one duck may last through the next bar, or until a late press. */
static void add_earlier_duck(Evaluator *evaluator, const Step *step, int32_t tempo,
                             int32_t bpm_milli, StepChances *chances) {
    const ActionTable *earlier = table_at(evaluator, step->physics, step->earlier_duck, tempo);
    const ActionTable *own = table_at(evaluator, step->physics, step->action, tempo);
    const double bridges = still_down(earlier, step, bpm_milli, 0);
    if (bridges == 0) {
        return;
    }
    const int64_t length = cell_length(step->physics, ACTIONS[step->action].cell);
    chances->covered = still_down(earlier, step, bpm_milli, length);
    for (int32_t size = evaluator->first_size; size <= evaluator->last_size; size++) {
        const Habit habit = habit_scaled(&own->habit, SPREAD_FACTORS[size]);
        const double late = 1 - habit_press_before(&habit, own->aim.latest_press);
        chances->pass[size] = fmin(1, chances->pass[size] * (1 + bridges * late / (1 - late)));
    }
}

StepChances evaluator_step_chances(Evaluator *evaluator, const Step *step, int32_t bpm_milli) {
    const int32_t above =
        clamp_i32(bpm_milli, LOWEST_TEMPO_MILLI, BPM_MAX_MILLI) - LOWEST_TEMPO_MILLI;
    const int32_t tempo = above / TEMPO_STEP_MILLI;
    const int32_t beyond = above % TEMPO_STEP_MILLI;
    const double share = beyond * (1.0 / TEMPO_STEP_MILLI);
    const ActionTable *slower = table_at(evaluator, step->physics, step->action, tempo);
    const ActionTable *faster =
        beyond > 0 ? table_at(evaluator, step->physics, step->action, tempo + 1) : slower;
    StepChances chances = {.lapse = slower->habit.lapse +
                                    (faster->habit.lapse - slower->habit.lapse) * share};
    double if_faster[SPREAD_SIZES] = {0};
    pass_at(evaluator, step, slower, tempo, chances.pass);
    if (beyond > 0) {
        pass_at(evaluator, step, faster, tempo + 1, if_faster);
    }
    for (int32_t size = 0; size < SPREAD_SIZES; size++) {
        const double pass = chances.pass[size] + (if_faster[size] - chances.pass[size]) * beyond *
                                                     (1.0 / TEMPO_STEP_MILLI);
        /* The tables are single precision. */
        chances.pass[size] = pass > 1 - 2e-6 ? 1 : pass;
        chances.accuracy[size] =
            slower->accuracy[size] + (faster->accuracy[size] - slower->accuracy[size]) * share;
    }
    if (step->earlier_duck != ACTION_NONE && evaluator->timing.mode == KEYS_REPEAT &&
        evaluator->player.human != NULL) {
        add_earlier_duck(evaluator, step, tempo, bpm_milli, &chances);
    }
    return chances;
}
