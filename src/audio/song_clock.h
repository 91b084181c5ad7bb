/* Finds a run's place in its level's song. */
#ifndef AUDIO_SONG_CLOCK_H
#define AUDIO_SONG_CLOCK_H

#include "audio/song_player.h"
#include "game/level/tempo_map.h"
#include "game/rules/run.h"

typedef struct {
    TempoMap map;
    double offset_ms; /* added to the level's clock to give the song's */
    /* An attempt from a later chunk leads in with empty beats at that chunk's tempo. This is where
     * they end. */
    int64_t lead_in_end;
    int64_t last_run_ms;
} SongClock;

SongClock song_clock_of(const Template *level);
void song_clock_free(SongClock *clock);
/* Where the song is for a run, which is shown at `clock_ms`. Call it for every frame. A run that is
 * slower than its level, as in practice, slows the song. */
SongPlace song_clock_place(SongClock *clock, const Run *run, double clock_ms);

#endif
