/* The stretch of a level around the runner: rows of obstacles, coins and changes of tempo, laid
 * ahead and forgotten behind. Each kind is numbered from the start of the run and kept in rings. */
#ifndef GAME_RULES_TRACK_H
#define GAME_RULES_TRACK_H

#include <stdbool.h>
#include <stdint.h>

#include "game/rules/rules.h"

enum { TRACK_ROWS = 256, TRACK_COINS = 256, TRACK_TEMPOS = 256, BPM_MAX_MILLI = 200000 };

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
    /* A moving piece: its cells are drawn this many lanes aside while far off, and have glided to
     * where `cells` has them ROW_SETTLED_AHEAD before the runner arrives. */
    int32_t drift;
    bool is_unseen; /* its mode draws it, as for the shot of a drone; the rules ignore this */
} Row;

#define ROW_SETTLED_AHEAD (2 * BEAT)

typedef enum { COIN_GOLD, COIN_ENERGY } CoinKind;

/* Taken by being in its lane; its height only shows the way through. */
typedef struct {
    int64_t at;
    int32_t lane;
    int32_t height;
    CoinKind kind;
} Coin;

typedef struct {
    int64_t at;
    int32_t bpm_milli;
} TempoChange;

typedef struct {
    Row rows[TRACK_ROWS];
    Coin coins[TRACK_COINS];
    TempoChange tempos[TRACK_TEMPOS];
    int32_t row_count;
    int32_t coin_count;
    int32_t tempo_count;
    int64_t laid_to;
    int64_t finish_at; /* where the finish line is drawn; 0 while that is unknown */
} Track;

void track_clear(Track *track);
void track_add_row(Track *track, const Row *row);
void track_add_coin(Track *track, const Coin *coin);
void track_add_tempo(Track *track, TempoChange change);
/* Removes every row and coin from `at` on, so that the track can be laid again. */
void track_cut(Track *track, int64_t at);

/* NULL when not laid yet, or forgotten. */
const Row *track_row(const Track *track, int32_t index);
const Coin *track_coin(const Track *track, int32_t index);
const TempoChange *track_tempo(const Track *track, int32_t index);

/* Where the row's longest cell ends. */
int64_t row_end(const Row *row);
/* Where the row can do no more harm, and counts as passed: beyond its wire, if it has one. */
int64_t row_passed_at(const Row *row);

#endif
