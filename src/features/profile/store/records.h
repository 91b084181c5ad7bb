/* What is known of how a player presses keys: their keyboard, and their newest records of each
 * action. */
#ifndef FEATURES_PROFILE_STORE_RECORDS_H
#define FEATURES_PROFILE_STORE_RECORDS_H

#include "features/profile/store/players.h"
#include "sim/model/record.h"

typedef struct {
    KeyTiming repeat;      /* for terminals that report no releases; never KEYS_EXACT */
    bool reports_releases; /* the terminal that they last played on */
} SavedKeyboard;

SavedKeyboard records_unknown_keyboard(void);
bool records_keyboard_is_valid(const SavedKeyboard *keyboard);
/* Unknown if none was saved. */
SavedKeyboard records_load_keyboard(Db *db, PlayerId player);
/* Inside a DbWork. */
bool records_write_keyboard(Db *db, PlayerId player, const SavedKeyboard *keyboard);

void records_load(Db *db, PlayerId player, RecordBook *book);
bool records_has_any(Db *db);
/* The player `crowd`: fitted to the newest records of everyone on the database, with an even share
 * for each person. Returns false, and gives the average player, if nobody has played. */
bool records_fit_crowd(Db *db, Player *crowd);
/* Inside a DbWork: adds these, and drops what is then no longer among the newest. */
bool records_append(Db *db, PlayerId player, const Record *records, int32_t count);

#endif
