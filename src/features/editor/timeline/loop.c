#include "features/editor/timeline/loop.h"

#include "base/number.h"

/* The last obstacle can reach this far beyond the end of the stretch. */
#define RUN_OUT (2 * BEAT)

static int64_t position_of(int32_t tick) {
    return OPENING_BEATS * BEAT + tick * TICK;
}

/* Obstacles and coins stand a little after the beat that they belong to. */
static bool is_inside(const LoopCourse *course, int64_t at) {
    const int64_t beat_at = at - rules_of(course->level.layout.physics)->press_lead;
    return beat_at >= position_of(course->range.from) && beat_at < position_of(course->range.to);
}

static void trim(const LoopCourse *course, Chunk *chunk) {
    int32_t kept = 0;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        if (is_inside(course, chunk->rows[i].at)) {
            chunk->rows[kept++] = chunk->rows[i];
        }
    }
    chunk->row_count = kept;
    kept = 0;
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        if (is_inside(course, chunk->coins[i].at)) {
            chunk->coins[kept++] = chunk->coins[i];
        }
    }
    chunk->coin_count = kept;
    chunk->is_checkpoint = false;
}

static void lay_ahead(void *self, Track *track, Run *run) {
    LoopCourse *course = self;
    Level *level = &course->level;
    const int64_t end = position_of(course->range.to);
    Chunk chunk;
    while (level->layout.at < min_i64(end, run->at + TRACK_AHEAD) && level_next(level, &chunk)) {
        if (level->layout.at > position_of(course->range.from)) {
            trim(course, &chunk);
            chunk_add_to_track(&chunk, track);
        }
    }
    track->finish_at = end + RUN_OUT;
}

static void begin(void *self, Track *track, Run *run) {
    LoopCourse *course = self;
    const Outline *outline = course->outline;
    const int32_t from = course->range.from;
    course->level = level_start(course->template);
    course->level.goal = (Goal){GOAL_CHUNKS, outline->chunk_count};
    *run = run_start(template_physics(course->template),
                     outline->chunks[outline_chunk_at(outline, from)].bpm_milli);
    run->at = position_of(from) - OPENING_BEATS * BEAT;
    run->lane = run->slide_from = outline_lane_at(outline, from);
    lay_ahead(course, track, run);
}

static void ignore(void *self, Track *track, Run *run, uint32_t happened) {
    (void)self;
    (void)track;
    (void)run;
    (void)happened;
}

Course loop_course(LoopCourse *state) {
    static const CourseOps OPS = {
        .begin = begin, .tick = lay_ahead, .happen = ignore, .tick_ms = 1000};
    return (Course){&OPS, state};
}
