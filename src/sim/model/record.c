#include "sim/model/record.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "game/level/template.h"

#define MILLIBEAT (BEAT / 1000)

enum { LOWEST_BPM_MILLI = 10000, FURTHEST_PRESS_MILLI = 4000, LONGEST_HOLD_MS = 60000 };

static bool within(int64_t value, int64_t low, int64_t high) {
    return value >= low && value <= high;
}

bool record_is_valid(const Record *record) {
    const bool exact = record->delay_ms == 0 && record->interval_ms == 0;
    const bool repeats = within(record->delay_ms, KEY_DELAY_MIN_MS, KEY_DELAY_MAX_MS) &&
                         within(record->interval_ms, KEY_INTERVAL_MIN_MS, KEY_INTERVAL_MAX_MS);
    return (exact || repeats) && within(record->action, ACTION_LEFT, ACTION_COUNT - 1) &&
           within(record->bpm_milli, LOWEST_BPM_MILLI, BPM_MAX_MILLI) &&
           within(record->key, 0, RECORD_KEY_COUNT - 1) &&
           within(record->press_milli, -FURTHEST_PRESS_MILLI, FURTHEST_PRESS_MILLI) &&
           within(record->hold, 0, RECORD_HOLD_COUNT - 1) &&
           within(record->hold_ms, 0, LONGEST_HOLD_MS) &&
           within(record->cause, 0, HIT_CAUSE_COUNT - 1);
}

/* A hold shows only until the next key, which ends its repeats, or until the journal ends. */
static void note_hold(Record *record, const Journal *journal, const Press *press,
                      KeyTiming timing) {
    const bool is_last = press == &journal->presses[journal->press_count - 1];
    const int64_t seen_ms = (is_last ? journal->heard_ms : press[1].press_ms) - press->press_ms;
    int64_t hold_ms = press->hold_ms;
    if (timing.mode != KEYS_REPEAT) {
        const bool ended = press->hold_known && hold_ms != seen_ms;
        record->hold = ended ? RECORD_HOLD_KNOWN : RECORD_HOLD_OVER;
        hold_ms = press->hold_known ? hold_ms : seen_ms;
    } else if (press->hold_known) {
        const bool ended = seen_ms > hold_ms + timing.interval_ms;
        record->hold = ended ? RECORD_HOLD_KNOWN : RECORD_HOLD_OVER;
    } else {
        const bool ended = seen_ms > timing.delay_ms;
        record->hold = ended ? RECORD_HOLD_UNDER : RECORD_HOLD_OVER;
        hold_ms = ended ? timing.delay_ms : 0;
    }
    record->hold_ms = (int32_t)clamp_i64(hold_ms, 0, LONGEST_HOLD_MS);
}

/* Where the runner would have been when the game stopped listening for the row's press. */
static int64_t listened_to(const Journal *journal, const Encounter *encounter) {
    const int64_t ideal = move_ideal_press(encounter->physics, ACTIONS[encounter->action].cell);
    const int64_t after_ms = max_i64(0, journal->heard_ms - encounter->at_ms);
    return min_i64(after_ms * encounter->bpm_milli, ideal + JOURNAL_PRESS_REACH);
}

/* Records are kept in the terms of rules 1. One that was made under other rules is moved so that it
 * is as far from the best press and the best hold of rules 1 as it was from its own. */
static void restate_in_rules_1(Record *record, Physics physics, KeyTiming timing) {
    if (physics.rules == RULES_1) {
        return;
    }
    const Aim own = window_aim(physics, record->action, record->bpm_milli, timing);
    const Aim first = window_aim(PHYSICS_1, record->action, record->bpm_milli, timing);
    record->press_milli += (int32_t)lround(1000 * (first.press - own.press));
    if (record->key != RECORD_PRESSED || aim_is_tap(&first)) {
        return;
    }
    if (aim_takes_tap(&own)) {
        /* A tap that was enough says nothing about holds. */
        record->hold = RECORD_HOLD_OVER;
        record->hold_ms = 0;
    } else if (record->hold_ms > RECORD_LONGEST_TAP_MS) {
        const double longer_ms = (first.hold - own.hold) * own.beat_ms;
        record->hold_ms =
            clamp_i32(record->hold_ms + (int32_t)lround(longer_ms), 0, LONGEST_HOLD_MS);
    }
}

