/* Charts of Endless: the curve against what the track achieves, and a run along its curve. */
#ifndef FEATURES_ENDLESS_CHART_H
#define FEATURES_ENDLESS_CHART_H

#include <stdint.h>

#include "base/grid.h"
#include "features/endless/rules/endless.h"
#include "features/endless/rules/survey.h"

/* The curve as a line of dots and the achieved difficulty as stars. One or two patches read best.
 */
void endless_chart_survey(Grid *grid, Rect rect, const Survey *survey);

/* The curve as hills: solid as far as the run got, which is `at`, and faint beyond. Hits are
 * marked, and the patches are named underneath. A long run shows its last patches. */
void endless_chart_run(Grid *grid, Rect rect, const Endless *endless, int64_t at);

/* The same before a run: the patch that it starts at, solid, and the next few. */
void endless_chart_start(Grid *grid, Rect rect, const EndlessPlan *plan);

/* The curve just ahead of `at` in one line, a beat a column: what is coming. */
void endless_chart_ahead(Grid *grid, int32_t x, int32_t y, int32_t width, const Endless *endless,
                         int64_t at, bool is_monochrome);

#endif
