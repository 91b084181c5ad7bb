/* Format 1 of the tables for hosting. */
#include "store/db/schema.h"

const char *const SCHEMA_1_HOST[] = {
    "CREATE TABLE own_levels ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " name TEXT NOT NULL COLLATE NOCASE,"
    " template TEXT NOT NULL,"
    " PRIMARY KEY (player_id, name))",

    /* `seat` is that of the connection whose editor has the draft open. */
    "CREATE TABLE drafts ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " seat INTEGER,"
    " text TEXT NOT NULL)",
    "CREATE INDEX drafts_by_player ON drafts (player_id)",
    NULL,
};
