/* Format 1 of the tables for players and their profiles. */
#include "store/db/schema.h"

const char *const SCHEMA_1_PROFILE[] = {
    /* A player with no key is a local one. */
    "CREATE TABLE players ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " name TEXT NOT NULL UNIQUE COLLATE NOCASE,"
    " key TEXT UNIQUE,"
    " created_s INTEGER NOT NULL,"
    " chosen INTEGER NOT NULL DEFAULT 0)",

    "CREATE TABLE player_state ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " name TEXT NOT NULL,"
    " version INTEGER NOT NULL,"
    " value TEXT NOT NULL,"
    " PRIMARY KEY (player_id, name)) WITHOUT ROWID",

    "CREATE TABLE keyboards ("
    " player_id INTEGER PRIMARY KEY REFERENCES players ON DELETE CASCADE,"
    " mode INTEGER NOT NULL,"
    " delay_ms INTEGER NOT NULL,"
    " interval_ms INTEGER NOT NULL,"
    " jitter_ms INTEGER NOT NULL,"
    " known INTEGER NOT NULL,"
    " reports_releases INTEGER NOT NULL)",

    /* The columns are those of sim/model/record.h. */
    "CREATE TABLE records ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " action INTEGER NOT NULL,"
    " serial INTEGER NOT NULL,"
    " bpm_milli INTEGER NOT NULL,"
    " key INTEGER NOT NULL,"
    " press_milli INTEGER NOT NULL,"
    " hold INTEGER NOT NULL,"
    " hold_ms INTEGER NOT NULL,"
    " delay_ms INTEGER NOT NULL,"
    " interval_ms INTEGER NOT NULL,"
    " passed INTEGER NOT NULL,"
    " cause INTEGER NOT NULL,"
    " PRIMARY KEY (player_id, action, serial)) WITHOUT ROWID",

    /* The adaptive levels. A rating of 0 was skipped. */
    "CREATE TABLE rungs ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " number INTEGER NOT NULL,"
    " level_key TEXT NOT NULL,"
    " level TEXT NOT NULL,"
    " target_milli INTEGER NOT NULL,"
    " predicted_milli INTEGER NOT NULL,"
    " reached INTEGER NOT NULL,"
    " deaths INTEGER NOT NULL,"
    " outcome INTEGER NOT NULL,"
    " difficulty INTEGER NOT NULL,"
    " fun INTEGER NOT NULL,"
    " error_ms INTEGER NOT NULL,"
    " PRIMARY KEY (player_id, number))",

    "CREATE TABLE results ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " played_s INTEGER NOT NULL,"
    " mode TEXT NOT NULL,"
    " level_key TEXT NOT NULL,"
    " level_name TEXT NOT NULL,"
    " input TEXT NOT NULL,"
    " ranked INTEGER NOT NULL,"
    " won INTEGER NOT NULL,"
    " score INTEGER NOT NULL,"
    " obstacles INTEGER NOT NULL,"
    " coins INTEGER NOT NULL,"
    " duration_ms INTEGER NOT NULL)",
    "CREATE INDEX results_by_player ON results (player_id, mode, level_key, won, score)",

    "CREATE TABLE replays ("
    " result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,"
    " player_id INTEGER NOT NULL,"
    " pinned INTEGER NOT NULL DEFAULT 0,"
    " replay TEXT NOT NULL)",
    "CREATE INDEX replays_by_player ON replays (player_id, pinned)",

    NULL,
};
