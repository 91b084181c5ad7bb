#include "game/ghost.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/mode.h"

#define SAMPLE_STEP (BEAT / 16)
#define GAP_SETTLES_IN (BEAT / 8)
/* A ghost that is level on points is drawn a little ahead, so that the runner does not cover it. */
#define LEVEL_LEAD (BEAT / 3)
#define LEAST_LEAD (-BEAT / 4)
#define MOST_LEAD (3 * BEAT / 2)
#define LEAD_FOR_A_POINT (BEAT / 100)

/* Over an hour of play. A longer run's ghost stops there. */
enum { MOST_SAMPLES = 1 << 18 };
/* The ghost gains or loses at most a beat in this many. */
enum { BEATS_TO_GAIN_ONE = 5 };

static GhostSample sample_of(const Run *run) {
    const Pose pose = run_pose(run);
    return (GhostSample){.score = (int32_t)min_i64(run->score, INT32_MAX),
                         .rows = run->tally.rows,
                         .lane_milli = (int16_t)pose.lane_milli,
                         .height = (int16_t)pose.height,
                         .lean = (int8_t)pose.lean,
                         .stance = (uint8_t)pose.stance};
}

static void record(GhostTrace *trace, const Replay *replay, Match *match) {
    const Run *run = &match->run;
    size_t next_input = 0;
    bool has_more = true;
    trace->from = run->at;
    trace->samples = memory_new(MOST_SAMPLES, sizeof *trace->samples);
    trace->samples[trace->count++] = sample_of(run);
    while (has_more && run->status == RUN_GOING && trace->count < MOST_SAMPLES) {
        const int64_t at = trace->from + (int64_t)trace->count * SAMPLE_STEP;
        has_more = replay_play(replay, match, &next_input,
                               run->now_ms + run_ms_until(run, &match->track, at));
        trace->samples[trace->count++] = sample_of(run);
    }
    replay_play(replay, match, &next_input, replay->end_ms);
    GhostSample *all = trace->samples;
    trace->samples = memory_copy(all, trace->count, sizeof *all);
    free(all);
}

GhostTrace ghost_trace_of(const Replay *replay) {
    GhostTrace trace = {.is_whole = replay->first_chunk == 0};
    const ModeStart start = mode_start_of(replay);
    Course course;
    if (replay->mode != MODE_LEVEL || !mode_open(&start, &course, NULL)) {
        return trace;
    }
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, course, hold_tracker(replay->timing, false), NULL);
    record(&trace, replay, match);
    if (!replay_matches(replay, match)) {
        ghost_trace_free(&trace);
    }
    free(match);
    mode_close(MODE_LEVEL, &course);
    return trace;
}

void ghost_trace_free(GhostTrace *trace) {
    free(trace->samples);
    *trace = (GhostTrace){0};
}

static int64_t end_of(const GhostTrace *trace) {
    return trace->from + ((int64_t)trace->count - 1) * SAMPLE_STEP;
}

static const GhostSample *sample_at(const GhostTrace *trace, int64_t at) {
    return &trace->samples[(clamp_i64(at, trace->from, end_of(trace)) - trace->from) / SAMPLE_STEP];
}

static Pose pose_at(const GhostTrace *trace, int64_t at) {
    at = clamp_i64(at, trace->from, end_of(trace));
    const GhostSample *before = sample_at(trace, at);
    const GhostSample *after = sample_at(trace, at + SAMPLE_STEP);
    const int64_t past = (at - trace->from) % SAMPLE_STEP;
    return (Pose){
        .at = at,
        .lane_milli = before->lane_milli +
                      (int32_t)((after->lane_milli - before->lane_milli) * past / SAMPLE_STEP),
        .height = before->height + (int32_t)((after->height - before->height) * past / SAMPLE_STEP),
        .lean = before->lean,
        .stance = (Stance)before->stance,
    };
}

GhostRace ghost_race_begin(const GhostTrace *trace, const Run *run, bool is_whole) {
    return (GhostRace){.trace = trace,
                       .counts_from = max_i64(run->at, trace->from) + OPENING_BEATS * BEAT,
                       .is_counting = is_whole && trace->is_whole,
                       .new_gap_at = run->at,
                       .lead = LEVEL_LEAD,
                       .last_at = run->at};
}

static void follow_points(GhostRace *race, const Run *run) {
    const GhostSample *ghost = sample_at(race->trace, run->at);
    const int64_t gap = ghost->score - run->score;
    if (gap != race->new_gap) {
        race->new_gap = gap;
        race->new_gap_at = run->at;
    }
    if (run->at - race->new_gap_at < GAP_SETTLES_IN || ghost->rows != run->tally.rows) {
        return;
    }
    if (!race->is_counting && run->at >= race->counts_from) {
        race->is_counting = true;
        race->handicap = gap;
    }
    race->gap = race->is_counting ? gap - race->handicap : 0;
}

bool ghost_race_follow(GhostRace *race, const Run *run, Pose *pose) {
    const GhostTrace *trace = race->trace;
    if (trace->count == 0 || run->at < trace->from || run->at > end_of(trace) + BEAT / 2) {
        return false;
    }
    follow_points(race, run);
    const int64_t wanted =
        clamp_i64(LEVEL_LEAD + race->gap * LEAD_FOR_A_POINT, LEAST_LEAD, MOST_LEAD);
    const int64_t step = max_i64(0, run->at - race->last_at) / BEATS_TO_GAIN_ONE;
    race->lead = clamp_i64(wanted, race->lead - step, race->lead + step);
    race->last_at = run->at;
    *pose = pose_at(trace, run->at + race->lead);
    return true;
}
