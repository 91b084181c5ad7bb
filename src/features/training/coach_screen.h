/* The coach's screen: the progress in each move, shown before a visit and after it. */
#ifndef FEATURES_TRAINING_COACH_SCREEN_H
#define FEATURES_TRAINING_COACH_SCREEN_H

#include "features/training/rules/coach.h"
#include "ui/play/play.h"
#include "ui/widget/still.h"

typedef struct {
    Coach coach;
    Coach before;      /* as it was before the last visit */
    PlayResult result; /* of that visit; it has no attempts before the first */
    Still still;
} CoachScreen;

typedef enum { TRAINING_BACK, TRAINING_GO, TRAINING_LESSONS } TrainingChoice;

TrainingChoice coach_screen_show(App *app, const CoachScreen *board);

#endif
