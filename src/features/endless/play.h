/* The parts of Endless that its descriptor joins, and its saved progress. */
#ifndef FEATURES_ENDLESS_PLAY_H
#define FEATURES_ENDLESS_PLAY_H

#include "cli/mode_command.h"
#include "features/endless/endless.h"
#include "features/profile/profile.h"
#include "ui/play/mode_screen.h"

extern const ModeScreens ENDLESS_SCREENS;
extern const ModeCommands ENDLESS_COMMANDS;

typedef struct {
    int64_t runs;
    int64_t best_score;
    int64_t furthest_beats;
} EndlessProgress;

/* Gives a new player's progress when nothing is saved. It does so too, and returns false, when what
 * is saved cannot be read. */
bool endless_progress_load(Db *db, PlayerId player, EndlessProgress *progress, Error *error);
/* Adds the runs to those that are stored, and keeps the better of each best. */
void endless_progress_save(Db *db, PlayerId player, const EndlessProgress *progress);

#endif
