#include "game/input/hold.h"

#include <stdlib.h>

#include "base/number.h"

enum {
    /* Repeats that resume this soon after they were overdue were held up on the way. */
    BRIDGE_MS = 150,
    /* Bytes this close together were held up and delivered at once. */
    BURST_MS = 4,
    GAPS_TO_LEARN = 3,
    OTHER_KEYBOARD_MS = 35,
};

HoldTracker hold_tracker(KeyTiming timing, bool learns) {
    return (HoldTracker){.timing = timing, .learns = learns, .key = GAME_KEY_OTHER};
}

static void emit(InputQueue *queue, Input input) {
    if (queue->count > 0 && input_merge(&queue->items[queue->count - 1], &input)) {
        return;
    }
    if (queue->count < INPUT_QUEUE_SIZE) {
        queue->items[queue->count++] = input;
    }
}

static Input timed_input(const HoldTracker *tracker, InputKind kind, int64_t at_ms) {
    return (Input){at_ms,
                   tracker->key,
                   kind,
                   kind == INPUT_REPEAT ? 0 : key_timing_unsure_ms(tracker->timing),
                   kind == INPUT_TAP ? 0 : key_timing_down_ms(tracker->timing),
                   kind == INPUT_TAP ? 0 : tracker->timing.interval_ms / 2};
}

static int64_t overdue_ms(const HoldTracker *tracker) {
    return tracker->last_ms + (tracker->phase == HOLD_UNSURE ? key_timing_unsure_ms(tracker->timing)
                                                             : key_timing_down_ms(tracker->timing));
}

/* A small change is noise and is blended in; a large one is another keyboard. */
static int32_t relearn(int32_t believed, int32_t seen, int32_t noise, bool known) {
    return known && abs(seen - believed) <= noise ? (3 * believed + seen + 2) / 4 : seen;
}

/* A press that was held up on the way makes the delay look short, and believing that would end the
 * next real hold early. So a much shorter delay has to be seen twice. */
static void learn_delay(HoldTracker *tracker, int32_t seen_ms) {
    KeyTiming *timing = &tracker->timing;
    if (timing->known && abs(seen_ms - timing->delay_ms) > OTHER_KEYBOARD_MS) {
        const bool believed = seen_ms > timing->delay_ms ||
                              abs(seen_ms - tracker->other_delay_ms) <= OTHER_KEYBOARD_MS;
        tracker->other_delay_ms = believed ? timing->delay_ms : seen_ms;
        if (!believed) {
            return;
        }
    }
    timing->delay_ms = relearn(timing->delay_ms, seen_ms, OTHER_KEYBOARD_MS, timing->known);
}

static void learn(HoldTracker *tracker) {
    if (!tracker->learns || tracker->phase != HOLD_DOWN || tracker->gap_count < GAPS_TO_LEARN) {
        return;
    }
    KeyTiming *timing = &tracker->timing;
    const int64_t interval_ms =
        (tracker->last_ms - tracker->first_repeat_ms + tracker->gap_count / 2) / tracker->gap_count;
    const int32_t delay_ms = tracker->seen_delay_ms;
    /* Anything else was a backlog, or a hold whose start was missed. */
    if (interval_ms < KEY_INTERVAL_MIN_MS || interval_ms > KEY_INTERVAL_MAX_MS ||
        delay_ms < KEY_DELAY_MIN_MS || delay_ms > KEY_DELAY_MAX_MS) {
        return;
    }
    const int32_t jitter_ms = (tracker->widest_gap_ms - (int32_t)interval_ms) / 2;
    learn_delay(tracker, delay_ms);
    timing->interval_ms = relearn(timing->interval_ms, (int32_t)interval_ms, 15, timing->known);
    timing->jitter_ms = clamp_i32((timing->jitter_ms + jitter_ms + 1) / 2, 5, KEY_JITTER_MAX_MS);
    timing->known = true;
}

