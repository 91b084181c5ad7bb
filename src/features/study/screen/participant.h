/* Leads a player through the study that is open on their data folder. */
#ifndef FEATURES_STUDY_SCREEN_PARTICIPANT_H
#define FEATURES_STUDY_SCREEN_PARTICIPANT_H

#include "ui/app.h"

/* Before the menu, after calibration: asks a new player to take part, or resumes. */
void participant_greet(App *app);
/* Whether the menu should offer the study. */
bool participant_is_offered(App *app);
void participant_enter(App *app);

#endif
