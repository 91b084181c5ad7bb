/* How a player's verdict on a level moves their target difficulty (Kocur 2021). Targets are in
 * thousandths, from 0 to 1000. A target is the share of attempts that should be lost, so 500 is a
 * level of two tries and 900 one of ten. */
#ifndef ADAPT_RATING_H
#define ADAPT_RATING_H

#include <stdbool.h>
#include <stdint.h>

enum { RATING_SKIPPED = 0, RATING_LOWEST = 1, RATING_HIGHEST = 5, FIRST_TARGET_MILLI = 500 };

typedef struct {
    int32_t difficulty; /* 1 too easy, 5 too hard */
    int32_t fun;
} Rating;

/* The next three are the rules of the thesis, which studies and levels of version 1 follow. */

/* Fills in whichever half was skipped, from how the level went. */
Rating rating_complete(Rating given, int32_t deaths, bool won);

/* Both take a complete rating. */
int32_t rating_step_milli(Rating rating);
int32_t rating_next_target_milli(int32_t target_milli, Rating rating);

/* Version 1 of adaptive play aimed at the chance of failing the hardest chunk, and version 2 aims
 * at the tries for the whole level. */
enum { ADAPTIVE_VERSION = 2 };

typedef struct {
    int32_t version;
    int32_t number; /* of the adaptive level, from 1 */
    int32_t target_milli;
    int32_t deaths;
    bool won;
    Rating given; /* either half may be RATING_SKIPPED */
} RatedLevel;

/* Returns the target of the level that follows. The first levels take larger steps. */
int32_t rating_target_after(const RatedLevel *level);

/* Returns the tries that a target asks for, from 1.1 to 20. */
double target_tries(int32_t target_milli);
/* Returns the share of attempts that are lost on a level of this many tries. */
double tries_share_lost(double tries);

#endif
