#include "game/match.h"

#include <stddef.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/rules/hit.h"

void match_begin(Match *match, Course course, HoldTracker tracker, Journal *journal) {
    match->course = course;
    match->journal = journal;
    match->tracker = tracker;
    match->queue.count = 0;
    match->heard_ms = 0;
    match->next_tick_ms = course.ops->tick_ms;
    if (journal != NULL) {
        journal_clear(journal);
    }
    track_clear(&match->track);
    course.ops->begin(course.self, &match->track, &match->run);
}

void match_restart(Match *match, int64_t now_ms) {
    hold_rebase(&match->tracker, max_i64(now_ms, match->heard_ms));
    match_begin(match, match->course, match->tracker, match->journal);
}

static void run_to(Match *match, int64_t until_ms) {
    const Course course = match->course;
    Run *run = &match->run;
    while (run->status == RUN_GOING) {
        const uint32_t happened =
            run_advance(run, &match->track, min_i64(until_ms, match->next_tick_ms));
        if (match->journal != NULL && (happened & (HAPPENED_PASS | HAPPENED_HIT)) != 0) {
            journal_add_encounter(match->journal, &match->track, run);
        }
        if (happened != 0) {
            course.ops->happen(course.self, &match->track, run, happened);
        } else if (run->now_ms == match->next_tick_ms) {
            match->next_tick_ms += course.ops->tick_ms;
            course.ops->tick(course.self, &match->track, run);
        } else {
            return;
        }
    }
}

/* Keys that come after the end only finish holds, and show how late a press was. */
static bool note_afterwards(Match *match, const Input *input, int64_t at) {
    Run *run = &match->run;
    const bool is_press = input->kind == INPUT_DOWN || input->kind == INPUT_TAP;
    if (is_press && run->status == RUN_HIT) {
        hit_note_press(&run->hit, input->key, at, run->bpm_milli);
        if (match->journal != NULL && match->journal->encounter_count > 0) {
            Encounter *last = &match->journal->encounters[match->journal->encounter_count - 1];
            last->cause = last->passed ? last->cause : run->hit.cause;
        }
    }
    return is_press;
}

static void apply(Match *match, Input input) {
    Run *run = &match->run;
    input.at_ms = max_i64(input.at_ms, run->now_ms);
    run_to(match, input.at_ms);
    const int64_t at = run->at + (input.at_ms - run->now_ms) * run->bpm_milli;
    const bool going = run->status == RUN_GOING;
    const bool is_press =
        going ? run_input(run, &match->track, &input) : note_afterwards(match, &input, at);
    if (match->journal != NULL) {
        journal_add_input(match->journal, &input);
        if (going || input.kind != INPUT_DOUBT) {
            journal_note_key(match->journal, &input, is_press, at);
        }
    }
    if (going && is_press && input.key > GAME_KEY_DUCK && input.key != GAME_KEY_OTHER &&
        match->course.ops->command != NULL) {
        match->course.ops->command(match->course.self, &match->track, run, input.key);
    }
}

static void apply_oldest(Match *match, int32_t count) {
    InputQueue *queue = &match->queue;
    for (int32_t i = 0; i < count; i++) {
        apply(match, queue->items[i]);
    }
    queue->count -= count;
    memmove(queue->items, queue->items + count, (size_t)queue->count * sizeof(Input));
}

/* A flood of keys is confirmed early rather than lost. */
static int64_t prepare(Match *match, int64_t at_ms) {
    if (match->queue.count > INPUT_QUEUE_SIZE - GAME_KEY_COUNT - HOLD_MOST_INPUTS) {
        apply_oldest(match, INPUT_QUEUE_SIZE / 2);
    }
    match->heard_ms = max_i64(match->heard_ms, at_ms);
    return match->heard_ms;
}

void match_stroke(Match *match, GameKey key, Stroke stroke, int64_t at_ms) {
    hold_stroke(&match->tracker, key, stroke, prepare(match, at_ms), &match->queue);
}

void match_release_all(Match *match, int64_t at_ms) {
    hold_release_all(&match->tracker, prepare(match, at_ms), &match->queue);
}

void match_input(Match *match, const Input *input) {
    apply(match, *input);
}

void match_advance(Match *match, int64_t heard_ms) {
    hold_wait(&match->tracker, prepare(match, heard_ms), &match->queue);
    const int64_t settled_ms = hold_settled_ms(&match->tracker, match->heard_ms);
    int32_t due = 0;
    while (due < match->queue.count && match->queue.items[due].at_ms <= settled_ms) {
        due++;
    }
    apply_oldest(match, due);
    run_to(match, settled_ms);
    if (match->journal != NULL) {
        match->journal->heard_ms = settled_ms;
    }
}

static void preview_to(Run *run, const Track *track, int64_t until_ms) {
    while (run_advance(run, track, until_ms) != 0) {
    }
}

Run match_preview(const Match *match, int64_t now_ms, bool ghost) {
    Run run = match->run;
    run.ghost = ghost;
    for (int32_t i = 0; i < match->queue.count; i++) {
        preview_to(&run, &match->track, match->queue.items[i].at_ms);
        run_input(&run, &match->track, &match->queue.items[i]);
    }
    /* With no row near, a doubtful byte is most likely a first repeat, and showing it as a press
     * would make every held key twitch. */
    Input doubt;
    if (hold_doubt(&match->tracker, &doubt)) {
        preview_to(&run, &match->track, doubt.at_ms);
        if (run_row_ahead(&run, &match->track, 3 * BEAT) != NULL) {
            run_input(&run, &match->track, &doubt);
        }
    }
    preview_to(&run, &match->track, now_ms);
    return run;
}

uint32_t match_check_value(const Match *match) {
    const Run *run = &match->run;
    const int64_t parts[] = {run->now_ms, run->at,         run->bpm_milli,   run->status,
                             run->lane,   run->tally.rows, run->tally.coins, run->score};
    uint64_t value = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        value = rng_hash(value + (uint64_t)parts[i] + 1);
    }
    return (uint32_t)(value >> 32U);
}
