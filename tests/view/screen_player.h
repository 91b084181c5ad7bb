/* A simulated player who sees only the screen. It knows what the help says: press as a strip meets
 * the line at the feet, and hold along a tail until the strip marked x. It is told nothing about
 * the level, the tempo, the rules or the holds.
 *
 * It judges when a strip will arrive from how it has moved so far. It acts on nothing that it saw
 * less than `delay_ms` ago, and each of its moves is off by a normal error of `jitter_ms`. */
#ifndef VIEW_SCREEN_PLAYER_H
#define VIEW_SCREEN_PLAYER_H

#include "base/rng.h"
#include "pty/emulator.h"
#include "ui/play/play.h"

enum { SCREEN_PLAYER_DELAY_MS = 250, SCREEN_PLAYER_JITTER_MS = 45 };
enum { SCREEN_PLAYER_MARKS = 24, SCREEN_PLAYER_MOVES = 16 };

/* A strip that is being followed down the road. */
typedef struct {
    char sign; /* one of < > ^ v x */
    double up; /* rows above the line */
    int64_t first_seen_ms;
    int64_t seen_ms;
    int32_t tail_votes; /* above 0 if it was mostly seen with a tail */
    double error_ms;
    bool is_decided;
    double sums[5]; /* weighted, of 1, distance, distance squared, time, and time by distance */
} Mark;

/* A finger goes down on the arrow key that `sign` points along. For 'x', whatever is held comes up.
 */
typedef struct {
    int64_t time_ms;
    char sign;
    bool is_tap;
} FingerMove;

typedef struct {
    int32_t delay_ms;
    double jitter_ms;
    Rng rng;
    int32_t line_y; /* 0 until the line has been seen */
    Mark marks[SCREEN_PLAYER_MARKS];
    int32_t mark_count;
    FingerMove moves[SCREEN_PLAYER_MOVES]; /* decided, and not made yet; the soonest first */
    int32_t move_count;
} ScreenPlayer;

ScreenPlayer screen_player(uint64_t seed);
/* Call this for each frame, on any one clock. */
void screen_player_look(ScreenPlayer *player, const Emulator *screen, int64_t now_ms);
/* Takes the next move that is due by `until_ms`, or returns false. */
bool screen_player_next_move(ScreenPlayer *player, int64_t until_ms, FingerMove *move);

/* The whole loop on a virtual clock: the real play screen at 80x24, its bytes through libvterm to
 * the player, and the player's keys back through the real controls. */
typedef struct {
    ModeStart start;    /* for a mode, `level` may be NULL */
    KeyTiming keyboard; /* exact, or one that repeats */
    bool is_monochrome;
    bool is_thrifty;
    bool hides_cues;
    uint64_t seed;
    int64_t limit_ms; /* 0 for none */
} ScreenAttempt;

/* One attempt. `run.status` says whether it was won. */
PlayResult screen_player_attempt(const ScreenAttempt *attempt);

#endif
