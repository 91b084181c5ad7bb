/* The forms in which inspect writes one level. */
#ifndef FEATURES_ANALYSIS_INSPECT_H
#define FEATURES_ANALYSIS_INSPECT_H

#include "features/analysis/analysis.h"
#include "sim/route.h"

/* With `obstacles`, each chunk is followed by a line for every press in it. */
void inspect_text(Buffer *out, const Analysis *analysis, bool obstacles);
void inspect_text_key(Buffer *out, bool routes);
void inspect_text_routes(Buffer *out, const RouteGraph *graph);

/* `graph` may be NULL. */
void inspect_json(JsonWriter *json, const Analysis *analysis, const RouteGraph *graph);

extern const char *const INSPECT_LANE_NAMES[LANE_COUNT];

#endif
