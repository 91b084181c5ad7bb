/* Learns how the keyboard repeats from one held key, and keeps that in the profile. */
#ifndef UI_CALIBRATION_H
#define UI_CALIBRATION_H

#include "ui/app.h"

void calibration_run(App *app);
/* Only if the keyboard is unknown and the terminal turns out not to report releases. */
void calibration_run_if_needed(App *app);

#endif
