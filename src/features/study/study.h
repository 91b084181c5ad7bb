/* User studies: leading a participant through one, and analysing what they did. */
#ifndef FEATURES_STUDY_STUDY_H
#define FEATURES_STUDY_STUDY_H

#include "cli/command.h"
#include "features/study/screen/participant.h"
#include "features/study/store/studies.h"

extern const CliCommand STUDY_COMMAND;

#endif
