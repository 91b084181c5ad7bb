/* A runner on a track. A Run is a small plain value: copy it to rewind. Time moves in whole
 * milliseconds, so the result does not depend on how the calls divide it. */
#ifndef GAME_RULES_RUN_H
#define GAME_RULES_RUN_H

#include <stdbool.h>
#include <stdint.h>

#include "game/input/input.h"
#include "game/rules/move.h"
#include "game/rules/pose.h"
#include "game/rules/track.h"

enum { ROW_POINTS = 10, PERFECT_POINTS = 10, STREAK_MOST_POINTS = 10, COIN_POINTS = 25 };

typedef enum { RUN_GOING, RUN_HIT, RUN_WON } RunStatus;

typedef enum {
    HIT_NO_MOVE,
    HIT_WRONG_MOVE,
    HIT_LATE,
    HIT_EARLY,
    HIT_LET_GO,
    HIT_HELD_ON,
    HIT_IN_THE_AIR,
    HIT_CUT_SHORT, /* by another key */
    HIT_WRONG_LANE,
    HIT_CAUSE_COUNT
} HitCause;

typedef struct {
    int32_t row;
    GameKey key; /* the one that was called for */
    Cell cell;
    HitCause cause;
    int32_t by_ms;  /* how late, early, short or long; 0 when that means nothing */
    int64_t latest; /* the last position at which the key would have done */
} Hit;

/* What the rules believe about the jump key or the duck key. */
typedef struct {
    bool down;
    bool unsure;
    bool is_guess; /* the press was not heard, but may have been hidden among repeats */
    int64_t until_ms;
    int64_t pressed_at;
    int32_t unsure_ms; /* of the press; 0 where releases are reported */
} KeyState;

typedef struct {
    int32_t rows;
    int32_t jumps;
    int32_t ducks;
    int32_t dodges;
    int32_t coins;
    int32_t energy;
    int32_t chunks;
} Tally;

typedef struct {
    int64_t now_ms;
    int64_t skipped_ms; /* of a goal in seconds, by starting at a later chunk */
    int64_t at;
    int32_t bpm_milli;
    int32_t next_tempo; /* the first of the track's tempo changes that is not reached yet */
    Physics physics;
    RunStatus status;
    bool ghost; /* passes through everything, for a picture of what is not confirmed yet */

    int32_t lane; /* or the lane that a slide leads to */
    int32_t slide_from;
    int64_t slide_at;
    int32_t queued_slide;
    bool slid; /* since the last row */

    Move move; /* stays after it has ended, to explain a hit */
    bool moving;
    bool let_go;
    bool cut_short;
    bool jump_queued;
    int64_t move_needed_to; /* the end of the cell that an unsure move is for, or 0 */
    KeyState jump;
    KeyState duck;

    int32_t next_row;
    int32_t next_coin;
    bool in_row;
    int32_t row_lane; /* where the runner entered the newest row, and by a press made where */
    int64_t row_press_at;
    Tally tally;
    Tally skipped; /* the part of `tally` that a start at a later chunk gave, towards the goal */
    int64_t score;
    int32_t streak; /* perfect presses in a row */
    int32_t best_streak;
    int32_t timed_rows; /* those passed with a press, and the points for its timing */
    int64_t timing_points;
    int32_t hit_count;
    int32_t last_points;   /* for the newest row passed */
    int32_t last_error_ms; /* of its press from the ideal; early is negative */
    Hit hit;
    int32_t revivals;
    int32_t lives;       /* left, with the present one; 0 where the course does not count them */
    int32_t full_lives;  /* what each checkpoint gives back */
    int64_t steers_from; /* a slide before this is a late press for the row that was hit */
    int64_t safe_until;  /* see row_safe_until */
    int64_t floor_back_at[LANE_COUNT]; /* of the newest row entered */
    int32_t next_stretch;
    int32_t checkpoint;    /* the chunk of the last one passed, or -1 */
    int64_t passed_row_at; /* the front of the newest row passed */
} Run;

typedef enum {
    HAPPENED_PASS = 1,
    HAPPENED_COIN = 2,
    HAPPENED_COIN_MISSED = 4,
    HAPPENED_HIT = 8,
    HAPPENED_WIN = 16,
} Happened;

Run run_start(Physics physics, int32_t bpm_milli);

/* Runs to `until_ms`, or stops sooner at the first thing that happens and returns its flags. */
uint32_t run_advance(Run *run, const Track *track, int64_t until_ms);

/* Applies an input at the run's present time. Returns whether it counted as a new press. */
bool run_input(Run *run, const Track *track, const Input *input);

/* For modes in which a hit is not the end: carries on from behind the row that was hit. */
void run_revive(Run *run);

/* For a level: after a hit, takes a life and carries on in the lane of the planned route. It leaves
 * the run as it is when that was the last life. */
void run_use_life(Run *run, const Track *track);

/* From 0 to PERFECT_POINTS, for a press that is this far along the track from the ideal. */
int32_t run_timing_points(int64_t error);

Pose run_pose(const Run *run);

/* The tempo at which the runner comes to the row, as far as is known now. */
int32_t run_bpm_at_row(const Run *run, const Row *row);

/* How long the runner takes from where it is to `at`, through the track's changes of tempo. */
int64_t run_ms_until(const Run *run, const Track *track, int64_t at);

/* The first row whose cells are not all behind the runner, if it is within `reach`. */
const Row *run_row_ahead(const Run *run, const Track *track, int64_t reach);

/* The tally of what was done in this run itself, without what it skipped. */
Tally run_own_tally(const Run *run);

void tally_add_row(Tally *tally, const Row *row, Action action);

#endif
