/* User studies: leading a participant through one, and analysing what they did. */
#ifndef FEATURES_STUDY_STUDY_H
#define FEATURES_STUDY_STUDY_H

#include "cli/command.h"
#include "features/study/store/studies.h"
#include "ui/app.h"

extern const CliCommand STUDY_COMMAND;

/* Before the menu, after calibration: asks a new player to take part, or resumes. */
void participant_greet(App *app);
/* Whether the menu should offer the study. */
bool participant_is_offered(App *app);
void participant_enter(App *app);

#endif
