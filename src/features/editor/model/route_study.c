#include "features/editor/model/route_study.h"

#include <stdlib.h>

#include "base/memory.h"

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

bool route_study_step(RouteStudy *study, Evaluator *evaluator, const Template *template,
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

bool route_study_spread(RouteStudy *study, RouteMetric metric) {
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
