/* The messages that explain a run of Rush as it goes. */
#ifndef FEATURES_RUSH_SCREEN_WORDS_H
#define FEATURES_RUSH_SCREEN_WORDS_H

#include "features/rush/screen/progress.h"
#include "ui/play/play.h"

enum { RUSH_LOW_CLOCK_MS = 6000, RUSH_GAIN_BYTES = 64 };

/* What the frame points at. */
typedef struct {
    char message[160];
    char hint[192];
} RushWords;

/* Sets the frame's message and hint. `pupil` is the progress of a person at the keys, who is shown
 * each key until they have used it a few times; it is NULL for a watcher. */
void rush_words_set(PlayFrame *frame, RushWords *words, const Rush *rush,
                    const RushProgress *pupil);

/* "+340 score, +6.2 s". Returns `out`. */
const char *rush_words_gain(char out[RUSH_GAIN_BYTES], const Rush *rush, int64_t points,
                            int32_t time_ms);

#endif
