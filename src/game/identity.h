/* What makes two attempts comparable. A level is identified by everything that shapes its track,
 * and never by its name or its look. */
#ifndef GAME_IDENTITY_H
#define GAME_IDENTITY_H

#include "game/replay.h"

/* The key of a leaderboard, which the caller frees. It spells the content out, because a digest
 * could be made to collide. Keys are stored, so their form must never change. `level` is read only
 * for MODE_LEVEL. */
char *identity_key(Mode mode, const Template *level);
/* The same for any version of a mode. */
char *identity_mode_key(Mode mode, int32_t version);
bool identity_is_same(const Template *a, const Template *b);

#endif
