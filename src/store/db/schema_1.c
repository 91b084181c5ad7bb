/* Format 1 of the database. It is released, and must never change. */
#include "store/db/schema.h"

const char *const SCHEMA_1[] = {
    /* ---- Players and their profiles. ---- */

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

    /* ---- Leaderboards, published levels and messages. ---- */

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

    /* ---- Studies. ---- */

    /* `questions` is a questions file. `enrolled` never falls, so that removals move no arms. */
    "CREATE TABLE studies ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " kind TEXT NOT NULL,"
    " is_open INTEGER NOT NULL,"
    " is_simulated INTEGER NOT NULL,"
    " has_identical_arms INTEGER NOT NULL,"
    " seed INTEGER NOT NULL,"
    " started_s INTEGER NOT NULL,"
    " questions TEXT NOT NULL,"
    " enrolled INTEGER NOT NULL DEFAULT 0)",

    /* Who is not to be asked again. */
    "CREATE TABLE study_refusals ("
    " study_id INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " is_removed INTEGER NOT NULL,"
    " PRIMARY KEY (study_id, player_id)) WITHOUT ROWID",

    /* A simulated participant has no player. */
    "CREATE TABLE participants ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " study_id INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,"
    " player_id INTEGER REFERENCES players ON DELETE CASCADE,"
    " code TEXT NOT NULL,"
    " arm INTEGER NOT NULL,"
    " seed INTEGER NOT NULL,"
    " UNIQUE (study_id, player_id))",

    /* `coach` is the numbers of Training's coach, between spaces. */
    "CREATE TABLE study_rounds ("
    " participant_id INTEGER NOT NULL REFERENCES participants ON DELETE CASCADE,"
    " round INTEGER NOT NULL,"
    " level TEXT NOT NULL,"
    " coach TEXT NOT NULL,"
    " input TEXT NOT NULL,"
    " outcome INTEGER NOT NULL,"
    " attempts INTEGER NOT NULL,"
    " deaths INTEGER NOT NULL,"
    " best_score INTEGER NOT NULL,"
    " played_ms INTEGER NOT NULL,"
    " target_milli INTEGER NOT NULL,"
    " predicted_milli INTEGER NOT NULL,"
    " hardest_chunk INTEGER NOT NULL,"
    " hardest_reached INTEGER NOT NULL,"
    " hardest_died INTEGER NOT NULL,"
    " PRIMARY KEY (participant_id, round))",

    "CREATE TABLE study_answers ("
    " participant_id INTEGER NOT NULL REFERENCES participants ON DELETE CASCADE,"
    " asked_when INTEGER NOT NULL,"
    " round INTEGER NOT NULL,"
    " question INTEGER NOT NULL,"
    " value INTEGER NOT NULL,"
    " text TEXT,"
    " PRIMARY KEY (participant_id, asked_when, round, question)) WITHOUT ROWID",

    "CREATE TABLE study_trials ("
    " participant_id INTEGER NOT NULL REFERENCES participants ON DELETE CASCADE,"
    " serial INTEGER NOT NULL,"
    " round INTEGER NOT NULL,"
    " attempt INTEGER NOT NULL,"
    " action INTEGER NOT NULL,"
    " bpm_milli INTEGER NOT NULL,"
    " key INTEGER NOT NULL,"
    " press_milli INTEGER NOT NULL,"
    " hold INTEGER NOT NULL,"
    " hold_ms INTEGER NOT NULL,"
    " delay_ms INTEGER NOT NULL,"
    " interval_ms INTEGER NOT NULL,"
    " passed INTEGER NOT NULL,"
    " cause INTEGER NOT NULL,"
    " PRIMARY KEY (participant_id, serial)) WITHOUT ROWID",

    /* ---- Hosted players' levels. ---- */

    "CREATE TABLE own_levels ("
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " name TEXT NOT NULL COLLATE NOCASE,"
    " template TEXT NOT NULL,"
    " PRIMARY KEY (player_id, name))",

    /* `seat` is the slot of the connection whose editor has the draft open. */
    "CREATE TABLE drafts ("
    " id INTEGER PRIMARY KEY AUTOINCREMENT,"
    " player_id INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,"
    " seat INTEGER,"
    " text TEXT NOT NULL)",
    "CREATE INDEX drafts_by_player ON drafts (player_id)",

    NULL,
};
