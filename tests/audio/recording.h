/* Recorded sound for tests: to and from a WAV file, and the moments at which sounds start in it. */
#ifndef AUDIO_RECORDING_H
#define AUDIO_RECORDING_H

#include <stdint.h>

/* 16-bit stereo at SOUND_RATE, in the CPU's byte order. */
typedef struct {
    int16_t *samples; /* owned */
    int32_t frame_count;
} Recording;

enum { RECORDING_WAV_HEADER = 44 };

void recording_write_wav(const Recording *recording, const char *path);
/* Empty if there is no such file. */
Recording recording_read(const char *path, int32_t header_bytes);

/* From 0 to 1. */
double recording_loudness(const Recording *recording, double from_ms, double to_ms);

/* Where the sound's energy leaps, in milliseconds. Returns how many. */
int32_t recording_onsets(const Recording *recording, double *onsets_ms, int32_t capacity);

#endif
