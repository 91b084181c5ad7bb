/* A course is where a run's track comes from and how it is scored: a level, or a mode. It is only
 * ever called with the confirmed run, at moments that follow from the inputs alone, so that what it
 * does is the same at any frame rate and in a replay. */
#ifndef GAME_COURSE_H
#define GAME_COURSE_H

#include <stdint.h>

#include "game/level/level.h"
#include "game/rules/run.h"

typedef struct {
    /* Starts an attempt on an empty track: sets the run and lays the first stretch. */
    void (*begin)(void *self, Track *track, Run *run);
    /* At every multiple of `tick_ms`. It keeps TRACK_AHEAD laid. */
    void (*tick)(void *self, Track *track, Run *run);
    /* After each of run_advance's Happened flags. It may revive a hit run, or end a run. */
    void (*happen)(void *self, Track *track, Run *run, uint32_t happened);
    /* For bank, boost and fire. May be NULL. */
    void (*command)(void *self, Track *track, Run *run, GameKey key);
    int32_t tick_ms;
} CourseOps;

typedef struct {
    const CourseOps *ops;
    void *self;
} Course;

typedef struct {
    const Template *template;
    Level level;
    /* Where the attempt starts; 0 for the whole level. What comes before counts as passed. */
    int32_t first_chunk;
    /* Ends the attempt after `first_chunk`, to try that chunk by itself. */
    bool one_chunk;
    /* Unless 0, this is practice: every chunk is a checkpoint, and the tempo is this share of the
     * level's. The track is laid in beats, so it is the same at any speed. */
    int32_t practice_percent;
} LevelCourse;

/* `state` and its template must outlive the course. */
Course level_course(LevelCourse *state);
/* Makes the next attempt start at another chunk, such as a checkpoint. Returns false, and does
 * nothing, unless the course came from level_course. */
bool course_start_at(Course course, int32_t first_chunk);

#endif
