/* Plays a song in time with a level. The game says where in the song it is, and the player follows:
 * it jumps after a pause or a restart, and else bends its speed a little, since a sound device's
 * clock never runs at quite the rate of the game's. It touches no device and reads no clock. */
#ifndef AUDIO_SONG_PLAYER_H
#define AUDIO_SONG_PLAYER_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

typedef struct SongPlayer SongPlayer;

/* At `clock_ms` the song should be heard at `song_ms`, and go on from there at `speed`. */
typedef struct {
    double clock_ms;
    double song_ms; /* may be before the song's start or beyond its end */
    double speed;   /* 1 is the song's own; another changes its pitch too */
} SongPlace;

/* Returns NULL if the file cannot be played. */
SongPlayer *song_player_open(const char *path, Error *error);
/* `player` may be NULL. */
void song_player_close(SongPlayer *player);

/* From 0 to 100. */
void song_player_set_volume(SongPlayer *player, int32_t volume);
/* Call it again as the run goes on: if it is not called for a second, the song stops. */
void song_player_follow(SongPlayer *player, SongPlace place);
/* Fades the song out. */
void song_player_rest(SongPlayer *player);
bool song_player_is_sounding(const SongPlayer *player);
/* Adds the song to stereo frames at SOUND_RATE, the first of which will be heard at `clock_ms`. */
void song_player_mix(SongPlayer *player, double clock_ms, int16_t *samples, int32_t frame_count);

#endif
