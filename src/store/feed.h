/* A run in progress, passed to other games on the same data folder through a file in DATA/live.
 *
 * The file holds what a replay does: the start, and the inputs so far. Its writer holds a lock on
 * it, which the system frees however the process ends. Nobody ever waits for a lock, so a game that
 * is stopped or killed holds up no other. A reader trusts nothing that it reads. */
#ifndef STORE_FEED_H
#define STORE_FEED_H

#include "game/mode.h"
#include "store/file.h"
#include "store/paths.h"

#define FEED_FOLDER "live"
#define FEED_SUFFIX ".run"

enum {
    FEED_NAME_BYTES = 48,
    FEED_TEXT_BYTES = 96,
    /* A feed is written this often while it is read, and otherwise only at each look for readers.
     */
    FEED_READ_EVERY_MS = 25,
    FEED_LOOK_EVERY_MS = 500,
};

/* What does not change. When read back, its texts are safe to show. */
typedef struct {
    uint64_t id;        /* random; tells this feed from a later one of the same name */
    int64_t game;       /* the same for all the feeds of one process */
    int64_t is_private; /* its player races, but is not to be watched */
    char player[FEED_TEXT_BYTES];
    char title[FEED_TEXT_BYTES];
} FeedCard;

typedef enum { FEED_WAITING, FEED_RUNNING, FEED_PAUSED, FEED_ENDED, FEED_PHASE_COUNT } FeedPhase;

typedef struct {
    int64_t phase;   /* a FeedPhase */
    int64_t attempt; /* from 1; 0 before the first */
    int64_t first_chunk;
    int64_t clock_ms;     /* of the player's picture */
    int64_t confirmed_ms; /* every input before this is in the file */
    int64_t input_count;
    int64_t check; /* as match_check_value, at `confirmed_ms` */
    int64_t score; /* as the writer claims */
} FeedStatus;

typedef struct Feed Feed;

/* Gives NULL if a running game has a feed of that name, or the folder cannot be written. The other
 * functions of a Feed take NULL. */
Feed *feed_create(const Paths *paths, const char *name, const FeedCard *card,
                  const ModeStart *start);
/* Removes the file. Whoever has it open can still read it to its end. */
void feed_close(Feed *feed);
void feed_begin_attempt(Feed *feed, int32_t first_chunk);
/* Call at every frame and every change of phase, with a match that keeps a journal. */
void feed_publish(Feed *feed, const Match *match, FeedPhase phase, int64_t clock_ms,
                  int64_t now_ms);
bool feed_is_read(const Feed *feed);

typedef struct {
    int fd;
    FeedCard card;
    FeedStatus status;
    /* The inputs and `end_ms` are those of the attempt so far. The start is there only after
     * feed_read_start. */
    Replay replay;
    bool is_gone; /* the writer has closed it, or died */
    size_t input_capacity;
    int64_t start_bytes;
    int64_t lives;
    int64_t asked_ms;
} FeedReader;

/* Reads the card and the status. Gives NULL unless a running game has a feed of that name. */
FeedReader *feed_open(const Paths *paths, const char *name);
/* Takes NULL. */
void feed_reader_close(FeedReader *reader);
bool feed_read_start(FeedReader *reader, Error *error);
/* Reads what is new, and asks the writer to write often. A new attempt starts the inputs afresh. */
void feed_follow(FeedReader *reader, int64_t now_ms);

/* The names of the feeds, in order. It removes those that killed games have left. */
FileList feed_list(const Paths *paths);
/* The path of any file in the folder of feeds. */
bool feed_path(const Paths *paths, const char *name, const char *suffix, char out[PATH_BYTES]);

#endif
