/* What sim/route.h says about a whole level, worked out a piece at a time, between keys. */
#ifndef UI_EDITOR_ROUTE_STUDY_H
#define UI_EDITOR_ROUTE_STUDY_H

#include <stdbool.h>

#include "sim/route.h"

/* A zeroed RouteStudy is empty and ready. */
typedef struct {
    bool has_graph;
    RouteGraph graph;
    RouteCount count;
    bool has_easiest[ROUTE_METRIC_COUNT];
    uint8_t *easiest[ROUTE_METRIC_COUNT]; /* a lane for each row; NULL if there is no route */
    RouteFigures figures[ROUTE_METRIC_COUNT];
    RouteSpread *spread; /* of the metric last asked for; NULL until then */
} RouteStudy;

/* Does the next piece, the given metric's first. False if none was left. */
bool route_study_step(RouteStudy *study, Evaluator *evaluator, const Template *template,
                      RouteMetric metric);
/* Also call it when the template or the evaluator changes. */
void route_study_free(RouteStudy *study);

#endif
