/* What the desk works out only when it is asked: the slower views, and edits that were not made. */
#include "ui/editor/desk.h"

/* The level as far as the cursor's chunk, after some edits there. Empty if one is refused. */
static Forecast forecast_after(const Desk *desk, const HandEdit *edits, const int32_t *lanes,
                               int32_t count) {
    Template next = template_copy(desk_template(desk));
    EditCursor at = desk->cursor;
    bool is_made = true;
    for (int32_t i = 0; i < count && is_made; i++) {
        at.lane = lanes[i];
        is_made = hand_edit_apply(&next, &desk->outline, &at, edits[i], NULL);
    }
    next.goal = (Goal){GOAL_CHUNKS, at.chunk + 1};
    const Forecast forecast = is_made && template_check(&next, NULL, NULL)
                                  ? forecast_level(desk->inspector.evaluator, &next)
                                  : (Forecast){0};
    template_free(&next);
    return forecast;
}

CursorRisks desk_risks_after(const Desk *desk, HandEdit edit) {
    Forecast forecast = forecast_after(desk, &edit, &desk->cursor.lane, 1);
    const CursorRisks risks = {
        inspector_note_risk(&forecast, desk->cursor.chunk, desk->cursor.note),
        inspector_chunk_difficulty(&forecast, desk->cursor.chunk)};
    forecast_free(&forecast);
    return risks;
}

static const Obstacle *on_route(const Desk *desk) {
    return inspector_riskiest(&desk->inspector.now, desk->cursor.chunk, desk->cursor.note);
}

static bool is_off_route(const Desk *desk) {
    const Obstacle *planned = on_route(desk);
    const int32_t lane = desk->cursor.lane;
    return desk->cursor.pane >= PANE_LANES && lane != LANE_WHOLE_NOTE && planned != NULL &&
           planned->row.is_choice && lane != planned->row.lane &&
           planned->row.cells[lane] != CELL_WALL;
}

static bool knows_detour(const Desk *desk) {
    const EditCursor *at = &desk->detour.at;
    return desk->detour.edition == desk->edition && at->chunk == desk->cursor.chunk &&
           at->note == desk->cursor.note && at->lane == desk->cursor.lane;
}

/* Walls in the other lanes send the route through this one. */
static bool find_detour(Desk *desk) {
    if (!is_off_route(desk) || knows_detour(desk)) {
        return false;
    }
    const EditCursor at = desk->cursor;
    const HandEdit walls[] = {{HAND_SET_CELL, CELL_WALL}, {HAND_SET_CELL, CELL_WALL}};
    const int32_t lanes[] = {(at.lane + 1) % LANE_COUNT, (at.lane + 2) % LANE_COUNT};
    Forecast forecast = forecast_after(desk, walls, lanes, 2);
    const Obstacle *found = inspector_riskiest(&forecast, at.chunk, at.note);
    desk->detour = (Detour){.edition = desk->edition, .at = at, .exists = found != NULL};
    if (found != NULL) {
        desk->detour.obstacle = *found;
    }
    forecast_free(&forecast);
    return true;
}

const Obstacle *desk_obstacle(const Desk *desk) {
    return is_off_route(desk) && knows_detour(desk) && desk->detour.exists ? &desk->detour.obstacle
                                                                           : on_route(desk);
}

bool desk_work(Desk *desk, const bool shown[VIEW_COUNT]) {
    Evaluator *evaluator = desk->inspector.evaluator;
    if (shown[VIEW_SWEEP]) {
        sweep_aim(&desk->sweep, desk_template(desk), desk->cursor.field);
    }
    return find_detour(desk) || (shown[VIEW_SWEEP] && sweep_step(&desk->sweep, evaluator)) ||
           (shown[VIEW_ROUTES] && desk->inspector.now.chunk_count > 0 &&
            route_study_step(&desk->routes, evaluator, desk_template(desk), desk->metric));
}

bool desk_work_later(Desk *desk, const bool shown[VIEW_COUNT]) {
    return shown[VIEW_ROUTES] && route_study_spread(&desk->routes, desk->metric);
}