static void begin_press(HoldTracker *tracker, GameKey key, int64_t at_ms) {
    learn(tracker);
    tracker->same_key = key == tracker->key;
    const bool follows_press = tracker->same_key && tracker->last_ms == tracker->press_ms;
    tracker->previous_ms = follows_press ? at_ms - tracker->press_ms : 0;
    tracker->key = key;
    tracker->phase = HOLD_UNSURE;
    tracker->press_ms = at_ms;
    tracker->last_ms = at_ms;
    tracker->doubting = false;
}

static void count_repeat(HoldTracker *tracker, int64_t at_ms) {
    const int32_t gap_ms = (int32_t)(at_ms - tracker->last_ms);
    if (tracker->phase == HOLD_UNSURE) {
        /* A "press" with repeats right behind it was itself the first repeat, of an earlier one. */
        const int64_t delay_ms =
            gap_ms <= key_timing_stream_ms(tracker->timing) ? tracker->previous_ms : gap_ms;
        tracker->seen_delay_ms = (int32_t)min_i64(delay_ms, KEY_DELAY_MAX_MS + 1);
        tracker->first_repeat_ms = at_ms;
        tracker->gap_count = 0;
        tracker->widest_gap_ms = 0;
        tracker->phase = HOLD_DOWN;
    } else {
        tracker->gap_count += tracker->gap_count < INT32_MAX ? 1 : 0;
        tracker->widest_gap_ms = max_i32(tracker->widest_gap_ms, gap_ms);
    }
    tracker->last_ms = at_ms;
}

/* Three bytes at once of the key that came last are the backlog of its hold, after a stall. The
 * first of them was taken for a press, and is taken back if the rules have not had it yet. */
static void drop_backlog(HoldTracker *tracker, int64_t at_ms, InputQueue *queue) {
    if (tracker->phase != HOLD_UNSURE || !tracker->same_key ||
        at_ms - tracker->press_ms > BURST_MS) {
        return;
    }
    tracker->previous_ms = 0;
    if (queue->count > 0 && queue->items[queue->count - 1].at_ms == tracker->press_ms &&
        queue->items[queue->count - 1].kind == INPUT_TAP) {
        queue->count--;
    }
}

static void take_repeat(HoldTracker *tracker, int64_t at_ms, InputQueue *queue) {
    drop_backlog(tracker, at_ms, queue);
    /* Dated from before the key was overdue, so that the hold has no gap. */
    const int64_t from_ms =
        min_i64(tracker->doubting ? tracker->doubt_ms : at_ms, overdue_ms(tracker));
    if (tracker->doubting) {
        count_repeat(tracker, tracker->doubt_ms);
        tracker->doubting = false;
    }
    count_repeat(tracker, at_ms);
    Input input = timed_input(tracker, INPUT_REPEAT, from_ms);
    input.down_ms += (int32_t)(at_ms - from_ms);
    input.guess_ms += (int32_t)(at_ms - from_ms);
    emit(queue, input);
}

static void settle_doubt(HoldTracker *tracker, InputQueue *queue) {
    Input input;
    if (hold_doubt(tracker, &input)) {
        emit(queue, input);
        begin_press(tracker, tracker->key, tracker->doubt_ms);
    }
}

static void end_hold(HoldTracker *tracker, int64_t at_ms, InputQueue *queue) {
    settle_doubt(tracker, queue);
    if (tracker->phase != HOLD_UP && at_ms <= overdue_ms(tracker)) {
        emit(queue, (Input){.at_ms = at_ms, .key = tracker->key, .kind = INPUT_UP});
    }
    learn(tracker);
    tracker->phase = HOLD_UP;
}

void hold_wait(HoldTracker *tracker, int64_t now_ms, InputQueue *queue) {
    if (tracker->doubting && now_ms > tracker->doubt_ms + key_timing_stream_ms(tracker->timing)) {
        settle_doubt(tracker, queue);
    }
    if (!tracker->doubting && tracker->phase != HOLD_UP &&
        now_ms > overdue_ms(tracker) + BRIDGE_MS) {
        end_hold(tracker, now_ms, queue);
    }
}

