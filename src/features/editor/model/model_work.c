/* What the model works out only when it is asked: the slower views, and edits that were not made.
 */
#include "features/editor/model/model.h"

/* The level as far as the cursor's chunk, after some edits there. Empty if one is refused. */
static Forecast forecast_after(const EditorModel *model, const HandEdit *edits,
                               const int32_t *lanes, int32_t count) {
    Template next = template_copy(model_template(model));
    EditCursor at = model->cursor;
    bool is_made = true;
    for (int32_t i = 0; i < count && is_made; i++) {
        at.lane = lanes[i];
        is_made = hand_edit_apply(&next, &model->outline, &at, edits[i], NULL);
    }
    next.goal = (Goal){GOAL_CHUNKS, at.chunk + 1};
    const Forecast forecast = is_made && template_check(&next, NULL, NULL)
                                  ? forecast_level(model->inspector.evaluator, &next)
                                  : (Forecast){0};
    template_free(&next);
    return forecast;
}

CursorRisks model_risks_after(const EditorModel *model, HandEdit edit) {
    Forecast forecast = forecast_after(model, &edit, &model->cursor.lane, 1);
    const CursorRisks risks = {
        inspector_note_risk(&forecast, model->cursor.chunk, model->cursor.note),
        inspector_chunk_difficulty(&forecast, model->cursor.chunk)};
    forecast_free(&forecast);
    return risks;
}

static const Obstacle *on_route(const EditorModel *model) {
    return inspector_riskiest(&model->inspector.now, model->cursor.chunk, model->cursor.note);
}

static bool is_off_route(const EditorModel *model) {
    const Obstacle *planned = on_route(model);
    const int32_t lane = model->cursor.lane;
    return model->cursor.pane >= PANE_LANES && lane != LANE_WHOLE_NOTE && planned != NULL &&
           planned->row.is_choice && lane != planned->row.lane &&
           planned->row.cells[lane] != CELL_WALL;
}

static bool knows_detour(const EditorModel *model) {
    const EditCursor *at = &model->detour.at;
    return model->detour.edition == model->edition && at->chunk == model->cursor.chunk &&
           at->note == model->cursor.note && at->lane == model->cursor.lane;
}

/* Walls in the other lanes send the route through this one. */
static bool find_detour(EditorModel *model) {
    if (!is_off_route(model) || knows_detour(model)) {
        return false;
    }
    const EditCursor at = model->cursor;
    const HandEdit walls[] = {{HAND_SET_CELL, CELL_WALL}, {HAND_SET_CELL, CELL_WALL}};
    const int32_t lanes[] = {(at.lane + 1) % LANE_COUNT, (at.lane + 2) % LANE_COUNT};
    Forecast forecast = forecast_after(model, walls, lanes, 2);
    const Obstacle *found = inspector_riskiest(&forecast, at.chunk, at.note);
    model->detour = (Detour){.edition = model->edition, .at = at, .exists = found != NULL};
    if (found != NULL) {
        model->detour.obstacle = *found;
    }
    forecast_free(&forecast);
    return true;
}

const Obstacle *model_obstacle(const EditorModel *model) {
    return is_off_route(model) && knows_detour(model) && model->detour.exists
               ? &model->detour.obstacle
               : on_route(model);
}

bool model_work(EditorModel *model, const bool shown[VIEW_COUNT]) {
    Evaluator *evaluator = model->inspector.evaluator;
    if (shown[VIEW_SWEEP]) {
        sweep_aim(&model->sweep, model_template(model), model->cursor.field);
    }
    return find_detour(model) || (shown[VIEW_SWEEP] && sweep_step(&model->sweep, evaluator)) ||
           (shown[VIEW_ROUTES] && model->inspector.now.chunk_count > 0 &&
            route_study_step(&model->routes, evaluator, model_template(model), model->metric));
}

bool model_work_later(EditorModel *model, const bool shown[VIEW_COUNT]) {
    return shown[VIEW_ROUTES] && route_study_spread(&model->routes, model->metric);
}
