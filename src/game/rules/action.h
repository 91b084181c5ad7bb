/* The vocabulary of a level: actions, the cells that force them, and their heights. */
#ifndef GAME_RULES_ACTION_H
#define GAME_RULES_ACTION_H

#include <stdbool.h>
#include <stdint.h>

/* Track positions are integers. A tempo in thousandths of a BPM is also the distance covered in
 * one millisecond, so that nothing is ever rounded. */
#define BEAT INT64_C(60000000)
#define CENTIBEAT (BEAT / 100)
#define MILLIBEAT (BEAT / 1000)

/* Heights are in thousandths of a block. */
enum { BLOCK = 1000, LANE_COUNT = 3, LANE_MIDDLE = 1 };

typedef enum {
    GAME_KEY_LEFT,
    GAME_KEY_RIGHT,
    GAME_KEY_JUMP,
    GAME_KEY_DUCK,
    /* The rest are taps that the rules hand to the course. */
    GAME_KEY_BANK,
    GAME_KEY_BOOST,
    GAME_KEY_FIRE,
    /* Any other key: it does nothing but stop a held key's repeat. */
    GAME_KEY_OTHER,
    GAME_KEY_COUNT
} GameKey;

/* Stored data depends on the order of Action and Cell: add new ones at the end. */
typedef enum {
    ACTION_NONE,
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_SHORT_JUMP,
    ACTION_MEDIUM_JUMP,
    ACTION_LONG_JUMP,
    ACTION_HIGH_JUMP,
    ACTION_SHORT_DUCK,
    ACTION_MEDIUM_DUCK,
    ACTION_LONG_DUCK,
    ACTION_COUNT
} Action;

/* What stands in one lane of a row. */
typedef enum {
    CELL_OPEN,
    CELL_WALL,
    CELL_SHORT_JUMP,
    CELL_MEDIUM_JUMP,
    CELL_LONG_JUMP,
    CELL_HIGH_JUMP,
    CELL_SHORT_DUCK,
    CELL_MEDIUM_DUCK,
    CELL_LONG_DUCK,
    CELL_MOVING_WALL,   /* stands in this lane by the time the runner comes */
    CELL_FALLING_FLOOR, /* the lane has no floor from here to the row's `floor_back_at` */
    CELL_COUNT
} Cell;

/* Whatever was stored under rules 1 (seeds, setups, progress) counts these, and no later ones. */
enum { RULES_1_ACTION_COUNT = ACTION_LONG_DUCK + 1, RULES_1_CELL_COUNT = CELL_LONG_DUCK + 1 };

/* Put after a table that is declared without a size and needs an entry for every action, or for
 * every cell. When one is added, the compiler then names the table. */
#define ASSERT_ENTRIES(table, count)                                                               \
    _Static_assert(sizeof(table) / sizeof((table)[0]) == (count), #table " needs a new entry")

typedef struct {
    const char *name;
    const char *symbol; /* one to three characters, for lists of notes */
    GameKey key;        /* GAME_KEY_OTHER for none */
    Cell cell;          /* what the runner goes through */
    int32_t run_up_beats;
    int32_t recovery_beats;
} ActionInfo;

typedef struct {
    const char *name;
    const char *symbol; /* as in ActionInfo */
    Action action;      /* ACTION_NONE if no jump or duck is for it */
    int32_t bottom;     /* above 0 for a bar to duck under */
    int32_t top;
} CellInfo;

extern const ActionInfo ACTIONS[];
extern const CellInfo CELLS[];
extern const char *const LANE_NAMES[LANE_COUNT];
extern const char *const GAME_KEY_NAMES[GAME_KEY_COUNT];

/* A cell may have a wire behind it, far above a running head. The wire catches a jump that is
 * still held, so that no single hold clears every jump. Measured from the front of the row: */
#define WIRE_FROM (70 * CENTIBEAT)
#define WIRE_TO (80 * CENTIBEAT)
enum { RUNNER_HEIGHT = 1600, WIRE_HEIGHT = 3300 };

/* Whether the only way past it is another lane. */
static inline bool cell_blocks(Cell cell) {
    return cell != CELL_OPEN && CELLS[cell].action == ACTION_NONE;
}

static inline GameKey cell_key(Cell cell) {
    return ACTIONS[CELLS[cell].action].key;
}

#endif
