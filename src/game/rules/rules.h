/* The versions of the rules. Replays and boards store a version, so a row of RULES never changes:
 * any change to what a run does with given inputs is a new row. */
#ifndef GAME_RULES_RULES_H
#define GAME_RULES_RULES_H

#include <stdbool.h>
#include <stdint.h>

#include "game/rules/action.h"

/* An index into RULES. Files store the version, which is one more. */
typedef enum { RULES_1, RULES_2, RULES_COUNT } RulesId;

/* FEEL_HEAVY rises and falls faster; studies use it to see whether skill carries over. */
typedef enum { FEEL_STANDARD, FEEL_HEAVY, FEEL_COUNT } Feel;

/* A held jump eases up to its full height and stays there. Let go, it falls from rest. */
typedef struct {
    int64_t rise;    /* the track that it takes to reach full height */
    int64_t gravity; /* height lost in the first beat of a fall */
} Arc;

typedef struct {
    int64_t length;
    int64_t hold;  /* the ideal hold, where presses are on the beat; 0 for a tap */
    bool has_wire; /* see WIRE_FROM */
} CellShape;

/* Lengths are track distances. */
typedef struct {
    int32_t version;
    /* It has this many of the first actions and cells; later ones belong to later versions. */
    int32_t action_count;
    int32_t cell_count;
    CellShape cells[CELL_COUNT];
    /* Above 0, presses are on the beat: every cell's ideal press is this far before its front. */
    int64_t press_lead;
    int64_t downbeat_at; /* where on the track the music's beats fall, within each beat */

    /* A sliding runner is in both lanes from `slide_touch` until `slide_clear`. */
    int64_t slide_touch;
    int64_t slide_clear;
    int64_t slide_length;

    Arc arcs[FEEL_COUNT];
    int32_t jump_height;
    int64_t jump_hang; /* a jump that is let go sooner stops rising, but only falls from here */
    int64_t jump_least_hold;
    int64_t jump_most_hold;
    int64_t duck_least_hold;
    int64_t duck_most_hold;
    int64_t duck_tail; /* a duck stays down this long after its release */
    bool slide_ends_duck;
} Rules;

extern const Rules RULES[RULES_COUNT];

/* What a run is played under. Runs, rows and moves each carry a copy, so it is kept small. A zeroed
 * one means rules 1 with the standard feel. */
typedef struct {
    uint8_t rules; /* a RulesId */
    uint8_t feel;  /* a Feel */
    /* A level's own figures. 0 leaves each as the rules have it. */
    int16_t jump_height;
    int16_t jump_most_milli; /* thousandths of a beat */
    int16_t duck_most_milli;
} Physics;

#define PHYSICS_1 ((Physics){.rules = RULES_1})
#define PHYSICS_2 ((Physics){.rules = RULES_2})

static inline const Rules *rules_of(Physics physics) {
    return &RULES[physics.rules];
}

static inline bool physics_equal(Physics a, Physics b) {
    return a.rules == b.rules && a.feel == b.feel && a.jump_height == b.jump_height &&
           a.jump_most_milli == b.jump_most_milli && a.duck_most_milli == b.duck_most_milli;
}

static inline bool is_on_the_beat(Physics physics) {
    return rules_of(physics)->press_lead > 0;
}

static inline int64_t cell_length(Physics physics, Cell cell) {
    return rules_of(physics)->cells[cell].length;
}

static inline bool cell_has_wire(Physics physics, Cell cell) {
    return rules_of(physics)->cells[cell].has_wire;
}

#endif
