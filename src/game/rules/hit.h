/* Says why the runner was hit. */
#ifndef GAME_RULES_HIT_H
#define GAME_RULES_HIT_H

#include <stddef.h>

#include "game/rules/run.h"

/* For a runner who has just touched the cell of `row` in `lane`. */
Hit hit_explain(const Run *run, const Row *row, int32_t lane);

/* The right key, pressed at `at` after the hit, turns "no jump" into "jumped 200 ms late". */
void hit_note_press(Hit *hit, GameKey key, int64_t at, int32_t bpm_milli);

/* A phrase such as "jumped 80 ms late". */
void hit_describe(const Hit *hit, char *text, size_t size);

/* One word for each cause, for tables and JSON. */
extern const char *const HIT_CAUSE_NAMES[HIT_CAUSE_COUNT];

#endif
