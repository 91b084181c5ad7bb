/* The generator: picks a verse and a chorus from a template's seed, then repeats and grows them.
 * Stored seeds depend on every draw made here; a change needs a new row of GENERATORS. */
#ifndef GAME_LEVEL_COMPOSER_H
#define GAME_LEVEL_COMPOSER_H

#include <stdint.h>

#include "base/rng.h"
#include "game/level/template.h"

/* One version of the generator. */
/* What a generated chunk of format 2 is made from. It depends on nothing else, so that an edit to
 * one chunk changes no other. */
typedef struct {
    const Template *template;
    int32_t phrase;     /* from 0 */
    int32_t ticks;      /* the length asked for, or 0 for the generator's own, in whole bars */
    int32_t first_tick; /* no note may come before this, because of the chunk before */
    int32_t lane;       /* where the runner starts, and must be again at the end */
} PhraseRequest;

typedef struct {
    int32_t format; /* of the templates that may use it */
    /* Format 2: fills in the notes, coins and ticks of a zeroed chunk. It leaves spacing_safe_ticks
     * after the last note. */
    void (*write_phrase)(const PhraseRequest *request, WrittenChunk *chunk);
    const char *(*name_phrase)(int32_t phrase); /* for a chunk with no name of its own */
    /* It draws from this many of the first actions. */
    int32_t action_count;
    /* How often each is drawn when the template's weights are equal. */
    const int32_t *usual_weights;
    /* How hard the second action is right after the first, from 0 to 1000. */
    const int16_t (*pairs)[ACTION_COUNT];
} Generator;

const Generator *generator_of(const Template *template);

typedef struct {
    const Template *template;
    const Generator *generator;
    Rng rng;
    int32_t weights[ACTION_COUNT];
    int32_t chunks_made;
    int32_t verse_size;
    int32_t size;
    Action actions[CHUNK_MAX_NOTES]; /* the verse, then the chorus */
} Composer;

/* The template must outlive the composer. */
Composer composer_start(const Template *template);

/* The next chunk's notes, legal from `lane`. Returns how many. */
int32_t composer_next(Composer *composer, int32_t lane, Note notes[CHUNK_MAX_NOTES]);

#endif
