/* Composes a file for a test, and reads the level back as the times of its presses in the song. */
#ifndef FEATURES_SONGS_COMPOSED_H
#define FEATURES_SONGS_COMPOSED_H

#include "features/songs/compose.h"
#include "sim/forecast.h"

typedef struct {
    Composition composition;
    Forecast forecast;
} Composed;

/* For `average` with exact input. The request needs no evaluator. The test fails unless the level
 * is made, opens again once it is saved, and is beatable. */
Composed composed_from(ComposeRequest request);
/* The test fails unless the file is refused with a message that has these words. */
void composed_refuses(ComposeRequest request, const char *words);
double composed_press_seconds(const Composed *composed, size_t obstacle);
void composed_free(Composed *composed);

#endif
