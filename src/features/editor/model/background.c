/* What the model works out only on demand: the slower views, and edits that were not made. */
#include <stdlib.h>

#include "base/memory.h"
#include "features/editor/model/model.h"

static void find_easiest(RouteStudy *study, RouteMetric metric) {
    uint8_t *lanes = memory_new((size_t)study->graph.row_count, sizeof *lanes);
    study->has_easiest[metric] = true;
    if (route_easiest(&study->graph, metric, lanes)) {
        study->easiest[metric] = lanes;
        study->figures[metric] = route_measure(&study->graph, lanes);
    } else {
        free(lanes);
    }
}

/* Does the next piece of work, starting with the given metric. False if none was left. */
static bool route_study_step(RouteStudy *study, Evaluator *evaluator, const Template *template,
                             RouteMetric metric) {
    if (!study->has_graph) {
        study->graph = route_graph(evaluator, template);
        study->count = route_count(&study->graph);
        study->has_graph = true;
        return true;
    }
    for (int32_t i = 0; i < ROUTE_METRIC_COUNT; i++) {
        const RouteMetric next = (RouteMetric)(((int32_t)metric + i) % ROUTE_METRIC_COUNT);
        if (!study->has_easiest[next]) {
            find_easiest(study, next);
            return true;
        }
    }
    return false;
}

/* Does the last and longest piece. False if it was done already. */
static bool route_study_spread(RouteStudy *study, RouteMetric metric) {
    if (!study->has_graph || (study->has_spread && study->spread->metric == metric)) {
        return false;
    }
    if (study->spread == NULL) {
        study->spread = memory_new(1, sizeof *study->spread);
    }
    route_spread(&study->graph, metric, study->spread);
    study->has_spread = true;
    return true;
}

void route_study_restart(RouteStudy *study) {
    route_graph_free(&study->graph);
    for (int32_t metric = 0; metric < ROUTE_METRIC_COUNT; metric++) {
        free(study->easiest[metric]);
    }
    *study = (RouteStudy){.spread = study->spread};
}

void route_study_free(RouteStudy *study) {
    route_study_restart(study);
    free(study->spread);
    study->spread = NULL;
}

/* The level as far as the chunk at `at`, after some edits there. Empty if one is refused. In format
 * 2 it sets the note of `at` to the one that was edited, or to -1 if that was erased. */
static Forecast forecast_after(const EditorModel *model, EditCursor *at, const HandEdit *edits,
                               const int32_t *lanes, int32_t count) {
    Template next = template_copy(model_template(model));
    Outline outline = {0};
    bool is_made = true;
    for (int32_t i = 0; i < count && is_made; i++) {
        at->lane = lanes[i];
        is_made = hand_edit_apply(&next, i == 0 ? &model->outline : &outline, at, edits[i], NULL);
        outline_make(&outline, &next);
    }
    if (outline.is_timed) {
        at->chunk = outline_chunk_at(&outline, at->tick);
        at->note = outline_note_at(&outline, at->tick);
    }
    next.goal = (Goal){GOAL_CHUNKS, at->chunk + 1};
    const Forecast forecast = is_made && template_check(&next, NULL, NULL)
                                  ? forecast_level(model->inspector.evaluator, &next)
                                  : (Forecast){0};
    outline_free(&outline);
    template_free(&next);
    return forecast;
}

CursorRisks model_risks_after(const EditorModel *model, HandEdit edit) {
    EditCursor at = model->cursor;
    Forecast forecast = forecast_after(model, &at, &edit, &model->cursor.lane, 1);
    const CursorRisks risks = {inspector_note_risk(&forecast, at.chunk, at.note),
                               inspector_chunk_difficulty(&forecast, at.chunk)};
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
           !cell_blocks(planned->row.cells[lane]);
}

static bool knows_detour(const EditorModel *model) {
    const EditCursor *at = &model->detour.at;
    return model->detour.change_count == model->change_count && at->chunk == model->cursor.chunk &&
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
    EditCursor edited = at;
    outline_follow_note(&model->outline, &edited);
    Forecast forecast = forecast_after(model, &edited, walls, lanes, 2);
    const Obstacle *found = inspector_riskiest(&forecast, at.chunk, at.note);
    model->detour =
        (Detour){.change_count = model->change_count, .at = at, .exists = found != NULL};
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
    return find_detour(model) || (model->song != NULL && song_guide_work(model->song)) ||
           (shown[VIEW_ATTEMPTS] &&
            attempts_fit_next(&model->attempts, &model->inspector, model_template(model))) ||
           (shown[VIEW_SWEEP] && sweep_step(&model->sweep, &model->inspector)) ||
           (shown[VIEW_ROUTES] && model->inspector.now.chunk_count > 0 &&
            route_study_step(&model->routes, evaluator, model_template(model), model->metric));
}

bool model_work_later(EditorModel *model, const bool shown[VIEW_COUNT]) {
    return shown[VIEW_ROUTES] && route_study_spread(&model->routes, model->metric);
}
