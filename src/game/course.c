#include "game/course.h"

#include <stddef.h>

#include "base/number.h"

static int32_t slowed(const LevelCourse *course, int32_t bpm_milli) {
    const int32_t percent = course->practice_percent > 0 ? course->practice_percent : 100;
    return (int32_t)((int64_t)bpm_milli * percent / 100);
}

static void fit_for_practice(const LevelCourse *course, Chunk *chunk) {
    chunk->has_stretch = true;
    chunk->is_checkpoint = true;
    for (int32_t i = 0; i < chunk->tempo_count; i++) {
        chunk->tempos[i].bpm_milli = slowed(course, chunk->tempos[i].bpm_milli);
    }
    for (int32_t i = 0; i < chunk->row_count; i++) {
        chunk->rows[i].bpm_milli = slowed(course, chunk->rows[i].bpm_milli);
    }
}

static void lay_ahead(void *self, Track *track, Run *run) {
    LevelCourse *course = self;
    Level *level = &course->level;
    while (level->finish_at == 0 && level->layout.at < run->at + TRACK_AHEAD) {
        Chunk chunk;
        if (level_next(level, &chunk)) {
            if (course->practice_percent > 0) {
                fit_for_practice(course, &chunk);
            }
            chunk_add_to_track(&chunk, track);
        }
        if (course->one_chunk && level->finish_at == 0) {
            /* A timed chunk's last obstacle can reach almost two beats beyond its end. */
            level->finish_at = chunk.end + (chunk.has_stretch ? 2 : 1) * BEAT;
        }
    }
    track->finish_at = level->finish_at;
}

/* A chunk beyond the level's end means its last. */
static void skip_to_first_chunk(LevelCourse *course, Run *run) {
    Level *level = &course->level;
    Level ahead = *level;
    Chunk chunk;
    for (int32_t index = 0; index <= course->first_chunk && course->first_chunk > 0; index++) {
        const Level before = ahead;
        if (!level_next(&ahead, &chunk)) {
            break;
        }
        *level = before;
    }
    run->at = level->layout.at - OPENING_BEATS * BEAT;
    run->lane = run->slide_from = level->layout.lane;
    run->tally = run->skipped = level->expected;
    run->skipped_ms = max_i64(0, level->clock.ms - OPENING_BEATS * BEAT / level->bpm_milli);
    run->bpm_milli = course->first_chunk > 0 ? level_opening_bpm_milli(level) : level->bpm_milli;
}

static void begin(void *self, Track *track, Run *run) {
    LevelCourse *course = self;
    course->level = level_start(course->template);
    *run = run_start(template_physics(course->template), course->template->bpm_milli);
    run->lives = course->template->lives;
    run->full_lives = course->template->lives;
    skip_to_first_chunk(course, run);
    run->bpm_milli = slowed(course, run->bpm_milli);
    lay_ahead(course, track, run);
}

static Tally tally_if_all_passed(const Track *track, const Run *run) {
    Tally tally = run->tally;
    for (int32_t index = run->next_coin; index < track->coin_count; index++) {
        tally.coins += !track_coin(track, index)->is_off_route;
    }
    for (int32_t index = run->next_row; index < track->row_count; index++) {
        const Row *row = track_row(track, index);
        tally_add_row(&tally, row, row->action);
    }
    return tally;
}

static void happen(void *self, Track *track, Run *run, uint32_t happened) {
    LevelCourse *course = self;
    if (happened == HAPPENED_HIT) {
        run_use_life(run, track);
    }
    const Row *passed = happened == HAPPENED_PASS ? track_row(track, run->next_row - 1) : NULL;
    const bool off_plan = happened == HAPPENED_COIN_MISSED || (passed != NULL && passed->is_choice);
    if (off_plan && !course->one_chunk) {
        level_expect(&course->level, tally_if_all_passed(track, run));
        lay_ahead(course, track, run);
    }
}

static const CourseOps LEVEL_OPS = {begin, lay_ahead, happen, NULL, 1000};

Course level_course(LevelCourse *state) {
    return (Course){&LEVEL_OPS, state};
}

bool course_start_at(Course course, int32_t first_chunk) {
    if (course.ops != &LEVEL_OPS) {
        return false;
    }
    LevelCourse *state = course.self;
    state->first_chunk = first_chunk;
    return true;
}
