/* The generator: picks a verse and a chorus from a template's seed, then repeats and grows them.
 * Stored seeds depend on every draw made here; a change needs a new row of GENERATORS. */
#ifndef GAME_LEVEL_COMPOSER_H
#define GAME_LEVEL_COMPOSER_H

#include <stdint.h>

#include "base/rng.h"
#include "game/level/template.h"

/* One version of the generator. */
typedef struct {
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
