/* CPU time from a key to a finished frame with every figure updated, as the editor spends it: the
 * change, the forecast, the players side by side, a slice of the slower views, and the drawing. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/editor/model_kit.h"
#include "features/editor/screen/screen.h"
#include "view/draw.h"

enum { KEYS = 120, MOST_US_FOR_200 = 16000 };

typedef struct {
    int32_t obstacles;
    int32_t width;
    int32_t height;
} Case;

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

static bool measure(Case test) {
    EditorModel *model = model_with(test.obstacles);
    PaneState *panes = memory_new(1, sizeof *panes);
    Grid grid = {0};
    grid_resize(&grid, test.width, test.height);
    const Rect body = {0, 0, test.width, test.height - 1};
    int64_t times_us[KEYS];
    for (int32_t key = 0; key < KEYS; key++) {
        const int64_t from_us = editor_cpu_us();
        press(model, key);
        editor_work(model, body);
        draw_clear(&grid);
        panes_draw(&grid, body, model, panes);
        times_us[key] = editor_cpu_us() - from_us;
    }
    qsort(times_us, KEYS, sizeof *times_us, by_size);
    const int64_t limit_us = (int64_t)MOST_US_FOR_200 * test.obstacles / 200;
    const int64_t median_us = times_us[KEYS / 2];
    printf("editor, %4d obstacles at %dx%d: median %.1f ms a key, slowest %.1f ms (at most %.0f)\n",
           (int)test.obstacles, (int)test.width, (int)test.height, (double)median_us / 1000,
           (double)times_us[KEYS - 1] / 1000, (double)limit_us / 1000);
    grid_free(&grid);
    free(panes);
    kit_free(model);
    return times_us[KEYS - 1] <= limit_us;
}

int main(void) {
    static const Case CASES[] = {{200, 80, 24}, {200, 200, 50}, {2000, 80, 24}, {2000, 200, 50}};
    bool holds = true;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        holds = measure(CASES[i]) && holds;
    }
    return holds ? 0 : 1;
}
