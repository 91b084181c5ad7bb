#include "ui/editor/desk_kit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "store/template_file.h"
#include "view/draw.h"

Desk *kit_desk(Template template) {
    Desk *desk = memory_new(1, sizeof *desk);
    const Player player = player_built_in(SKILL_AVERAGE);
    desk_judge_by(desk, &player, NULL, key_timing_repeat(500, 30));
    desk_open(desk, template, true);
    return desk;
}

Desk *kit_desk_of(const char *json) {
    Template template;
    Error error;
    if (!template_file_parse(json, strlen(json), "test", &template, NULL, &error)) {
        fprintf(stderr, "%s\n", error.message);
        abort();
    }
    return kit_desk(template);
}

void kit_free(Desk *desk) {
    desk_free(desk);
    free(desk);
}

char *kit_picture(Desk *desk, Board *board, int32_t width, int32_t height) {
    Grid grid = {0};
    grid_resize(&grid, width, height);
    const Rect body = {0, 0, width, height - 1};
    bool shown[VIEW_COUNT];
    panes_shown(body, desk, shown);
    while (desk_work(desk, shown) || desk_work_later(desk, shown)) {
    }
    panes_draw(&grid, body, desk, board);
    char *text = draw_to_text(&grid);
    grid_free(&grid);
    return text;
}

void kit_edit_at_random(Desk *desk, Rng *rng) {
    desk_go_to_chunk(desk, rng_below(rng, desk->outline.chunk_count));
    desk->cursor.note = rng_below(rng, desk->outline.chunks[desk->cursor.chunk].note_count);
    desk->cursor.lane = rng_below(rng, LANE_COUNT);
    const int32_t direction = 2 * rng_below(rng, 2) - 1;
    if (rng_below(rng, 4) == 0) {
        desk_go_to_field(desk, rng_below(rng, FORM_FIELD_COUNT));
        desk_step_field(desk, direction * rng_between(rng, 1, 4));
        return;
    }
    const HandVerb verb = (HandVerb)rng_between(rng, HAND_FREEZE, HAND_MOVE_CHUNK);
    const int32_t value = verb == HAND_SET_ACTION ? rng_below(rng, ACTION_COUNT)
                          : verb == HAND_SET_CELL ? rng_below(rng, CELL_COUNT)
                                                  : direction;
    desk_hand_edit(desk, (HandEdit){verb, value});
}
