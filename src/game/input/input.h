/* What the rules are told about the keys. A run is a function of its level and these, so they are
 * also what a replay stores. */
#ifndef GAME_INPUT_INPUT_H
#define GAME_INPUT_INPUT_H

#include <stdint.h>

#include "game/rules/action.h"

typedef enum {
    /* Down until INPUT_UP. */
    INPUT_DOWN,
    INPUT_UP,
    /* Pressed; for `unsure_ms` nobody can know whether it is still down. */
    INPUT_TAP,
    /* Known to be held, and counted as down for `down_ms` more. */
    INPUT_REPEAT,
    /* Either an INPUT_TAP or the only repeat of a hold. The rules pick the kinder reading. */
    INPUT_DOUBT,
    /* Starts a hold, or ends the one in progress. */
    INPUT_TOGGLE,
    INPUT_KIND_COUNT
} InputKind;

typedef struct {
    int64_t at_ms;
    GameKey key;
    InputKind kind;
    int32_t unsure_ms;
    int32_t down_ms;
    int32_t guess_ms; /* after a repeat, the best guess at the release; the rules ignore it */
} Input;

enum { INPUT_QUEUE_SIZE = 64 };

/* Oldest first. */
typedef struct {
    Input items[INPUT_QUEUE_SIZE];
    int32_t count;
} InputQueue;

/* Makes `earlier` cover `later` too, if both are repeats of one unbroken hold. */
bool input_merge(Input *earlier, const Input *later);

#endif
