/* CPU time from a key to a finished frame with every figure updated, as the editor spends it: the
 * change, the forecast, the players side by side, a slice of the slower views, and the drawing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/editor/model_kit.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/timeline.h"
#include "support/bench.h"
#include "view/draw.h"

enum { KEYS = 120, COUNTED_KEYS = 20, MOST_MS = 16 };

typedef struct {
    int32_t obstacles;
    int32_t width;
    int32_t height;
    bool is_timed; /* written out in format 2, rather than generated in format 1 */
} Case;

static EditorModel *timed_model_with(int32_t obstacles) {
    Template template = model_new_level();
    EditorModel *model = kit_model(template);
    while (evaluator_level(model->inspector.evaluator, &template).tally.rows < obstacles) {
        template.goal.amount += 4;
    }
    model_open(model, template, true);
    Template written = template;
    for (int32_t chunk = 0; chunk < model->outline.chunk_count; chunk++) {
        freeze_notes(&written, &model->outline, chunk, NULL);
    }
    written.goal = (Goal){GOAL_UNSET, 0};
    model_open(model, written, true);
    return model;
}

/* Tempo, a note, a repeated bar, a coin and undo, in turn. */
static void press_on_timeline(EditorModel *model, int32_t key) {
    model_focus(model, key % 5 == 0 ? PANE_FORM : PANE_LANES);
    if (key % 5 == 0) {
        model_step_field(model, key % 2 == 0 ? 1 : -1);
    } else if (key % 5 == 1) {
        timeline_go(model, outline_end(&model->outline));
        timeline_type(model, (HandEdit){HAND_SET_ACTION, ACTION_SHORT_DUCK});
    } else if (key % 5 == 2) {
        timeline_repeat(model);
    } else if (key % 5 == 3) {
        timeline_go(model, key * TICKS_PER_BEAT);
        timeline_toggle_coin(model);
    } else {
        model_undo(model);
    }
}

static EditorModel *model_with(int32_t obstacles) {
    Template template = template_default();
    template.bpm_increase_milli = 80000 / obstacles;
    template.goal = (Goal){GOAL_DISTANCE, 2 * obstacles};
    EditorModel *model = kit_model(template);
    while (evaluator_level(model->inspector.evaluator, &template).tally.rows < obstacles) {
        template.goal.amount++;
    }
    model_open(model, template, true);
    return model;
}

/* Tempo, seed, a note of the last chunk, and undo, in turn. */
static void press(EditorModel *model, int32_t key) {
    if (key % 4 < 2) {
        model->cursor.field = key % 4 == 0 ? FIELD_BPM : FIELD_SEED;
        model_focus(model, PANE_FORM);
        model_step_field(model, 1);
    } else if (key % 4 == 2) {
        model_focus(model, PANE_LANES);
        model_go_to_chunk(model, model->outline.chunk_count - 1);
        model_hand_edit(model, (HandEdit){HAND_INSERT_NOTE, 1});
    } else {
        model_undo(model);
    }
}

static int by_size(const void *a, const void *b) {
    const int64_t difference = *(const int64_t *)a - *(const int64_t *)b;
    return (difference > 0) - (difference < 0);
}

typedef struct {
    EditorModel *model;
    PaneState panes;
    Grid grid;
    Rect body;
    int32_t key;
} Editing;

static void press_and_draw(void *context) {
    Editing *editing = context;
    if (editing->model->outline.is_timed) {
        press_on_timeline(editing->model, editing->key);
    } else {
        press(editing->model, editing->key);
    }
    editor_work(editing->model, editing->body);
    draw_clear(&editing->grid);
    panes_draw(&editing->grid, editing->body, editing->model, &editing->panes);
}

/* Writes the CPU time of each key, shortest first. */
static void measure(Case test, int32_t keys, int64_t *times_us) {
    Editing *editing = memory_new(1, sizeof *editing);
    editing->model = test.is_timed ? timed_model_with(test.obstacles) : model_with(test.obstacles);
    editing->body = (Rect){0, 0, test.width, test.height - 1};
    grid_resize(&editing->grid, test.width, test.height);
    for (; editing->key < keys; editing->key++) {
        const int64_t from_us = editor_cpu_us();
        bench_counted(press_and_draw, editing);
        times_us[editing->key] = editor_cpu_us() - from_us;
    }
    qsort(times_us, (size_t)keys, sizeof *times_us, by_size);
    grid_free(&editing->grid);
    kit_free(editing->model);
    free(editing);
}

int main(int count, char **words) {
    static const Case CASES[] = {{200, 80, 24, false},
                                 {2000, 80, 24, false},
                                 {2000, 80, 24, true},
                                 {2000, 200, 50, false},
                                 {2000, 200, 50, true}};
    int64_t times_us[KEYS];
    if (count > 1) {
        measure((Case){2000, 200, 50, strcmp(words[1], "timeline") == 0}, COUNTED_KEYS, times_us);
        return 0;
    }
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        measure(CASES[i], KEYS, times_us);
        const int64_t median_us = times_us[KEYS / 2];
        printf("editor, format %d, %4d obstacles at %dx%d: median %.1f ms a key, slowest %.1f ms\n",
               CASES[i].is_timed ? 2 : 1, (int)CASES[i].obstacles, (int)CASES[i].width,
               (int)CASES[i].height, (double)median_us / 1000, (double)times_us[KEYS - 1] / 1000);
    }
    if (bench_can_count()) {
        bench_at_most("a key at 2,000 obstacles in format 1, in ms by instructions",
                      bench_reference_ms(ARGS("count")) / COUNTED_KEYS, MOST_MS);
        bench_at_most("the same on the timeline",
                      bench_reference_ms(ARGS("timeline")) / COUNTED_KEYS, MOST_MS);
    }
    return bench_status();
}
