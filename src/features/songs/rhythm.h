/* What a song or a chart offers to a level: its beats, its sections and the moments that could
 * become notes. Times are in seconds from the start of the audio. */
#ifndef FEATURES_SONGS_RHYTHM_H
#define FEATURES_SONGS_RHYTHM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "audio/song_file.h"

enum { SONG_MOST_MINUTES = 15 };

/* The way that an accent suggests moving: a chart's arrow, or the character of a sound. */
typedef enum {
    DIRECTION_LEFT,
    DIRECTION_DOWN,
    DIRECTION_UP,
    DIRECTION_RIGHT,
    DIRECTION_COUNT
} Direction;

typedef struct {
    double seconds;
    double length;   /* how long the sound or the hold lasts; 0 for a tap */
    double strength; /* about 1 for the accents that stand out most */
    Direction direction;
} Accent;

typedef struct {
    double seconds;
    int32_t place_in_bar; /* 0 for the first beat of a bar */
} Beat;

enum { SECTION_IS_NEW = -1 };

typedef struct {
    int32_t first_beat;
    int32_t beat_count;
    int32_t repeats; /* the earlier section that comes back here, or SECTION_IS_NEW */
    double loudness; /* from 0 to 1, the loudest section of the song */
} SongSection;

typedef struct {
    Beat *beats; /* one more than `beat_count`: the last is where the last beat ends */
    int32_t beat_count;
    Accent *accents; /* in order of time */
    int32_t accent_count;
    SongSection *sections; /* they cover all the beats */
    int32_t section_count;
    /* A chart's times are exact. A song's were heard, and are moved onto the beat's grid. */
    bool is_exact;
    bool has_given_tempo; /* by a chart or a hint, so a level keeps it if it can */
    double confidence;    /* from 0 to 1: how clearly the beat was heard */
    char title[SONG_TEXT_BYTES];
    char artist[SONG_TEXT_BYTES];
    char credit[SONG_TEXT_BYTES];     /* who wrote the chart */
    char audio_name[SONG_TEXT_BYTES]; /* a chart's song, relative to the chart */
} Rhythm;

/* What someone who knows the music says about it. */
typedef struct {
    double bpm; /* 0 unless given */
    bool has_offset;
    double offset;     /* a song's: when any bar starts. A chart's: when its beat 0 falls. */
    const char *chart; /* the difficulty to take from a file of several; NULL for the fullest */
} RhythmHints;

/* The tempo of the middle beat, by length. */
double rhythm_usual_bpm(const Rhythm *rhythm);
void rhythm_free(Rhythm *rhythm);

#endif
