#include "term/sample_frame.h"

#include "view/sample_track.h"

enum { BEAT_MS = 600, BEATS = 120 };

void sample_frame(Grid *grid, int64_t time_ms, Look look, Detail detail, bool monochrome) {
    static Track track;
    static bool laid;
    if (!laid) {
        sample_lay(&track, BEATS);
        laid = true;
    }
    const Scene scene = {.track = &track,
                         .pose = sample_pose(&track, time_ms * BEAT / BEAT_MS),
                         .look = look,
                         .clock_ms = time_ms,
                         .detail = detail,
                         .is_monochrome = monochrome};
    scene_draw(grid, (Rect){0, 0, grid->width, grid->height}, &scene);
}
