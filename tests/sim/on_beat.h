/* Plays a format 2 level by pressing on its beats, for the tests and benchmarks of rules 2. */
#ifndef SIM_ON_BEAT_H
#define SIM_ON_BEAT_H

#include "sim/evaluator.h"

typedef enum {
    ON_BEAT_WON,     /* with every timing point, and no life lost */
    ON_BEAT_REFUSED, /* the layout names a note that cannot be passed */
    ON_BEAT_FAILED,  /* neither; the reason is printed */
} OnBeatResult;

/* Plays the forecast's best presses on the evaluator's keyboard, having checked that each press and
 * each release of a hold is within a millisecond of its beat. */
OnBeatResult on_beat_play(Evaluator *evaluator, const Template *template);

#endif
