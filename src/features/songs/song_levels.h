/* The levels that the Music screen makes. Each is kept among the player's saved levels, so that the
 * same song at the same pace is the same level next time, with the same leaderboard. */
#ifndef FEATURES_SONGS_SONG_LEVELS_H
#define FEATURES_SONGS_SONG_LEVELS_H

#include "game/level/template.h"
#include "ui/app.h"

typedef enum { PACE_GENTLE, PACE_STEADY, PACE_HARD, PACE_WILD, PACE_COUNT } Pace;

typedef struct {
    const char *name;
    const char *promise;
    double restarts_per_minute;
} PaceInfo;

extern const PaceInfo PACES[PACE_COUNT];

/* Opens the level that is kept for this song, or composes one behind a progress bar. Returns false,
 * having said why, if there is none. Else the caller frees it. */
bool song_level_get(App *app, const char *song_path, Pace pace, bool composes_again,
                    Template *level);

#endif
