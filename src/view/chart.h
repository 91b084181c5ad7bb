/* Charts. A value that is not finite is one that could not be computed: it leaves a gap or
 * says so, and never shows as zero. */
#ifndef VIEW_CHART_H
#define VIEW_CHART_H

#include <stdbool.h>
#include <stdint.h>

#include "base/grid.h"

typedef struct {
    const char *label;
    double value;
    const char *figure; /* shown after the bar; NULL to show the value */
    Style style;
} ChartBar;

/* One bar a line, as many as fit. A full bar is `most`; 0 makes that the largest value. */
void chart_bars(Grid *grid, Rect rect, const ChartBar *bars, int32_t count, double most);

typedef struct {
    const char *name; /* for the legend; may be NULL */
    const double *x;  /* NULL for 1, 2, 3... */
    const double *y;
    int32_t count;
    char glyph; /* marks each point */
    bool is_joined;
    Style style;
} ChartSeries;

typedef struct {
    const char *label; /* may be NULL */
    double low;        /* with `low` equal to `high`, the axis fits the data */
    double high;
} ChartAxis;

typedef struct {
    const ChartSeries *series; /* later ones are drawn over earlier ones */
    int32_t series_count;
    ChartAxis x;
    ChartAxis y;
} Chart;

/* Lines or points with axes and a legend. Needs 16 columns and 5 rows, or draws nothing. */
void chart_plot(Grid *grid, Rect rect, const Chart *chart);

#endif
