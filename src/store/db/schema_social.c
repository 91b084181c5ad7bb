/* Format 1 of the tables for playing with others. */
#include "store/db/schema.h"

const char *const SCHEMA_1_SOCIAL[] = {
    /* `key` is an identity_key, `kind` a BoardKind, and `day` that of a daily challenge. */
    "CREATE TABLE boards ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " key TEXT NOT NULL UNIQUE,"
    " kind INTEGER NOT NULL,"
    " name TEXT NOT NULL,"
    " day INTEGER NOT NULL DEFAULT 0,"
    " players INTEGER NOT NULL DEFAULT 0)",
    "CREATE INDEX boards_by_kind ON boards (kind, day)",

    /* Each player's best on each board, and the points that it adds to their total. A better
     * score is a new row, so that the two triggers see it. */
    "CREATE TABLE bests ("
    " result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,"
    " board_id INTEGER NOT NULL REFERENCES boards ON DELETE CASCADE,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " won INTEGER NOT NULL,"
    " score INTEGER NOT NULL,"
    " points INTEGER NOT NULL,"
    " input TEXT NOT NULL,"
    " played_s INTEGER NOT NULL,"
    " UNIQUE (player_id, board_id))",
    "CREATE INDEX bests_in_order ON bests (board_id, won DESC, score DESC)",

    /* Kept as results come in, so that the overall board opens without adding anything up. */
    "CREATE TABLE totals ("
    " player_id INTEGER PRIMARY KEY REFERENCES players ON DELETE CASCADE,"
    " points INTEGER NOT NULL,"
    " input TEXT NOT NULL,"
    " played_s INTEGER NOT NULL)",
    "CREATE INDEX totals_in_order ON totals (points DESC)",

    "CREATE TRIGGER best_added AFTER INSERT ON bests BEGIN"
    " UPDATE boards SET players = players + 1 WHERE id = new.board_id;"
    " INSERT INTO totals SELECT new.player_id, new.points, new.input, new.played_s"
    "  WHERE new.points > 0 ON CONFLICT (player_id) DO UPDATE SET"
    "  points = points + new.points, played_s = max(played_s, new.played_s),"
    "  input = CASE input WHEN new.input THEN input ELSE 'mixed' END;"
    " END",
    "CREATE TRIGGER best_removed AFTER DELETE ON bests BEGIN"
    " UPDATE boards SET players = players - 1 WHERE id = old.board_id;"
    " UPDATE totals SET points = points - old.points WHERE player_id = old.player_id;"
    " DELETE FROM totals WHERE player_id = old.player_id AND points = 0;"
    " END",

    "CREATE TABLE counters ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " counter INTEGER NOT NULL,"
    " value INTEGER NOT NULL,"
    " PRIMARY KEY (player_id, counter)) WITHOUT ROWID",

    "CREATE TABLE published ("
    " board_id INTEGER PRIMARY KEY REFERENCES boards ON DELETE CASCADE,"
    " author_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " published_s INTEGER NOT NULL,"
    " difficulty_milli INTEGER NOT NULL,"
    " seconds INTEGER NOT NULL,"
    " level TEXT NOT NULL)",
    "CREATE INDEX published_by_author ON published (author_id)",
    "CREATE INDEX published_by_date ON published (published_s)",

    /* One with no player is for everybody. `other_id` is a player whom the text names. */
    "CREATE TABLE messages ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " player_id INTEGER REFERENCES players ON DELETE CASCADE,"
    " kind INTEGER NOT NULL,"
    " board_id INTEGER REFERENCES boards ON DELETE CASCADE,"
    " other_id INTEGER REFERENCES players ON DELETE CASCADE,"
    " sent_s INTEGER NOT NULL,"
    " text TEXT NOT NULL)",
    "CREATE INDEX messages_by_player ON messages (player_id)",

    "CREATE TABLE messages_read ("
    " message_id INTEGER NOT NULL REFERENCES messages ON DELETE CASCADE,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " PRIMARY KEY (message_id, player_id)) WITHOUT ROWID",

    NULL,
};
