/* What a level takes each of the built-in players. People differ far more than predictions err, so
 * this range is shown wherever one player's tries are. */
#ifndef SIM_TRIES_RANGE_H
#define SIM_TRIES_RANGE_H

#include "sim/evaluator.h"

typedef struct {
    Summary by_skill[SKILL_COUNT];
} TriesRange;

/* The built-in players on one keyboard. Keep it for as many levels as there are to rate. */
typedef struct {
    Evaluator *by_skill[SKILL_COUNT];
} SkillPanel;

SkillPanel skill_panel_new(KeyTiming timing);
void skill_panel_free(SkillPanel *panel);
TriesRange skill_panel_rate(const SkillPanel *panel, const Template *level);

enum { TRIES_RANGE_BYTES = 64 };
/* "novice 12, skilled 1.1". Returns `out`. */
const char *tries_range_text(const TriesRange *range, char out[TRIES_RANGE_BYTES]);

/* How full a bar for this many tries is: 0 at one try, a half at 10, and 1 from 100 on. */
double tries_bar_share(double tries);

#endif