bool record_of(const Journal *journal, size_t encounter, KeyTiming timing, Record *record) {
    const Encounter *met = &journal->encounters[encounter];
    if (met->row.is_choice || met->physics.feel != FEEL_STANDARD) {
        return false;
    }
    const bool repeats = timing.mode == KEYS_REPEAT;
    *record = (Record){.action = met->action,
                       .bpm_milli = met->bpm_milli,
                       .hold = RECORD_HOLD_OVER,
                       .delay_ms = repeats ? timing.delay_ms : 0,
                       .interval_ms = repeats ? timing.interval_ms : 0,
                       .passed = met->passed,
                       .cause = met->passed ? HIT_NO_MOVE : met->cause};
    const Press *press = journal_press_for(journal, met);
    if (encounter > 0 && press == journal_press_for(journal, met - 1)) {
        press = NULL;
    }
    if (press != NULL) {
        record->press_milli = (int32_t)((press->at - met->row.at) / MILLIBEAT);
        note_hold(record, journal, press, timing);
    } else if (met->passed) {
        /* The move was made long before, or one move served two rows. */
        return false;
    } else {
        record->key = met->cause == HIT_NO_MOVE ? RECORD_NO_KEY : RECORD_WRONG_KEY;
        record->press_milli = (int32_t)(listened_to(journal, met) / MILLIBEAT);
    }
    restate_in_rules_1(record, met->physics, timing);
    return record_is_valid(record);
}

void record_book_add(RecordBook *book, const Record *record) {
    if (!record_is_valid(record)) {
        return;
    }
    Record *records = book->records[record->action];
    int32_t *count = &book->counts[record->action];
    if (*count == RECORDS_KEPT) {
        memmove(records, records + 1, (RECORDS_KEPT - 1) * sizeof *records);
        --*count;
    }
    records[(*count)++] = *record;
}

int32_t record_book_add_journal(RecordBook *book, const Journal *journal, KeyTiming timing) {
    int32_t added = 0;
    for (size_t i = 0; i < journal->encounter_count; i++) {
        Record record;
        if (record_of(journal, i, timing, &record)) {
            record_book_add(book, &record);
            added++;
        }
    }
    return added;
}

int32_t record_book_count(const RecordBook *book) {
    int32_t count = 0;
    for (int32_t action = 0; action < ACTION_COUNT; action++) {
        count += book->counts[action];
    }
    return count;
}

int32_t record_error_ms(const Record *record) {
    const int64_t ideal = move_ideal_press(PHYSICS_1, ACTIONS[record->action].cell);
    return (int32_t)((record->press_milli * MILLIBEAT - ideal) / record->bpm_milli);
}

static int32_t *outcome_of(RecordSummary *summary, const Record *record) {
    if (record->passed) {
        return &summary->passed;
    }
    switch (record->cause) {
    case HIT_EARLY:
        return &summary->early;
    case HIT_LATE:
        return &summary->late;
    case HIT_LET_GO:
        return &summary->too_short;
    case HIT_HELD_ON:
        return &summary->too_long;
    default:
        return &summary->missed;
    }
}

RecordSummary record_summary(const RecordBook *book, Action action) {
    RecordSummary summary = {.count = min_i32(book->counts[action], RECORDS_SHOWN)};
    const Record *newest = book->records[action] + book->counts[action] - summary.count;
    double sum = 0;
    double squares = 0;
    for (int32_t i = 0; i < summary.count; i++) {
        const Record *record = &newest[i];
        ++*outcome_of(&summary, record);
        if (record->key == RECORD_PRESSED) {
            const int32_t error_ms = record_error_ms(record);
            summary.errors_ms[summary.press_count++] = error_ms;
            sum += error_ms;
            squares += (double)error_ms * error_ms;
        }
    }
    const double count = summary.press_count;
    if (count > 0) {
        summary.mean_error_ms = (int32_t)lround(sum / count);
        summary.spread_ms =
            (int32_t)lround(sqrt(fmax(0, squares - sum * sum / count) / fmax(1, count - 1)));
    }
    return summary;
}
