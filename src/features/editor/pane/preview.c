/* The selected note as the player sees it coming. */
#include "base/number.h"
#include "features/editor/pane/pane.h"
#include "view/scene.h"

#define AHEAD (BEAT + BEAT / 4)

void pane_preview(const Canvas *canvas) {
    const EditorModel *model = canvas->model;
    const EditCursor *cursor = &model->cursor;
    pane_title(canvas, "Chunk %d, as played", (int)cursor->chunk + 1);
    Chunk chunk;
    Track track;
    outline_lay(&model->outline, cursor->chunk, &chunk);
    track_clear(&track);
    chunk_add_to_track(&chunk, &track);

    Pose pose = {.at = chunk.start, .lane_milli = chunk.start_lane * 1000, .hold_left_milli = 1000};
    for (; pose.next_row < chunk.row_count; pose.next_row++) {
        const Row *row = &chunk.rows[pose.next_row];
        if (row->note >= cursor->note) {
            pose.at = pose.next_row == 0 && model->outline.is_timed
                          ? row->at - AHEAD
                          : max_i64(pose.at, row->at - AHEAD);
            break;
        }
        pose.at = row_end(row);
        pose.lane_milli = row->lane * 1000;
    }
    while (pose.next_coin < chunk.coin_count && chunk.coins[pose.next_coin].at < pose.at) {
        pose.next_coin++;
    }
    const Scene scene = {.track = &track,
                         .pose = pose,
                         .look = model->outline.chunks[cursor->chunk].look,
                         .physics = template_physics(model_template(model)),
                         .is_monochrome = canvas->panes->is_monochrome};
    scene_draw(canvas->grid, canvas->rect, &scene);
}
