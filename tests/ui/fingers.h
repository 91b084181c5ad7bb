/* What a simulated player means to do in a level: each best press, off by a seeded error. The times
 * are those of the picture, so the same list can be played over any link. */
#ifndef UI_FINGERS_H
#define UI_FINGERS_H

#include "game/level/template.h"
#include "sim/keyboard.h"

enum { FINGERS_MOST_STROKES = 1024 };

typedef struct {
    KeyStroke strokes[FINGERS_MOST_STROKES]; /* in order of time */
    int32_t count;
} Fingers;

void fingers_plan(Fingers *fingers, const Template *level, KeyTiming timing, double spread_ms,
                  uint64_t seed);

#endif
