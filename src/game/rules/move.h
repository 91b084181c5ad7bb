/* The shape of a slide, a jump and a duck along the track. The run, the picture and the
 * evaluator all use these functions. Lengths are track distances. */
#ifndef GAME_RULES_MOVE_H
#define GAME_RULES_MOVE_H

#include <stdbool.h>
#include <stdint.h>

#include "game/rules/rules.h"

/* A jump pressed this shortly before landing starts on landing. */
#define JUMP_BUFFER (25 * CENTIBEAT)

/* Getting down takes this long, from the ground or in a dive. */
#define DUCK_DOWN (15 * CENTIBEAT)

/* While a key is unsure, its move lasts this much longer than it must, so that it clears visibly.
 */
#define UNSURE_MARGIN (3 * CENTIBEAT)

/* The ideal press leaves this much room on either side. It is about the most that fits when a row
 * follows one beat behind another. */
#define PRESS_ROOM (30 * CENTIBEAT)

typedef enum { MOVE_NONE, MOVE_JUMP, MOVE_DUCK } MoveKind;

typedef struct {
    MoveKind kind;
    Physics physics;
    int64_t at;
    int64_t hold;        /* as far as is known: letting go shortens it */
    int64_t low_at;      /* a duck is down from here */
    int64_t tail;        /* how long a duck stays down after its hold */
    int32_t dive_height; /* a duck that began in the air */
} Move;

/* From `from` up to but not including `to`. */
typedef struct {
    int64_t from;
    int64_t to;
} Span;

static inline bool span_has(Span span, int64_t at) {
    return at >= span.from && at < span.to;
}

MoveKind move_for_key(GameKey key);
int64_t move_least_hold(Physics physics, MoveKind kind);
int64_t move_most_hold(Physics physics, MoveKind kind);

int32_t move_height(const Move *move, int64_t at);
/* Where the runner is upright on the ground again. */
int64_t move_end(const Move *move);
/* Where the move keeps the runner clear of the cell. Empty if it never does. */
Span move_clear_span(const Move *move, Cell cell);
/* Where the runner's head is up at the wire. */
Span move_wire_span(const Move *move);

/* The rest measure a press from the front of the cell, so a press in time is negative. */

/* The last press that gets through; for an open cell, that of the slide into it. */
int64_t move_latest_press(Physics physics, Cell cell);
int64_t move_ideal_press(Physics physics, Cell cell);
/* 0 for a tap. Where presses are on the beat, it is a whole number of beats. */
int64_t move_ideal_hold(Physics physics, Cell cell);
/* The shortest hold that gets through. More than move_most_hold when the press is too early. */
int64_t move_needed_hold(Physics physics, Cell cell, int64_t press);
/* The longest hold that gets through, at most move_most_hold. */
int64_t move_allowed_hold(Physics physics, Cell cell, int64_t press);
/* Whether the ideal press and hold get through with some room, under a level's own physics. */
bool move_can_clear(Physics physics, Cell cell);
/* The shortest hold for which a jump lasts `length`; more than the limit when none does. */
int64_t move_hold_to_land(Physics physics, int64_t length);

#endif
