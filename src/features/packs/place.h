/* Where each player is in each pack. A pack is known by its name and author, and not by its file.
 */
#ifndef FEATURES_PACKS_PLACE_H
#define FEATURES_PACKS_PLACE_H

#include "features/profile/profile.h"
#include "store/pack_file.h"

/* As packs_place. */
int32_t place_load(Db *db, PlayerId player, const Pack *pack);
/* Moves the place on to after that level. A win at an earlier level changes nothing, unless the
 * pack was complete and that level is the first, which starts the pack again. */
void place_note_win(Db *db, PlayerId player, const Pack *pack, int32_t index);

#endif
