/* How a player's verdict on a level moves their target difficulty (Kocur 2021). Targets are in
 * thousandths, from 0 to 1000. */
#ifndef ADAPT_RATING_H
#define ADAPT_RATING_H

#include <stdbool.h>
#include <stdint.h>

enum { RATING_SKIPPED = 0, RATING_LOWEST = 1, RATING_HIGHEST = 5, FIRST_TARGET_MILLI = 500 };

typedef struct {
    int32_t difficulty; /* 1 too easy, 5 too hard */
    int32_t fun;
} Rating;

/* Fills in whichever half was skipped, from how the level went. */
Rating rating_complete(Rating given, int32_t deaths, bool won);

/* Both take a complete rating. */
int32_t rating_step_milli(Rating rating);
int32_t rating_next_target_milli(int32_t target_milli, Rating rating);

#endif
