/* Frames of a run at 100 BPM, for the benchmarks. */
#ifndef TERM_SAMPLE_FRAME_H
#define TERM_SAMPLE_FRAME_H

#include "view/scene.h"

/* Fills the grid, at the size that it has. Times up to a minute have track under them. */
void sample_frame(Grid *grid, int64_t time_ms, Look look, Detail detail, bool monochrome);

#endif
