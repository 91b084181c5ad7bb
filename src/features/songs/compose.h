/* Makes a level from a song or a StepMania chart. */
#ifndef FEATURES_SONGS_COMPOSE_H
#define FEATURES_SONGS_COMPOSE_H

#include "features/songs/arrange/arrange.h"
#include "features/songs/listen/hearing.h"

typedef struct {
    const char *path;
    /* Where the level will be saved, since it names its song relative to itself. NULL stands for a
     * file in the working folder. */
    const char *level_path;
    RhythmHints hints;
    Evaluator *evaluator;
    ArrangeTarget target;
    Listener *listener; /* one that has begun on the song, which this takes over; may be NULL */
} ComposeRequest;

typedef struct {
    Arrangement arrangement;
    bool is_chart;
    double bpm;        /* the usual tempo of the music itself */
    double confidence; /* from 0 to 1: how clearly its beat was heard */
    bool is_steady;
    int32_t section_count;
    bool lacks_song; /* the level names no music file, or one that is not there */
} Composition;

/* A confidence below the first of these is reported as unsure, and one below the second as fairly
 * sure. */
#define COMPOSE_UNSURE_BELOW 0.4
#define COMPOSE_SURE_FROM 0.75

/* Whether the name ends like that of a song or a chart. */
bool compose_takes(const char *path);

/* On success, free `arrangement.level` with template_free. */
bool compose_level(const ComposeRequest *request, Composition *composition, Error *error);

#endif
