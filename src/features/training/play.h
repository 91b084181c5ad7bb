/* Training on the play screen, and the tutorial that is its opening. */
#ifndef FEATURES_TRAINING_PLAY_H
#define FEATURES_TRAINING_PLAY_H

#include "features/training/rules/training.h"
#include "ui/play/play.h"

/* As modes_enter, modes_play and modes_teach. */
void training_enter(App *app);
PlayResult training_play(App *app, PlaySpec spec);
void training_teach(App *app);

/* One visit by this plan, say for a study. It leaves the player's saved progress alone, and gives
 * the state at the end in `after`. */
PlayResult training_play_plan(App *app, const TrainingPlan *plan, PlaySpec spec, Training *after);

#endif