static bool could_be_repeat(const HoldTracker *tracker, int64_t at_ms) {
    const int64_t gap_ms = at_ms - tracker->last_ms;
    return tracker->phase == HOLD_DOWN || gap_ms >= key_timing_earliest_ms(tracker->timing) ||
           gap_ms <= key_timing_stream_ms(tracker->timing);
}

static void take_byte(HoldTracker *tracker, GameKey key, int64_t at_ms, InputQueue *queue) {
    hold_wait(tracker, at_ms, queue);
    if (key != tracker->key) {
        end_hold(tracker, at_ms, queue);
    }
    if (tracker->doubting || (tracker->phase == HOLD_DOWN && at_ms <= overdue_ms(tracker))) {
        take_repeat(tracker, at_ms, queue);
    } else if (tracker->phase != HOLD_UP && could_be_repeat(tracker, at_ms)) {
        tracker->doubting = true;
        tracker->doubt_ms = at_ms;
    } else {
        begin_press(tracker, key, at_ms);
        emit(queue, timed_input(tracker, INPUT_TAP, at_ms));
    }
}

static void set_pressed(HoldTracker *tracker, GameKey key, bool down, int64_t at_ms,
                        InputQueue *queue) {
    if (tracker->pressed[key] != down) {
        tracker->pressed[key] = down;
        emit(queue, (Input){.at_ms = at_ms, .key = key, .kind = down ? INPUT_DOWN : INPUT_UP});
    }
}

void hold_stroke(HoldTracker *tracker, GameKey key, Stroke stroke, int64_t at_ms,
                 InputQueue *queue) {
    if (stroke == STROKE_BYTE && tracker->timing.mode == KEYS_TOGGLE) {
        emit(queue, (Input){.at_ms = at_ms, .key = key, .kind = INPUT_TOGGLE});
    } else if (stroke == STROKE_BYTE) {
        take_byte(tracker, key, at_ms, queue);
    } else if (stroke != STROKE_REPEAT) {
        end_hold(tracker, at_ms, queue);
        set_pressed(tracker, key, stroke == STROKE_PRESS, at_ms, queue);
    }
}

void hold_release_all(HoldTracker *tracker, int64_t at_ms, InputQueue *queue) {
    end_hold(tracker, at_ms, queue);
    for (int32_t key = 0; key < GAME_KEY_COUNT; key++) {
        set_pressed(tracker, (GameKey)key, false, at_ms, queue);
    }
}

void hold_rebase(HoldTracker *tracker, int64_t now_ms) {
    tracker->press_ms -= now_ms;
    tracker->last_ms -= now_ms;
    tracker->first_repeat_ms -= now_ms;
    tracker->doubt_ms -= now_ms;
}

int64_t hold_settled_ms(const HoldTracker *tracker, int64_t now_ms) {
    if (tracker->phase == HOLD_UP) {
        return now_ms;
    }
    return min_i64(tracker->doubting ? tracker->doubt_ms : now_ms, overdue_ms(tracker));
}

bool hold_doubt(const HoldTracker *tracker, Input *input) {
    if (tracker->doubting) {
        *input = timed_input(tracker, INPUT_DOUBT, tracker->doubt_ms);
    }
    return tracker->doubting;
}

HoldState hold_state(const HoldTracker *tracker, GameKey key, int64_t now_ms) {
    if (tracker->pressed[key]) {
        return HOLD_DOWN;
    }
    if (key != tracker->key || tracker->phase == HOLD_UP) {
        return HOLD_UP;
    }
    return tracker->doubting              ? HOLD_UNSURE
           : now_ms > overdue_ms(tracker) ? HOLD_UP
                                          : tracker->phase;
}

int32_t hold_measured_ms(const HoldTracker *tracker) {
    const int64_t held_ms = tracker->last_ms - tracker->press_ms;
    return held_ms == 0 ? 0
                        : (int32_t)min_i64(held_ms + tracker->timing.interval_ms / 2, INT32_MAX);
}
