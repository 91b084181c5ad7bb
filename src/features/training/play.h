/* The parts of Training that its descriptor joins, and its saved progress. */
#ifndef FEATURES_TRAINING_PLAY_H
#define FEATURES_TRAINING_PLAY_H

#include "cli/mode_command.h"
#include "features/profile/profile.h"
#include "features/training/training.h"
#include "ui/play/mode_screen.h"

extern const ModeScreens TRAINING_SCREENS;
extern const ModeCommands TRAINING_COMMANDS;

/* Gives a new player's coach when nothing is saved. It does so too, and returns false, when what is
 * saved cannot be read. */
bool training_coach_load(Db *db, PlayerId player, Coach *coach, Error *error);
void training_coach_save(Db *db, PlayerId player, const Coach *coach);

#endif
