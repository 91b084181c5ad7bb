#include "features/editor/timeline/recorder.h"

#include <math.h>

#include "base/number.h"
#include "features/editor/timeline/timeline.h"

/* A key that is held for this many beats is a medium move, and for this many a long one. */
static const double MEDIUM_BEATS = 0.65;
static const double LONG_BEATS = 1.5;

/* With no selection, recording stops once the click is this far beyond the end of the level. */
enum { IDLE_TICKS = 4 * TICKS_PER_BAR };

Recorder recorder_start(EditorModel *model, KeyTiming timing) {
    TickRange range = timeline_selection(&model->cursor);
    range.to = range.to > range.from ? range.to : INT32_MAX;
    const Outline *outline = &model->outline;
    model->cursor.selecting = SELECTING_NOT;
    timeline_go(model, range.from);
    return (Recorder){.model = model,
                      .range = range,
                      .zero_ms = outline_ms_at(outline, range.from - RECORDER_COUNT_IN_TICKS),
                      .tracker = hold_tracker(timing, false),
                      .held = GAME_KEY_OTHER,
                      .first_change = model->change_count};
}

double recorder_tick(const Recorder *recorder, int64_t now_ms) {
    return outline_tick_at(&recorder->model->outline, recorder->zero_ms + (double)now_ms);
}

bool recorder_is_over(const Recorder *recorder, int64_t now_ms) {
    const int32_t end = max_i32(recorder->range.from, outline_end(&recorder->model->outline));
    return recorder_tick(recorder, now_ms) >= min_i32(recorder->range.to, end + IDLE_TICKS);
}

static bool write_take(Recorder *recorder) {
    return timeline_write_take(recorder->model, &recorder->take, recorder->range.from,
                               recorder->model->change_count != recorder->first_change);
}

/* Returns whether the note is in the take. A second one on the same step replaces the first. */
static bool add_note(Recorder *recorder, Action action, int64_t at_ms) {
    const EditorModel *model = recorder->model;
    const int32_t tick =
        timeline_snap(&model->outline, model->snap, recorder_tick(recorder, at_ms));
    Clip *take = &recorder->take;
    if (!tick_range_holds(recorder->range, tick)) {
        return false;
    }
    const Note note = {.action = action, .tick = tick - recorder->range.from};
    while (take->note_count > 0 && take->notes[take->note_count - 1].tick >= note.tick) {
        take->note_count--;
    }
    clip_add_note(take, note);
    take->ticks = note.tick + 1;
    if (!write_take(recorder)) {
        take->note_count--;
        return false;
    }
    return true;
}

void recorder_note(Recorder *recorder, Action action, int64_t at_ms) {
    recorder->held = GAME_KEY_OTHER;
    add_note(recorder, action, at_ms);
}

static Action action_for(GameKey key, double held_beats) {
    static const Action JUMPS[] = {ACTION_SHORT_JUMP, ACTION_MEDIUM_JUMP, ACTION_LONG_JUMP};
    static const Action DUCKS[] = {ACTION_SHORT_DUCK, ACTION_MEDIUM_DUCK, ACTION_LONG_DUCK};
    if (key == GAME_KEY_LEFT || key == GAME_KEY_RIGHT) {
        return key == GAME_KEY_LEFT ? ACTION_LEFT : ACTION_RIGHT;
    }
    const int32_t length = held_beats >= LONG_BEATS ? 2 : held_beats >= MEDIUM_BEATS ? 1 : 0;
    return key == GAME_KEY_JUMP ? JUMPS[length] : DUCKS[length];
}

static void hold_until(Recorder *recorder, int64_t until_ms) {
    const double ticks =
        recorder_tick(recorder, until_ms) - recorder_tick(recorder, recorder->held_from_ms);
    Note *note = &recorder->take.notes[recorder->take.note_count - 1];
    const Action action = action_for(recorder->held, ticks / TICKS_PER_BEAT);
    if (action != note->action) {
        note->action = action;
        write_take(recorder);
    }
}

static void use_input(Recorder *recorder, const Input *input) {
    const bool is_held = input->key == recorder->held;
    const bool is_dodge = input->key == GAME_KEY_LEFT || input->key == GAME_KEY_RIGHT;
    const bool ends_hold =
        input->kind == INPUT_UP || (input->kind == INPUT_TOGGLE && is_held && !is_dodge);
    if (input->key > GAME_KEY_DUCK || ((ends_hold || input->kind == INPUT_REPEAT) && !is_held)) {
        return;
    }
    if (input->kind == INPUT_REPEAT) {
        hold_until(recorder, input->at_ms + input->guess_ms);
    } else if (ends_hold) {
        hold_until(recorder, input->at_ms);
        recorder->held = GAME_KEY_OTHER;
    } else {
        /* The next press ends a hold whose release comes just after it. */
        if (recorder->held != GAME_KEY_OTHER && input->kind == INPUT_DOWN) {
            hold_until(recorder, input->at_ms);
        }
        const bool is_added = add_note(recorder, action_for(input->key, 0), input->at_ms);
        recorder->held = is_added ? input->key : GAME_KEY_OTHER;
        recorder->held_from_ms = input->at_ms;
    }
}

static void use_inputs(Recorder *recorder, const InputQueue *queue) {
    for (int32_t i = 0; i < queue->count; i++) {
        use_input(recorder, &queue->items[i]);
    }
}

void recorder_stroke(Recorder *recorder, GameKey key, Stroke stroke, int64_t at_ms) {
    InputQueue queue = {0};
    /* What arrives outranks what the terminal has claimed. */
    if (stroke != STROKE_BYTE) {
        recorder->tracker.timing = key_timing_exact();
    } else if (recorder->tracker.timing.mode == KEYS_EXACT) {
        recorder->tracker.timing = key_timing_unknown();
    }
    hold_stroke(&recorder->tracker, key, stroke, at_ms, &queue);
    use_inputs(recorder, &queue);
}

void recorder_wait(Recorder *recorder, int64_t now_ms) {
    InputQueue queue = {0};
    hold_wait(&recorder->tracker, now_ms, &queue);
    use_inputs(recorder, &queue);
}

void recorder_show(Recorder *recorder, int64_t now_ms) {
    EditorModel *model = recorder->model;
    const double step_start = recorder_tick(recorder, now_ms) - model->snap / 2.0;
    timeline_go(model, clamp_i32(timeline_snap(&model->outline, model->snap, step_start),
                                 recorder->range.from, recorder->range.to));
}

void recorder_finish(Recorder *recorder, int64_t now_ms) {
    InputQueue queue = {0};
    hold_release_all(&recorder->tracker, now_ms, &queue);
    use_inputs(recorder, &queue);
    EditorModel *model = recorder->model;
    const TickRange range = recorder->range;
    const size_t count = recorder->take.note_count;
    if (count == 0) {
        timeline_go(model, range.from);
        model_say(model, TONE_PLAIN, "Nothing was recorded");
    } else {
        const Outline *outline = &model->outline;
        const int32_t end =
            outline_bar_start(outline, range.from + recorder->take.ticks + outline->bar_ticks - 1);
        timeline_select(model, (TickRange){range.from, min_i32(range.to, end)});
        model_say(model, TONE_PLAIN,
                  "Recorded %zu note%s. L plays the take in a loop, and U undoes it.", count,
                  count == 1 ? "" : "s");
    }
    clip_free(&recorder->take);
}
