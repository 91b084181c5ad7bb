/* Endless, for the rest of the program. */
#ifndef FEATURES_ENDLESS_ENDLESS_H
#define FEATURES_ENDLESS_ENDLESS_H

#include "game/mode.h"
#include "sim/evaluator.h"
#include "ui/app.h"

/* The `self` of its course is an Endless. */
extern const ModeDescriptor ENDLESS_MODE;

/* For a designer: the curve of the ranked track of `seed`, stage by stage, against the difficulty
 * that the evaluator's player would find. */
void endless_show_curve(App *app, Evaluator *evaluator, uint32_t seed);

#endif
