/* Decodes an Ogg, MP3, FLAC, Opus or WAV file in a stream, through libsndfile. */
#ifndef AUDIO_SONG_FILE_H
#define AUDIO_SONG_FILE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

enum { SONG_TEXT_BYTES = 256 };

typedef struct SongFile SongFile;

typedef struct {
    int32_t rate;   /* frames a second */
    int64_t frames; /* as the file claims; 0 if it does not say */
    bool is_cut;    /* the file's own structure shows that its end is missing */
    char title[SONG_TEXT_BYTES];
    char artist[SONG_TEXT_BYTES];
} SongInfo;

/* Returns NULL, with an error that names the path, if the file cannot be played. */
SongFile *song_file_open(const char *path, SongInfo *info, Error *error);
/* Reads up to `count` frames as pairs of left and right samples from -1 to 1, however many channels
 * the file has. Returns how many it read, which is fewer only at the end of what can be decoded. */
int32_t song_file_read(SongFile *song, float *stereo, int32_t count);
bool song_file_seek(SongFile *song, int64_t frame);
/* `song` may be NULL. */
void song_file_close(SongFile *song);

#endif
