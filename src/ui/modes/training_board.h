/* The coach's board: progress per move, shown before a visit and after it. */
#ifndef UI_MODES_TRAINING_BOARD_H
#define UI_MODES_TRAINING_BOARD_H

#include "adapt/training/coach.h"
#include "ui/play/play.h"
#include "ui/still.h"

typedef struct {
    Coach coach;
    Coach before;      /* the last visit */
    PlayResult result; /* of that visit; it has no attempts before the first */
    Still still;
} TrainingBoard;

typedef enum { TRAINING_BACK, TRAINING_GO, TRAINING_LESSONS } TrainingChoice;

TrainingChoice training_board_show(App *app, const TrainingBoard *board);

#endif
