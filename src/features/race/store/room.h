/* One game's part in a race. No game is in charge of a race, so any of them may die.
 *
 * Each place is a feed, named after the race and the place, and each holds the whole track. The
 * race starts when any racer appends a Lineup to its start file: the first one there counts. */
#ifndef FEATURES_RACE_STORE_ROOM_H
#define FEATURES_RACE_STORE_ROOM_H

#include "features/race/rules/standings.h"
#include "store/feed.h"

typedef uint32_t RaceId;

enum { RACE_COUNTDOWN_MS = 3500, ROOM_WATCHER = -1 };

typedef struct {
    int64_t start_ms; /* on the clock of term_now_ms, which all the games share */
    uint64_t seed;
    uint64_t feeds[RACE_PLACES]; /* the id of the feed in each place, or 0 */
    int64_t is_filled;           /* simulated racers take the empty places */
} Lineup;

typedef struct {
    const Paths *paths;
    RaceId id;
    int32_t place; /* or ROOM_WATCHER */
    Feed *feed;
    FeedReader *track;                /* only its start is used */
    FeedReader *readers[RACE_PLACES]; /* this game's own included */
    bool has_started;
    Lineup lineup;
    Standings standings; /* once it has started */
} Room;

/* False for a feed that is not a racer's. */
bool room_parse_name(const char *name, RaceId *id, int32_t *place);
bool room_has_started(const Paths *paths, RaceId id);
/* Removes the start files of races whose games have all gone. */
void room_sweep(const Paths *paths);

/* Takes a place, or with no `card` comes only to watch. `start` is the track if nobody is there
 * yet, and may be NULL. Leave the room only if this succeeds. */
bool room_enter(Room *room, const Paths *paths, RaceId id, const FeedCard *card,
                const ModeStart *start, Error *error);
void room_leave(Room *room);

/* Looks again now, which room_wait otherwise does. */
void room_see_who_is_here(Room *room, int64_t now_ms);
int32_t room_count_people(const Room *room);
/* Starts the countdown with those who are there now, unless another racer has just done so. */
void room_start(Room *room, bool is_filled, int64_t now_ms);
/* Before the start: sees who has come and gone, and whether it has started. Fails if the race has
 * started without this game. */
bool room_wait(Room *room, int64_t now_ms, Error *error);
/* After it: runs everyone on to `until_ms` on their own clocks, as far as is known. */
void room_follow(Room *room, int64_t until_ms, int64_t now_ms);

#endif
