/* All that it takes to run an attempt again, and a player for it. */
#ifndef GAME_REPLAY_H
#define GAME_REPLAY_H

#include <stddef.h>
#include <stdint.h>

#include "game/match.h"

/* A place in the table of modes of game/mode.h. Only a mode's name is ever stored. */
typedef int32_t Mode;
enum { MODE_LEVEL = 0 };

typedef struct {
    int32_t rules;
    Mode mode;
    Template level;      /* owned; for a mode, its name, seed and look */
    int32_t first_chunk; /* of a level */
    int32_t *setup;      /* owned; whatever else a mode needs to lay the same track again */
    size_t setup_count;
    KeyTiming timing;
    Input *inputs; /* owned */
    size_t input_count;
    int64_t end_ms;
    uint32_t check;
} Replay;

/* Of a match that keeps a journal, as far as it is confirmed. Copies what it needs. */
Replay replay_of(const Match *match, Mode mode, const Template *level);
void replay_free(Replay *replay);

/* Feeds the replay to a match begun on its course, up to `now_ms`. `next` starts at 0. Returns
 * false once the replay is over. */
bool replay_play(const Replay *replay, Match *match, size_t *next, int64_t now_ms);

/* After the last replay_play: whether the match ended as the recorded one did. */
bool replay_matches(const Replay *replay, const Match *match);

#endif
