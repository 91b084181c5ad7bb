/* Who has a game open on a data folder, and what they are doing.
 *
 * Each game holds a lock on one record of a shared file. The system frees the lock however the
 * process ends, so the list is never stale. Nothing is polled: a game writes its record when that
 * changes, and is woken by a signal when another process has something for it. */
#ifndef STORE_PRESENCE_H
#define STORE_PRESENCE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

enum { PRESENCE_MOST_SEATS = 4096, PRESENCE_TEXT_BYTES = 96, ORDER_TEXT_BYTES = 256 };

/* Stored by number. */
typedef enum {
    DOING_MENUS,
    DOING_PLAYING,
    DOING_WATCHING,
    DOING_EDITING,
    DOING_STUDY,
    DOING_COUNT
} Doing;

extern const char *const DOING_NAMES[DOING_COUNT];

typedef struct {
    int64_t since_s;
    Doing doing;
    char title[PRESENCE_TEXT_BYTES]; /* of the level or mode; may be empty */
} Activity;

/* What a game says of itself. When read back, its texts are safe to show. */
typedef struct {
    int64_t player; /* 0 for a guest */
    int64_t arrived_s;
    Activity activity;
    char name[PRESENCE_TEXT_BYTES];
    char key[PRESENCE_TEXT_BYTES]; /* a hosted visitor's fingerprint; else empty */
    bool is_hosted;
} Attendee;

typedef struct {
    int32_t seat; /* its number, which is taken again once it is free */
    int32_t pid;  /* 0 or less if the process is in another container */
    Attendee who;
} OnlineGame;

typedef struct {
    OnlineGame *games; /* the caller frees it */
    int32_t count;
} OnlineGames;

/* From the operator to one game. A later order replaces an earlier one. */
typedef struct {
    int64_t leave_at_s; /* when the game must close; 0 for never */
    char text[ORDER_TEXT_BYTES];
} Order;

typedef struct Presence Presence;

/* Open one at a time in a process: closing any of them would free the process's seat. Only
 * `will_join` makes the file. Gives NULL on failure, which every function here takes. */
Presence *presence_open(const char *folder, bool will_join, Error *error);
void presence_close(Presence *presence);

/* Takes a seat on the first call. It writes only if something has changed. */
void presence_announce(Presence *presence, const Attendee *who);
/* -1 if this process has none. */
int32_t presence_own_seat(const Presence *presence);
/* In order of seat, this process included. */
OnlineGames presence_list(const Presence *presence);
/* Whether the process that was listed still has the seat. */
bool presence_is_seated(const Presence *presence, const OnlineGame *game);

/* Makes that game's event loop take a turn. False if it has gone, or is another user's. */
bool presence_wake(const Presence *presence, const OnlineGame *game);
/* Leaves the order, and wakes the game. */
bool presence_send(const Presence *presence, const OnlineGame *game, const Order *order);
/* True once for each order that has come for this process. */
bool presence_take_order(Presence *presence, Order *order);
/* Kills a game that does not follow an order to close. */
void presence_kill(const Presence *presence, const OnlineGame *game);

#endif
