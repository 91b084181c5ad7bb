/* What a mode remembers of a player, in the per-player state of the database. */
#ifndef FEATURES_PROFILE_STORE_MODE_PROGRESS_H
#define FEATURES_PROFILE_STORE_MODE_PROGRESS_H

#include "features/profile/store/state.h"
#include "game/mode.h"

/* Fills one number for each field of the mode's progress. A field that is not saved gets its least
 * value. So does one that cannot be read, and then this returns false. */
bool mode_progress_load(Db *db, PlayerId player, const ModeDescriptor *mode, int64_t *numbers,
                        Error *error);

/* Merges each number with the stored one, inside the transaction, as its field says. So for a field
 * that adds, give only what the newest run added. Nothing is written for a guest. */
void mode_progress_save(Db *db, PlayerId player, const ModeDescriptor *mode,
                        const int64_t *numbers);

#endif
