/* Sends an order to other games on the data folder, and sees that they close. */
#ifndef FEATURES_HOST_DISMISSAL_H
#define FEATURES_HOST_DISMISSAL_H

#include "store/db/db.h"
#include "store/presence.h"

/* A game is chosen if it matches any member that is set. This process's own game never is. */
typedef struct {
    bool is_everyone;
    bool is_every_hosted;
    int64_t player;
    const char *key;
    Db *db; /* to know `player` by their key where they have come as a guest; may be NULL */
} Audience;

typedef struct {
    int32_t chosen;
    int32_t missed; /* of those: could not be told, or are still open */
} Dismissal;

/* Does not wait. */
Dismissal dismissal_send(const Presence *presence, Audience audience, const Order *order);
/* Waits until they have closed, after `warning_s`. A hosted game that takes 3.5 s longer
 * is killed. A local one is not, since it may be suspended with unsaved work. */
Dismissal dismissal_enforce(const Presence *presence, Audience audience, const char *text,
                            int32_t warning_s);

#endif
