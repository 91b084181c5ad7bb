/* For a designer: the curve of Endless against the difficulty achieved, stage by stage. */
#ifndef FEATURES_ENDLESS_CURVE_SCREEN_H
#define FEATURES_ENDLESS_CURVE_SCREEN_H

#include "sim/evaluator.h"
#include "ui/app.h"

/* Shows the ranked track of `seed`, as the evaluator's player would find it. */
void curve_screen_show(App *app, Evaluator *evaluator, uint32_t seed);

#endif
