/* Leaderboards: one for each level and mode, and the overall one. Every score on them came from
 * re-running its replay. */
#ifndef FEATURES_SOCIAL_STORE_BOARDS_H
#define FEATURES_SOCIAL_STORE_BOARDS_H

#include "features/profile/profile.h"
#include "game/replay.h"

/* No one board may decide the overall one. */
enum { BOARD_MOST_POINTS = 5000 };

/* Stored by number, up to BOARD_REMOVED. */
typedef enum {
    BOARD_OTHER, /* a level that is none of the following */
    BOARD_SHIPPED,
    BOARD_DAILY,
    BOARD_MODE,
    BOARD_REMOVED, /* by the operator: it takes no scores and cannot be published again */
    BOARD_PUBLISHED,
    BOARD_OVERALL,
    BOARD_KIND_COUNT
} BoardKind;

extern const char *const BOARD_KIND_NAMES[BOARD_KIND_COUNT];

typedef struct {
    int64_t id; /* 0 for the overall board, and for one that has no row yet */
    BoardKind kind;
    char name[TEMPLATE_NAME_BYTES]; /* safe to show */
    int32_t day;
    int32_t players;
    int32_t version; /* of a mode; otherwise 0 */
} Board;

typedef struct {
    PlayerId player;
    char name[ACCOUNT_NAME_BYTES]; /* safe to show */
    int64_t score;
    int32_t rank;
    bool won; /* a win at a level ranks above every attempt that fell short */
    char input[KEY_TIMING_TEXT_BYTES];
    int64_t played_s;
    int64_t result_id; /* 0 on the overall board */
} Standing;

Board boards_overall(Db *db);
/* `level` is read only for MODE_LEVEL, and names the board if it has no row yet. */
Board boards_of(Db *db, Mode mode, const Template *level);
bool boards_find(Db *db, int64_t id, Board *board);

/* For queries that read whole boards. */
#define BOARD_COLUMNS                                                                              \
    "boards.id, boards.kind, boards.name, boards.day, boards.players,"                             \
    " boards.id IN (SELECT board_id FROM published), boards.key"
enum { BOARD_COLUMN_COUNT = 7 };
Board boards_read(const DbRows *rows);

/* As boards_of, for any version of a mode. */
Board boards_of_version(Db *db, Mode mode, int32_t version);
/* Whether it belongs to an earlier version of a mode, and so takes only imported scores. */
bool board_is_superseded(const Board *board);

bool board_is_of_level(const Board *board);
/* What a score there adds to the overall board. Only levels that everyone has count, since a
 * player's own could be made as long and as easy as they like. */
int64_t board_points(const Board *board, int64_t score);

/* Best first; of equal scores, the older. Returns how many it wrote. */
int32_t boards_top(Db *db, const Board *board, Standing *standings, int32_t capacity);
/* False if the player is not on it. */
bool boards_standing(Db *db, const Board *board, PlayerId player, Standing *standing);
bool boards_load_replay(Db *db, const Standing *standing, Replay *replay, Error *error);

/* Inside a DbWork: gives the board of that level or mode a row, if it has none, and sets its id. */
bool boards_make(Db *db, Mode mode, const Template *level, Board *board);
/* Inside a DbWork: takes a player's score off a board, and lets its replay go. */
bool boards_drop_best(Db *db, int64_t result_id);

#endif
