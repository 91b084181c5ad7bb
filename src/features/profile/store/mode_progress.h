/* What Endless and Training remember of a player, in the per-player state of the database. */
#ifndef FEATURES_PROFILE_STORE_MODE_PROGRESS_H
#define FEATURES_PROFILE_STORE_MODE_PROGRESS_H

#include "features/profile/store/state.h"
#include "features/training/rules/coach.h"

typedef struct {
    int64_t runs;
    int64_t best_score;
    int64_t furthest_beats;
} EndlessProgress;

/* Both give a new player's progress when nothing is saved. They do so too, and return false, when
 * what is saved cannot be read. */
bool mode_progress_load_endless(Db *db, PlayerId player, EndlessProgress *progress, Error *error);
bool mode_progress_load_coach(Db *db, PlayerId player, Coach *coach, Error *error);

/* Nothing is written for a guest. */
void mode_progress_save_endless(Db *db, PlayerId player, const EndlessProgress *progress);
void mode_progress_save_coach(Db *db, PlayerId player, const Coach *coach);

#endif
