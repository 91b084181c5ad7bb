/* The first step of listening to a song. It turns the samples, as they are decoded, into a few
 * numbers for every 5 ms and every 100 ms, and the later steps work on those alone. */
#ifndef FEATURES_SONGS_LISTEN_HEARING_H
#define FEATURES_SONGS_LISTEN_HEARING_H

#include <stdbool.h>
#include <stdint.h>

#include "audio/song_file.h"
#include "base/error.h"

typedef enum { REGISTER_LOW, REGISTER_MIDDLE, REGISTER_HIGH, REGISTER_COUNT } Register;

enum { FRAMES_PER_SLICE = 20, SLICE_PITCHES = 60, SLICE_BANDS = 8 };

/* About 5 ms of sound. */
typedef struct {
    float rise[REGISTER_COUNT]; /* how sharply each register has just got louder */
    float power;
} HeardFrame;

/* About 100 ms of sound, measured finely enough to tell pitches apart. */
typedef struct {
    float pitches[SLICE_PITCHES]; /* the amplitude of the tone at each semitone from C2 up */
    float bands[SLICE_BANDS];     /* the power in each octave from 40 Hz up */
} HeardSlice;

typedef struct {
    SongInfo info;
    double frame_seconds; /* frame N tells of the moment N * frame_seconds */
    HeardFrame *frames;
    int32_t frame_count;
    HeardSlice *slices; /* slice N is centred on frame N * FRAMES_PER_SLICE */
    int32_t slice_count;
    /* For each frame, how much a sound starts there, compared with the seconds around it. */
    float *onsets;
    int32_t first_frame; /* the first and last in which anything can be heard */
    int32_t last_frame;
} Hearing;

/* A song that is being decoded. A screen does that in steps, to stay alive meanwhile. */
typedef struct Listener Listener;

/* Returns NULL for a file that is not audio or says that it is too long. */
Listener *listener_start(const char *path, Error *error);
/* A few milliseconds of work. Returns false once there is no more. */
bool listener_step(Listener *listener);
/* How much is done, from 0 to 1. */
double listener_share(const Listener *listener);
/* Does what is left, and frees the listener. Fails for a song that is silent, too short, too long
 * or cut short. */
bool listener_finish(Listener *listener, Hearing *hearing, Error *error);
/* `listener` may be NULL. */
void listener_cancel(Listener *listener);

void hearing_free(Hearing *hearing);

/* The frame or slice nearest to a time, within the song. */
int32_t hearing_frame_at(const Hearing *hearing, double seconds);
int32_t hearing_slice_at(const Hearing *hearing, double seconds);
/* The strongest onset within 15 ms of a time. */
double hearing_onset_near(const Hearing *hearing, double seconds);
/* Whether a sound starts at this frame, and no stronger one within 15 ms. */
bool hearing_is_onset(const Hearing *hearing, int32_t frame);

#endif
