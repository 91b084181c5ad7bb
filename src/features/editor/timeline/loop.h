/* A course of just one stretch of a format 2 level, after a bar to get ready in. */
#ifndef FEATURES_EDITOR_TIMELINE_LOOP_H
#define FEATURES_EDITOR_TIMELINE_LOOP_H

#include "features/editor/model/outline.h"
#include "game/course.h"

typedef struct {
    const Template *template;
    const Outline *outline;
    TickRange range;
    Level level; /* the course's own */
} LoopCourse;

/* `state` and what it points to must outlive the course. */
Course loop_course(LoopCourse *state);

#endif
