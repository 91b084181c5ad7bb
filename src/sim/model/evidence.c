#include "sim/model/evidence.h"

#include <math.h>

#include "base/number.h"

/* Every press and hold has at least this likelihood, so that one outlier cannot move the fit far.
 */
static const double OUTLIER_PRESS = 1e-4;
static const double OUTLIER_HOLD = 1e-3;

int32_t evidence_gather(const RecordBook *book, int32_t most, Evidence evidence[EVIDENCE_MOST]) {
    int32_t total = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        total += min_i32(book->counts[action], most);
    }
    const double oldest = (double)total / TIMING_AGE_RECORDS;
    int32_t count = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const int32_t taken = min_i32(book->counts[action], most);
        for (int32_t i = 0; i < taken; i++) {
            const Record *record = &book->records[action][book->counts[action] - taken + i];
            const KeyTiming timing = record->delay_ms > 0
                                         ? key_timing_repeat(record->delay_ms, record->interval_ms)
                                         : key_timing_exact();
            const Aim aim = window_aim(PHYSICS_1, action, record->bpm_milli, timing);
            const double age = oldest * (1 - (i + 0.5) / taken);
            evidence[count++] = (Evidence){*record, timing_model_occasion(&aim, age)};
        }
    }
    return count;
}

static double press_of(const Evidence *evidence) {
    return evidence->record.press_milli / 1000.0;
}

/* A wrong key, or the right one in good time and then a wrong one. */
static bool had_wrong_key(const Evidence *evidence) {
    const Record *record = &evidence->record;
    return record->key == RECORD_WRONG_KEY ||
           (!record->passed && press_of(evidence) <= evidence->occasion.aim.latest_press &&
            (record->cause == HIT_WRONG_MOVE || record->cause == HIT_WRONG_LANE));
}

double evidence_of_press(const Evidence *evidence, const Habit *habit) {
    const double press = press_of(evidence);
    if (had_wrong_key(evidence)) {
        return habit->lapse;
    }
    if (evidence->record.key == RECORD_NO_KEY) {
        return habit->lapse + (1 - habit->lapse) * (1 - habit_press_before(habit, press));
    }
    return (1 - habit->lapse) * (habit_press_density(habit, press) + OUTLIER_PRESS);
}

double evidence_of_hold(const Evidence *evidence, const Habit *habit) {
    const Record *record = &evidence->record;
    if (evidence->occasion.facet_count < FACET_COUNT || record->key != RECORD_PRESSED ||
        had_wrong_key(evidence)) {
        return 1;
    }
    const double beat_ms = evidence->occasion.aim.beat_ms;
    /* Repeats place a release only to within an interval, which is no error of the finger's. */
    const double interval = record->interval_ms / beat_ms;
    const double spread = sqrt(habit->hold_spread * habit->hold_spread + interval * interval / 12);
    const double z =
        (record->hold_ms / beat_ms - habit_mean_hold(habit, press_of(evidence))) / spread;
    const bool short_as_a_tap = record->hold_ms <= RECORD_LONGEST_TAP_MS;
    double if_held = normal_density(z) / spread;
    double if_tapped = short_as_a_tap ? beat_ms / RECORD_LONGEST_TAP_MS : 0;
    if (record->hold == RECORD_HOLD_UNDER) {
        if_held = normal_below(z);
        if_tapped = 1;
    } else if (record->hold == RECORD_HOLD_OVER) {
        if_held = short_as_a_tap ? 1 : normal_below(-z);
        if_tapped = short_as_a_tap ? 1 : 0;
    }
    return if_held + habit->fumble * (if_tapped - if_held) + OUTLIER_HOLD;
}
