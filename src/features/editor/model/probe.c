#include "features/editor/model/probe.h"

#include <math.h>

enum { SLICES = 160, SAMPLE_SEED = 3 };

/* Beyond this many beats from the best press, every press fails for the same reason. */
static const double REACH = 2.0;

const char *const DEATH_NAMES[DEATH_COUNT] = {
    [DEATH_LAPSE] = "missed the key",      [DEATH_LATE] = "pressed late",
    [DEATH_EARLY] = "pressed early",       [DEATH_LET_GO] = "let go early",
    [DEATH_HELD_ON] = "held too long",     [DEATH_CROWDED] = "cut the last move",
    [DEATH_AIRBORNE] = "still in the air",
};

static Death press_outcome(const Probe *probe, double press, HoldRange *holds) {
    if (press > probe->latest) {
        return DEATH_LATE;
    }
    *holds = window_holds(&probe->aim, press, press);
    if (holds->least > holds->most) {
        return press > probe->best_press ? DEATH_LATE : DEATH_EARLY;
    }
    return press < probe->earliest ? DEATH_CROWDED : DEATH_NONE;
}

Death probe_outcome(const Probe *probe, double press, double hold) {
    HoldRange holds;
    const Death death = press_outcome(probe, press, &holds);
    if (death != DEATH_NONE) {
        return death;
    }
    return fmax(0, hold) < holds.least ? DEATH_LET_GO
           : hold > holds.most         ? DEATH_HELD_ON
                                       : DEATH_NONE;
}

static void add_slice(Probe *probe, const Habit *habit, double press, double share) {
    HoldRange holds;
    const Death death = press_outcome(probe, press, &holds);
    if (death != DEATH_NONE) {
        probe->deaths[death] += share;
        return;
    }
    const double enough = habit_hold_within(habit, press, (HoldRange){holds.least, INFINITY});
    probe->deaths[DEATH_LET_GO] += share * (1 - enough);
    probe->deaths[DEATH_HELD_ON] += share * (enough - habit_hold_within(habit, press, holds));
}

static void integrate(Probe *probe, const Habit *habit) {
    const double from = probe->best_press - REACH;
    const double width = (probe->latest - from) / SLICES;
    double before = 0;
    for (int32_t slice = 0; slice < SLICES; slice++) {
        const double by_end = habit_press_before(habit, from + (slice + 1) * width);
        if (by_end > before) {
            add_slice(probe, habit, from + (slice + 0.5) * width,
                      (by_end - before) * (1 - habit->lapse));
        }
        before = by_end;
    }
    probe->deaths[DEATH_LATE] += (1 - before) * (1 - habit->lapse);
    probe->deaths[DEATH_LAPSE] = habit->lapse;
}

/* Makes the causes add up to the evaluator's figure. Only the evaluator knows whether the runner
 * has landed from the jump before, so that cause takes whatever is missing. */
static void match_evaluator(Probe *probe, const Obstacle *obstacle) {
    double total = 0;
    for (Death death = 0; death < DEATH_COUNT; death++) {
        total += probe->deaths[death];
    }
    if (obstacle->step.earlier_jump != ACTION_NONE && obstacle->fail > total) {
        probe->deaths[DEATH_AIRBORNE] = obstacle->fail - total;
        return;
    }
    for (Death death = 0; death < DEATH_COUNT && total > 0; death++) {
        probe->deaths[death] *= obstacle->fail / total;
    }
}

static void rank(Probe *probe) {
    for (Death death = 0; death < DEATH_COUNT; death++) {
        int32_t at = (int32_t)death;
        for (; at > 0 && probe->deaths[probe->order[at - 1]] < probe->deaths[death]; at--) {
            probe->order[at] = probe->order[at - 1];
        }
        probe->order[at] = death;
    }
}

void probe_obstacle(Probe *probe, const Evaluator *evaluator, const Obstacle *obstacle) {
    const Step *step = &obstacle->step;
    const Aim aim =
        window_aim(step->physics, step->action, obstacle->bpm_milli, evaluator_timing(evaluator));
    *probe = (Probe){
        .aim = aim,
        .best_press = aim.press + to_beats(step->shift),
        .earliest = step->earlier_jump != ACTION_NONE ? -INFINITY : to_beats(step->presses.from),
        .latest = fmin(aim.latest_press, to_beats(step->presses.to)),
    };
    const Player *player = evaluator_player(evaluator);
    Habit habit = player->habit(player, &aim);
    habit.press += to_beats(step->shift);
    habit.press_limit += to_beats(step->shift);
    integrate(probe, &habit);
    match_evaluator(probe, obstacle);
    rank(probe);
    Rng rng = rng_seeded(SAMPLE_SEED, 0);
    for (int32_t i = 0; i < PROBE_SAMPLES; i++) {
        probe->samples[i] = habit_draw(&habit, &rng);
        probe->samples[i].hold = fmax(0, probe->samples[i].hold);
    }
}
