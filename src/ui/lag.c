#include "ui/lag.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"

enum {
    LOCAL_MS = 15, /* a shorter round trip is only the terminal's own delay */
    JUMP_MS = 60,  /* a larger change is a new route and is followed at once */
    STEER_EVERY_MS = 16,
    WORTH_SHOWING_MS = 30,
    SHOWN_STEP_MS = 10,
};

/* The hold tracker reads the gaps between strokes, so the rewind changes by 1 ms at a time. */
static void steer(Lag *lag, int32_t wanted_ms, int64_t now_ms) {
    const int32_t error_ms = wanted_ms - lag->rewind_ms;
    if (abs(error_ms) > JUMP_MS || wanted_ms == 0 || lag->rewind_ms == 0) {
        lag->rewind_ms = wanted_ms;
    } else if (llabs(now_ms - lag->steered_ms) >= STEER_EVERY_MS) {
        lag->rewind_ms += clamp_i32(error_ms, -1, 1);
        lag->steered_ms = now_ms;
    }
}

void lag_update(Lag *lag, LinkStatus link, int64_t now_ms) {
    const int32_t trip_ms = link.round_trip_ms;
    lag->link = link;
    steer(lag, trip_ms < LOCAL_MS ? 0 : min_i32(trip_ms, LAG_MOST_MS), now_ms);
    if (abs(trip_ms - lag->shown_ms) > SHOWN_STEP_MS + link.jitter_ms) {
        lag->shown_ms = (trip_ms + SHOWN_STEP_MS / 2) / SHOWN_STEP_MS * SHOWN_STEP_MS;
    }
}

int64_t lag_stroke_ms(const Lag *lag, int64_t arrival_ms) {
    const int32_t late_ms = lag->rewind_ms > 0 ? lag->link.late_ms : 0;
    return arrival_ms - min_i32(lag->rewind_ms + late_ms, LAG_MOST_MS);
}

int64_t lag_heard_ms(const Lag *lag, int64_t now_ms) {
    const bool is_distant = lag->rewind_ms > 0 || lag->link.overdue_ms > LOCAL_MS;
    return now_ms - lag->rewind_ms - (is_distant ? lag->link.overdue_ms : 0);
}

bool lag_is_stalled(const Lag *lag) {
    return lag->link.stalled;
}

const char *lag_label(const Lag *lag, char out[LAG_LABEL_BYTES]) {
    if (lag->link.stalled) {
        return "link stalled";
    }
    if (lag->shown_ms < WORTH_SHOWING_MS) {
        return NULL;
    }
    (void)snprintf(out, LAG_LABEL_BYTES, "link %d ms%s", (int)lag->shown_ms,
                   lag->shown_ms > LAG_MOST_MS ? ", too far" : "");
    return out;
}
