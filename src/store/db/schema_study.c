/* Format 1 of the tables for studies. */
#include "store/db/schema.h"

const char *const SCHEMA_1_STUDY[] = {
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

    NULL,
};
