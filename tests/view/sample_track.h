/* Tracks and poses for looking at the scene, laid without the generator or the rules. */
#ifndef VIEW_SAMPLE_TRACK_H
#define VIEW_SAMPLE_TRACK_H

#include "game/rules/pose.h"
#include "game/rules/track.h"

/* The row that forces `action` on a runner in `lane`. Returns the lane that gets through. */
int32_t sample_add_row(Track *track, Action action, int64_t at, int32_t lane);

/* Every action in turn with its run-up and recovery, and a rest with coins after every fifth. */
void sample_lay(Track *track, int32_t beats);

/* A runner at `at` who does what each row asks. */
Pose sample_pose(const Track *track, int64_t at);

#endif
