/* Where players have died on a level, beside what was predicted. It names no player. */
#ifndef FEATURES_SOCIAL_STORE_DEATHS_H
#define FEATURES_SOCIAL_STORE_DEATHS_H

#include "base/buffer.h"
#include "sim/observed.h"
#include "store/db/db.h"

typedef struct {
    NoteCount count;
    Action action;
    double seconds; /* into the level */
    double risk;    /* for an average player's first attempt */
    bool is_surprising;
} DeathPlace;

typedef struct {
    DeathPlace *places; /* owned; one for each obstacle, in the order of the level */
    int32_t count;
    Agreement agreement;
} Deaths;

Deaths deaths_load(Db *db, const Template *level, KeyTiming timing);
void deaths_free(Deaths *deaths);

/* The share of those who reached it that died there; 0 if nobody has. */
double deaths_share(const DeathPlace *place);
/* "harder", "easier", or nothing if the deaths fit the prediction. */
const char *deaths_verdict(const DeathPlace *place);
/* One sentence on the whole level. */
void deaths_write_summary(const Deaths *deaths, Buffer *out);
/* A line of headings, and then a line for each place. */
void deaths_write_table(const Deaths *deaths, Buffer *out);
void deaths_write_json(const Deaths *deaths, Buffer *out);

#endif
