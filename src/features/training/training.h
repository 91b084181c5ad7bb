/* Training, for the rest of the program. */
#ifndef FEATURES_TRAINING_TRAINING_H
#define FEATURES_TRAINING_TRAINING_H

#include "features/training/rules/pupil.h"
#include "features/training/rules/training.h"
#include "ui/play/play.h"

/* The `self` of its course is a Training. */
extern const ModeDescriptor TRAINING_MODE;

/* One visit by this plan, say for a study. It leaves the player's saved progress alone, and gives
 * the state at the end in `after`. */
PlayResult training_play_plan(App *app, const TrainingPlan *plan, PlaySpec spec, Training *after);

#endif
