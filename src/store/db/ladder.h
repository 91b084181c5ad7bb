/* A player's adaptive levels, one rung each. The newest is their next level for as long as it is
 * open; once it has ended, its rating gives the target of the one that follows. */
#ifndef STORE_DB_LADDER_H
#define STORE_DB_LADDER_H

#include "adapt/rating.h"
#include "store/db/results.h"

typedef enum { RUNG_OPEN, RUNG_WON, RUNG_GIVEN_UP, RUNG_OUTCOME_COUNT } RungOutcome;

extern const char *const RUNG_OUTCOME_NAMES[RUNG_OUTCOME_COUNT];

/* A zeroed rung is none. */
typedef struct {
    int32_t number; /* from 1 */
    Template level; /* owned */
    char level_key[LEVEL_KEY_BYTES];
    int32_t target_milli;
    int32_t predicted_milli;
    bool reached;     /* false where no level could hit the target */
    int32_t error_ms; /* of the player's presses until then, on average; 0 if there were none */
    int32_t deaths;
    RungOutcome outcome;
    Rating rating; /* as given: either half may be RATING_SKIPPED */
} Rung;

void rung_free(Rung *rung);
bool rung_is_open(const Rung *rung);
/* The target that the player has while this is their newest rung. */
int32_t rung_target_milli(const Rung *rung);

/* The newest `capacity` rungs, oldest first. Returns how many it wrote; free each. */
int32_t ladder_load(Db *db, PlayerId player, Rung *rungs, int32_t capacity);
int32_t ladder_count(Db *db, PlayerId player);

/* The rest are for use inside a DbWork. Where another copy of the game got there first, what it
 * wrote stands. */
bool ladder_add(Db *db, PlayerId player, const Rung *rung);
/* Counts a death or a win, if that level is the open one. */
bool ladder_note_attempt(Db *db, PlayerId player, const char *level_key, bool won);
/* Takes the outcome and the rating of a rung that has ended. */
bool ladder_end(Db *db, PlayerId player, const Rung *rung);

#endif
