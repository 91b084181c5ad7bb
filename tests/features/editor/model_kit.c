#include "features/editor/model_kit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "store/template_file.h"
#include "view/draw.h"

EditorModel *kit_model(Template template) {
    EditorModel *model = memory_new(1, sizeof *model);
    const Player player = player_thesis(SKILL_AVERAGE);
    model_set_player(model, &player, NULL, key_timing_repeat(500, 30));
    model_open(model, template, true);
    return model;
}

EditorModel *kit_model_of(const char *json) {
    Template template;
    Error error;
    if (!template_file_parse(json, strlen(json), "test", &template, NULL, &error)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    return kit_model(template);
}

void kit_free(EditorModel *model) {
    model_free(model);
    free(model);
}

char *kit_picture(EditorModel *model, PaneState *panes, int32_t width, int32_t height) {
    Grid grid = {0};
    grid_resize(&grid, width, height);
    const Rect body = {0, 0, width, height - 1};
    bool shown[VIEW_COUNT];
    panes_shown(body, model, shown);
    while (model_work(model, shown) || model_work_later(model, shown)) {
    }
    panes_draw(&grid, body, model, panes);
    char *text = draw_to_text(&grid);
    grid_free(&grid);
    return text;
}

void kit_edit_at_random(EditorModel *model, Rng *rng) {
    model_go_to_chunk(model, rng_below(rng, model->outline.chunk_count));
    model->cursor.note = rng_below(rng, model->outline.chunks[model->cursor.chunk].note_count);
    model->cursor.lane = rng_below(rng, LANE_COUNT);
    const int32_t direction = 2 * rng_below(rng, 2) - 1;
    if (rng_below(rng, 4) == 0) {
        model_go_to_field(model, rng_below(rng, FORM_FIELD_COUNT));
        model_step_field(model, direction * rng_between(rng, 1, 4));
        return;
    }
    const HandVerb verb = (HandVerb)rng_between(rng, HAND_FREEZE, HAND_MOVE_CHUNK);
    const int32_t value = verb == HAND_SET_ACTION ? rng_below(rng, ACTION_COUNT)
                          : verb == HAND_SET_CELL ? rng_below(rng, RULES_1_CELL_COUNT)
                                                  : direction;
    model_hand_edit(model, (HandEdit){verb, value});
}
