/* Says why the runner was hit. */
#ifndef GAME_RULES_HIT_H
#define GAME_RULES_HIT_H

#include <stddef.h>

#include "game/rules/run.h"

/* For a runner who has just touched the cell of `row` in `lane`. */
Hit hit_explain(const Run *run, const Row *row, int32_t lane);

/* For a runner who has stepped into a lane with no floor. The hit counts for the row `ahead` (which
 * may be NULL) if that is near, and else for the last one passed. */
Hit hit_explain_fall(const Run *run, const Row *ahead, int32_t lane, int64_t floor_back_at);

/* The right key, pressed at `at` after the hit, turns "no jump" into "jumped 200 ms late". */
void hit_note_press(Hit *hit, GameKey key, int64_t at, int32_t bpm_milli);

/* A phrase such as "jumped 80 ms late". */
void hit_describe(const Hit *hit, char *text, size_t size);

/* One word for each cause, for tables and JSON. */
extern const char *const HIT_CAUSE_NAMES[HIT_CAUSE_COUNT];

#endif
