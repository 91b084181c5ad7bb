#include "sim/odds.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

#define NEGLIGIBLE 1e-7

enum { SLICES_PER_BIN = 4, LANDING_STEPS = 200 };

/* move_hold_to_land, remembered by the slice: a table fill asks for the same lengths many times. */
typedef struct {
    float holds[LANDING_STEPS];
} LandingHolds;

static double slice_edge(int32_t slice) {
    return to_beats(slice * ODDS_SLICE - ODDS_FROM);
}

static double hold_to_land(const Aim *aim, LandingHolds *known, int32_t slices) {
    if (known->holds[slices] == 0) {
        const int64_t length = slices * ODDS_SLICE - ODDS_SLICE / 2;
        const Move tap = {.kind = MOVE_JUMP,
                          .physics = aim->physics,
                          .hold = move_least_hold(aim->physics, MOVE_JUMP)};
        const int64_t hold = move_hold_to_land(aim->physics, length);
        known->holds[slices] = move_end(&tap) > length ? -1.0F
                               : hold >= move_most_hold(aim->physics, MOVE_JUMP)
                                   ? INFINITY
                                   : (float)to_beats(hold);
    }
    return known->holds[slices];
}

static void add_landings(Odds *odds, const Aim *aim, const Habit *habit, int32_t slice,
                         double press, double share, LandingHolds *known) {
    const HoldRange passing = window_holds(aim, press, press);
    const double passes = habit_hold_within(habit, press, passing);
    const double unsure = window_unsure_hold(aim, press);
    double landed = 0;
    for (int32_t bin = 0; bin < ODDS_BINS_AFTER && (passes - landed) * share > NEGLIGIBLE; bin++) {
        const double hold =
            hold_to_land(aim, known, (ODDS_BINS_BEFORE + bin + 1) * SLICES_PER_BIN - slice);
        const double most = isinf(hold) ? hold : window_most_hold(aim, unsure, hold);
        const double by_now =
            hold < 0 ? 0
                     : habit_hold_within(habit, press,
                                         (HoldRange){passing.least, fmin(most, passing.most)});
        odds->landing[bin] += (float)(share * (by_now - landed));
        landed = by_now;
    }
}

/* A press in the air is kept if the landing follows within JUMP_BUFFER, and starts there. */
static void fill_after_landing(Odds *odds, const Aim *aim, const Habit *habit,
                               const double shares[ODDS_SLICES]) {
    const int32_t kept_slices = (int32_t)(JUMP_BUFFER / ODDS_SLICE);
    for (int32_t bin = 0; bin < ODDS_BINS_BEFORE; bin++) {
        const int32_t landing = bin * SLICES_PER_BIN + SLICES_PER_BIN / 2;
        double chance = odds->from_slice[landing];
        for (int32_t slice = max_i32(0, landing - kept_slices); slice < landing; slice++) {
            const double press = slice_edge(slice) + to_beats(ODDS_SLICE) / 2;
            if (shares[slice] > NEGLIGIBLE) {
                const HoldRange range = window_holds(aim, press, slice_edge(landing));
                chance += shares[slice] * habit_hold_within(habit, press, range);
            }
        }
        odds->after_landing[bin] = (float)chance;
    }
}

static void normalise(float *shares, int32_t count) {
    float total = 0;
    for (int32_t i = 0; i < count; i++) {
        total += shares[i];
    }
    for (int32_t i = 0; i < count && total > 0; i++) {
        shares[i] /= total;
    }
}

void odds_fill(Odds *odds, const Aim *aim, const Habit *habit, bool landings) {
    const GameKey key = ACTIONS[aim->action].key;
    const bool slides = move_for_key(key) == MOVE_NONE;
    const double limit = slides ? INFINITY : aim->latest_press;
    landings = landings && key == GAME_KEY_JUMP;
    memset(odds, 0, sizeof *odds);
    LandingHolds known = {{0}};
    double shares[ODDS_SLICES] = {0};
    double total = 0;
    double before_end = habit_press_before(habit, fmin(slice_edge(ODDS_SLICES), limit));
    for (int32_t slice = ODDS_SLICES - 1; slice >= 0; slice--) {
        const double from = fmin(slice_edge(slice), limit);
        const double press = (from + fmin(slice_edge(slice + 1), limit)) / 2;
        const double before = slice == 0 && slides ? 0 : habit_press_before(habit, from);
        shares[slice] = (before_end - before) * (1 - habit->lapse);
        before_end = before;
        if (slides) {
            total += shares[slice];
        } else if (shares[slice] > NEGLIGIBLE) {
            total +=
                shares[slice] * habit_hold_within(habit, press, window_holds(aim, press, press));
            if (landings) {
                add_landings(odds, aim, habit, slice, press, shares[slice], &known);
            }
        }
        odds->from_slice[slice] = (float)total;
    }
    if (landings) {
        normalise(odds->landing, ODDS_BINS_AFTER);
        fill_after_landing(odds, aim, habit, shares);
    }
}

static int32_t slice_at(int64_t press) {
    const int64_t inside = clamp_i64(press, -ODDS_FROM, ODDS_SLICES * ODDS_SLICE - ODDS_FROM);
    return (int32_t)((inside + ODDS_FROM + ODDS_SLICE / 2) / ODDS_SLICE);
}

double odds_between(const Odds *odds, Span presses) {
    const float chance =
        odds->from_slice[slice_at(presses.from)] - odds->from_slice[slice_at(presses.to)];
    return chance > 0 ? chance : 0;
}

double odds_after_jump(const Odds *odds, const Odds *earlier, int64_t gap) {
    const int64_t first = gap / ODDS_BIN - ODDS_BINS_BEFORE;
    float chance = 0;
    float in_the_way = 0;
    for (int64_t bin = max_i64(0, first); bin < ODDS_BINS_AFTER; bin++) {
        in_the_way += earlier->landing[bin];
        if (bin - first < ODDS_BINS_BEFORE) {
            chance += earlier->landing[bin] * odds->after_landing[bin - first];
        }
    }
    return in_the_way < 1 ? chance + (1 - in_the_way) * odds->from_slice[0] : chance;
}

double odds_before_move(const Odds *odds, Span presses, const Odds *move, int64_t offset) {
    const int32_t first = slice_at(presses.from);
    const int32_t last = slice_at(presses.to);
    const int32_t ahead = slice_at(offset - BEAT) - slice_at(-BEAT);
    if (move->from_slice[0] <= 0 || last <= first) {
        return odds_between(odds, presses);
    }
    double chance = 0;
    for (int32_t slice = 0; slice < ODDS_SLICES; slice++) {
        const float too_late = (odds->from_slice[clamp_i32(slice + ahead, first, last)] +
                                odds->from_slice[clamp_i32(slice + ahead + 1, first, last)]) /
                               2;
        chance += (move->from_slice[slice] - move->from_slice[slice + 1]) *
                  (odds->from_slice[first] - too_late);
    }
    return chance / move->from_slice[0];
}
