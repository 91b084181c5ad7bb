/* What sim/route.h says about a whole level, worked out a piece at a time, between keys. */
#ifndef FEATURES_EDITOR_MODEL_ROUTE_STUDY_H
#define FEATURES_EDITOR_MODEL_ROUTE_STUDY_H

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
    bool has_spread;
    /* NULL at first. After a restart it is the old one, to show until the new one is there. */
    RouteSpread *spread;
} RouteStudy;

/* Does the next piece, the given metric's first. False if none was left. */
bool route_study_step(RouteStudy *study, Evaluator *evaluator, const Template *template,
                      RouteMetric metric);
/* The last piece, and much the longest. False if it was done already. */
bool route_study_spread(RouteStudy *study, RouteMetric metric);
/* For when the template or the evaluator has changed. */
void route_study_restart(RouteStudy *study);
void route_study_free(RouteStudy *study);

#endif
