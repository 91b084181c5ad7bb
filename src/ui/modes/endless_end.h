/* The screen after a run of Endless: its curve, and where on it the run ended. */
#ifndef UI_MODES_ENDLESS_END_H
#define UI_MODES_ENDLESS_END_H

#include "adapt/endless/endless.h"
#include "store/mode_progress.h"
#include "ui/play/play.h"

typedef struct {
    Endless endless;
    PlayResult result;
    bool is_ranked;
    EndlessProgress before; /* this run */
    EndlessProgress after;
} EndlessEnd;

typedef enum { ENDLESS_BACK, ENDLESS_NEW, ENDLESS_SAME, ENDLESS_PERSONAL } EndlessChoice;

EndlessChoice endless_end_show(App *app, const EndlessEnd *end);

#endif
