/* How often each obstacle of each level was reached, and how often it ended in a hit. The counts
 * grow with every attempt that is saved, and stay when its replay is dropped. */
#ifndef FEATURES_PROFILE_STORE_NOTE_COUNTS_H
#define FEATURES_PROFILE_STORE_NOTE_COUNTS_H

#include "features/profile/store/results.h"
#include "sim/observed.h"
#include "store/json.h"
#include "store/json_writer.h"

/* Adds the attempts of everyone on the database at this very level. The result names no player, so
 * a server may show it to the level's author. */
void note_counts_load(Db *db, const Template *level, Observed *observed);

/* Inside a DbWork. */
bool note_counts_add(Db *db, PlayerId player, const char *level_key, const Observed *observed);

/* The member "note_counts" of an exported profile. */
void note_counts_export(Db *db, PlayerId player, JsonWriter *writer);
/* `root` is an exported profile. */
bool note_counts_check_export(const JsonValue *root, Error *error);
/* Inside a DbWork, after the player's results are in. An export from version 1.0 has no counts, so
 * its newest replays stand in for them. */
bool note_counts_import(Db *db, PlayerId player, const JsonValue *root);

/* Reads one item of that member. */
bool note_counts_read(const JsonValue *entry, char key[LEVEL_KEY_BYTES], Observed *observed,
                      Error *error);
/* Runs the text of a stored replay and counts it. False if it cannot be run. */
bool note_counts_of_replay(const char *text, Observed *observed);

#endif
