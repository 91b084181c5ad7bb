#include "ui/lag.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum {
    /* From 9.5, OpenSSH sends keys only every 20 ms. That is 10 ms on average even from the next
     * room, so over SSH a shorter round trip than LAG_LOCAL_MS counts too. */
    REMOTE_LEAST_MS = 5,
    JUMP_MS = 60, /* a larger change is a new route and is followed at once */
    STEER_EVERY_MS = 16,
    WORTH_SHOWING_MS = 30,
    SHOWN_STEP_MS = 10,
    STEADY_MIDDLE_MS = 80, /* half of a steady series is further off than this, */
    STEADY_MOST_MS = 40,   /* and three quarters further than this */
    MOST_VERDICTS = 2,
    /* mosh's batches are a third of the whole lag apart. Moving a press by a sixteenth of the lag
     * gives simulated players back about what the batches cost them. */
    MOSH_LAG_PER_BLUR = 16,
    ROWS_NEAR = 3,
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
    const int32_t trip_ms = max_i32(link.round_trip_ms, link.assumed_ms);
    lag->link = link;
    const int32_t least_ms = link.is_remote ? REMOTE_LEAST_MS : LAG_LOCAL_MS;
    steer(lag, trip_ms < least_ms ? 0 : min_i32(trip_ms, LAG_MOST_MS), now_ms);
    if (abs(trip_ms - lag->shown_ms) > SHOWN_STEP_MS + link.jitter_ms) {
        lag->shown_ms = (trip_ms + SHOWN_STEP_MS / 2) / SHOWN_STEP_MS * SHOWN_STEP_MS;
    }
}

int64_t lag_stroke_ms(const Lag *lag, int64_t arrival_ms) {
    const int32_t late_ms = lag->rewind_ms > 0 ? lag->link.late_ms : 0;
    return arrival_ms - min_i32(lag->rewind_ms + late_ms, LAG_MOST_MS);
}

static int32_t blur_ms(const Lag *lag) {
    const char *go_between = lag->link.go_between;
    const bool is_mosh = go_between != NULL && strcmp(go_between, GO_BETWEEN_MOSH) == 0;
    return is_mosh ? lag->rewind_ms / MOSH_LAG_PER_BLUR : 0;
}

/* How long after `at_ms` the nearest ideal press comes; 0 if there is no note near. */
static int64_t until_nearest_note_ms(const Match *match, int64_t at_ms) {
    const Run *run = &match->run;
    int64_t nearest_ms = INT64_MAX;
    for (int32_t index = run->next_row; index < run->next_row + ROWS_NEAR; index++) {
        const Row *row = track_row(&match->track, index);
        if (row != NULL && row->action != ACTION_NONE) {
            const int64_t ideal = row_action_press_at(row, row->action);
            const int64_t until_ms = run->now_ms + (ideal - run->at) / run->bpm_milli - at_ms;
            nearest_ms = llabs(until_ms) < llabs(nearest_ms) ? until_ms : nearest_ms;
        }
    }
    return nearest_ms == INT64_MAX ? 0 : nearest_ms;
}

void lag_pass_stroke(const Lag *lag, Match *match, GameKey key, Stroke stroke, int64_t arrival_ms) {
    int64_t at_ms = lag_stroke_ms(lag, arrival_ms);
    const int32_t most_ms = blur_ms(lag);
    if (most_ms > 0 && key <= GAME_KEY_DUCK && hold_state(&match->tracker, key, at_ms) == HOLD_UP) {
        at_ms += clamp_i64(until_nearest_note_ms(match, at_ms), -most_ms, most_ms);
    }
    match_stroke(match, key, stroke, at_ms);
}

int64_t lag_heard_ms(const Lag *lag, int64_t now_ms) {
    const bool is_distant = lag->rewind_ms > 0 || lag->link.overdue_ms > LAG_LOCAL_MS;
    return now_ms - lag->rewind_ms - blur_ms(lag) - (is_distant ? lag->link.overdue_ms : 0);
}

bool lag_is_stalled(const Lag *lag) {
    return lag->link.stalled;
}

const char *lag_label(const Lag *lag, char out[LAG_LABEL_BYTES]) {
    if (lag->link.stalled) {
        return "link stalled";
    }
    if (lag->link.is_lag_unknown) {
        return "Ctrl-T measures lag";
    }
    if (lag->shown_ms < WORTH_SHOWING_MS) {
        return NULL;
    }
    (void)snprintf(out, LAG_LABEL_BYTES, "%s %d ms%s",
                   lag->link.assumed_ms > lag->link.round_trip_ms ? "lag" : "link",
                   (int)lag->shown_ms, lag->shown_ms > LAG_MOST_MS ? ", too far" : "");
    return out;
}

bool lag_may_be_hidden(LinkStatus link) {
    return link.go_between != NULL || link.distance_ms < LAG_LOCAL_MS;
}

int32_t lateness_add(Lateness *lateness, int64_t late_ms) {
    double *sorted = lateness->late_ms;
    sorted[lateness->count++] = (double)clamp_i64(late_ms, -LAG_MOST_GIVEN_MS, LAG_MOST_GIVEN_MS);
    if (lateness->count < LATENESS_PRESSES) {
        return 0;
    }
    lateness->count = 0;
    qsort(sorted, LATENESS_PRESSES, sizeof *sorted, compare_doubles);
    const int32_t quarter = LATENESS_PRESSES / 4;
    const int32_t middle_ms = (int32_t)sorted[LATENESS_PRESSES / 2];
    const double nearest_ms =
        middle_ms > 0 ? sorted[quarter] : -sorted[LATENESS_PRESSES - 1 - quarter];
    if (abs(middle_ms) < STEADY_MIDDLE_MS || nearest_ms < STEADY_MOST_MS ||
        lateness->verdicts == MOST_VERDICTS) {
        return 0;
    }
    lateness->verdicts++;
    return middle_ms / SHOWN_STEP_MS * SHOWN_STEP_MS;
}
