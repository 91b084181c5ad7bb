/* The stretch of a level around the runner: rows of obstacles, coins and changes of tempo, laid
 * ahead and forgotten behind. Each kind is numbered from the start of the run and kept in rings. */
#ifndef GAME_RULES_TRACK_H
#define GAME_RULES_TRACK_H

#include <stdbool.h>
#include <stdint.h>

#include "game/rules/look.h"
#include "game/rules/rules.h"

enum {
    TRACK_ROWS = 256,
    TRACK_COINS = 1024,
    TRACK_TEMPOS = 512,
    TRACK_STRETCHES = 256,
    BPM_MAX_MILLI = 200000
};

/* Whoever lays track keeps at least this much of it ahead of the runner. */
#define TRACK_AHEAD (24 * BEAT)

typedef struct {
    int64_t at; /* the front of every cell; rows never overlap */
    Cell cells[LANE_COUNT];
    Physics physics;
    int32_t bpm_milli; /* as the runner comes to it; 0 where a mode sets the tempo as it goes */
    Action action;     /* what the planned route does here */
    int32_t lane;      /* where the planned route goes through */
    bool is_choice;    /* written lane by lane, rather than built to force `action` */
    bool ends_chunk;   /* the last row of its chunk */
    int32_t chunk;     /* from 0 */
    int32_t note;      /* from 0, within the chunk */
    /* A moving piece: its cells are this many lanes aside while far off, and glide to where `cells`
     * has them. Under rules 1 they are there ROW_SETTLED_AHEAD before the runner arrives. Under
     * rules 2 they set off ROW_GLIDES_AHEAD before, and arrive with the runner. */
    int32_t drift;
    /* For each CELL_FALLING_FLOOR, where the floor of that lane begins again. That can be beyond
     * later rows, which then have the same cell in that lane. */
    int64_t floor_back_at[LANE_COUNT];
    bool is_unseen;  /* its mode draws it, as for the shot of a drone; the rules ignore this */
    bool is_waiting; /* its mode has yet to choose where it moves to, so it has no cues */
} Row;

#define ROW_SETTLED_AHEAD (2 * BEAT)
#define ROW_GLIDES_AHEAD (3 * BEAT)

typedef enum { COIN_GOLD, COIN_ENERGY } CoinKind;

/* Taken by being in its lane; its height only shows the way through. */
typedef struct {
    int64_t at;
    int32_t lane;
    int32_t height;
    CoinKind kind;
    bool is_off_route; /* the planned route does not take it */
} Coin;

typedef struct {
    int64_t at;
    int32_t bpm_milli;
} TempoChange;

/* Where a chunk of a format 2 level begins. */
typedef struct {
    int64_t at; /* the chunk's start, or just after it if a row of the last chunk reaches over */
    int32_t chunk;
    const char *name; /* in the template; may be empty */
    Look look;
    bool is_checkpoint;
    uint8_t bar_beats; /* for the music; 0 is four */
} Stretch;

typedef struct {
    Row rows[TRACK_ROWS];
    Coin coins[TRACK_COINS];
    TempoChange tempos[TRACK_TEMPOS];
    Stretch stretches[TRACK_STRETCHES];
    int32_t row_count;
    int32_t coin_count;
    int32_t tempo_count;
    int32_t stretch_count;
    int64_t laid_to;
    int64_t finish_at; /* where the finish line is drawn; 0 while that is unknown */
} Track;

void track_clear(Track *track);
void track_add_row(Track *track, const Row *row);
void track_add_coin(Track *track, const Coin *coin);
void track_add_tempo(Track *track, TempoChange change);
void track_add_stretch(Track *track, const Stretch *stretch);
/* The later coins each move up one number, so the runner must not have reached this one. */
void track_remove_coin(Track *track, int32_t index);
/* Removes every row and coin from `at` on, so that the track can be laid again. */
void track_cut(Track *track, int64_t at);

/* NULL when not laid yet, or forgotten. */
const Row *track_row(const Track *track, int32_t index);
const Coin *track_coin(const Track *track, int32_t index);
const TempoChange *track_tempo(const Track *track, int32_t index);

const Stretch *track_stretch(const Track *track, int32_t index);
/* The stretch that `at` lies in. Before the first, it is the first. NULL if the track has none. */
const Stretch *track_stretch_at(const Track *track, int64_t at);
/* Whether the lane has a floor at `at`. */
bool track_has_floor(const Track *track, int32_t lane, int64_t at);

/* A floor that is going to fall shows cracks, and falls when the runner is this near. */
#define FLOOR_FALLS_AHEAD (3 * BEAT)

/* The ideal press and release for the cell in `lane`. They are equal for a tap. */
int64_t row_press_at(const Row *row, int32_t lane);
int64_t row_release_at(const Row *row, int32_t lane);
/* The ideal press for getting through the row by `action`. */
int64_t row_action_press_at(const Row *row, Action action);
/* Where to draw the CELL_MOVING_WALL of `lane`, from 0 to 2000, when the runner is at `at`. It
 * steps to and fro on each beat, and takes its last step at least a beat before the press. */
int32_t row_moving_wall_milli(const Row *row, int32_t lane, int64_t at);
/* After a life is lost on this row, rows that begin before the result cost no life. */
int64_t row_safe_until(const Row *row);
/* Where the row's longest cell ends. */
int64_t row_end(const Row *row);
/* Where the row can do no more harm, and counts as passed: beyond its wire, if it has one. */
int64_t row_passed_at(const Row *row);

#endif
