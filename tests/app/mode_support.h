/* What the tests and benchmarks of Endless and Training share. */
#ifndef TESTS_APP_MODE_SUPPORT_H
#define TESTS_APP_MODE_SUPPORT_H

#include "features/training/rules/pupil.h"

/* The common keyboards, then exact and toggle input. */
enum { EVERY_KEYBOARD = COMMON_KEYBOARD_COUNT + 2 };
KeyTiming nth_keyboard(int32_t index);

/* Plays perfectly, but for a chance of pressing nothing at each action. */
typedef struct {
    int32_t lapse_milli[ACTION_COUNT];
} Lapses;

Lapses lapses_of(int32_t all_milli, Action weak, int32_t weak_milli);
/* The lapses must outlive the agent. */
Agent lapsing_agent(const Lapses *lapses, KeyTiming timing, uint64_t seed);

/* A coach who has brought in everything, at this score. */
Coach seasoned_coach(int32_t score);

/* How often a player who lapses at `weak` meets it, over how often they meet the most common of the
 * other moves. Left and right must come equally often, so neither counts against the other. */
double weak_move_ratio(Action weak, bool is_baseline, int32_t chunks, uint32_t seed);
/* The chunks that a flawless new player takes to reach the top score. */
int32_t chunks_to_the_top(PlayStyle style, bool is_baseline, uint32_t seed);

#endif
