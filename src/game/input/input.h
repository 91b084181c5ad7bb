/* What the rules are told about the keys. A run is a function of its level and these, so they are
 * also what a replay stores. */
#ifndef GAME_INPUT_INPUT_H
#define GAME_INPUT_INPUT_H

#include <stdint.h>

#include "base/number.h"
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

/* Far beyond any move, and keeps the spans of a key that is held for days in range. */
enum { INPUT_LONGEST_MERGE_MS = 60000 };

/* Makes `earlier` cover `later` too, if both are repeats of one unbroken hold. */
static inline bool input_merge(Input *earlier, const Input *later) {
    const int64_t gap_ms = later->at_ms - earlier->at_ms;
    if (earlier->kind != INPUT_REPEAT || later->kind != INPUT_REPEAT ||
        earlier->key != later->key || gap_ms > earlier->down_ms ||
        gap_ms > INPUT_LONGEST_MERGE_MS) {
        return false;
    }
    earlier->down_ms = max_i32(earlier->down_ms, (int32_t)gap_ms + later->down_ms);
    earlier->guess_ms = (int32_t)gap_ms + later->guess_ms;
    return true;
}

#endif
