/* Joining a study, declining it, and being erased from it. */
#include "features/study/store/participants.h"
#include "features/study/store/studies.h"

typedef struct {
    const Study *study;
    int64_t id; /* of the study, or after joining, of the participant */
    PlayerId player;
    const char *code;
} Request;

static int64_t participant_id(Db *db, int64_t study_id, PlayerId player) {
    return db_query_int(db, "SELECT id FROM participants WHERE study_id = ? AND player_id = ?",
                        DB_ARGS(db_int(study_id), db_int(player)), 0);
}

Consent studies_consent(Db *db, int64_t study_id, PlayerId player) {
    if (participant_id(db, study_id, player) != 0) {
        return CONSENT_GIVEN;
    }
    const int64_t is_removed = db_query_int(
        db, "SELECT is_removed FROM study_refusals WHERE study_id = ? AND player_id = ?",
        DB_ARGS(db_int(study_id), db_int(player)), -1);
    if (is_removed < 0) {
        return CONSENT_UNASKED;
    }
    return is_removed ? CONSENT_WITHDRAWN : CONSENT_DECLINED;
}

static bool decline(Db *db, void *context) {
    const Request *request = context;
    return db_run(db, "INSERT OR IGNORE INTO study_refusals VALUES (?, ?, 0)",
                  DB_ARGS(db_int(request->id), db_int(request->player)));
}

bool studies_decline(Db *db, int64_t study_id, PlayerId player, Error *error) {
    return db_transact(db, decline, &(Request){.id = study_id, .player = player}, error);
}

static bool join(Db *db, void *context) {
    Request *request = context;
    const Study *study = request->study;
    const DbValue study_id = db_int(study->id);
    request->id = participant_id(db, study->id, request->player);
    if (request->id != 0) {
        return true;
    }
    const int64_t ordinal =
        db_query_int(db, "SELECT enrolled FROM studies WHERE id = ? AND (is_open OR is_simulated)",
                     DB_ARGS(study_id), -1);
    if (ordinal < 0 || studies_consent(db, study->id, request->player) == CONSENT_WITHDRAWN) {
        return db_refuse(db, "this study cannot be joined any more");
    }
    const Participant fresh = study_enrol(study, (int32_t)ordinal);
    const DbValue player = request->player == PLAYER_GUEST ? db_null() : db_int(request->player);
    const bool ok =
        db_run(db, "UPDATE studies SET enrolled = enrolled + 1 WHERE id = ?", DB_ARGS(study_id)) &&
        db_run(db, "DELETE FROM study_refusals WHERE study_id = ? AND player_id = ?",
               DB_ARGS(study_id, player)) &&
        db_run(
            db, "INSERT INTO participants VALUES (NULL, ?, ?, ?, ?, ?)",
            DB_ARGS(study_id, player, db_text(fresh.code), db_int(fresh.arm), db_int(fresh.seed)));
    request->id = db_last_id(db);
    return ok;
}

bool studies_join(Db *db, const Study *study, PlayerId player, Participant *participant,
                  Error *error) {
    Request request = {.study = study, .player = player};
    return db_transact(db, join, &request, error) &&
           participants_load(db, study, request.id, participant, error);
}

static bool remove_participant(Db *db, void *context) {
#define CHOSEN                                                                                     \
    "FROM participants WHERE ?1 IN (0, study_id) AND (code = ?2 COLLATE NOCASE OR player_id = ?3)"
    const Request *request = context;
    const DbValue *values =
        DB_ARGS(db_int(request->id), db_text(request->code), db_int(request->player));
    return db_run(db,
                  "REPLACE INTO study_refusals SELECT study_id, player_id, 1 " CHOSEN
                  " AND player_id IS NOT NULL",
                  values) &&
           db_run(db, "DELETE " CHOSEN, values) &&
           (db_changed_rows(db) > 0 || db_refuse(db, "no participant has that code or name"));
#undef CHOSEN
}

static bool delete_study(Db *db, void *context) {
    const Request *request = context;
    return db_run(db, "DELETE FROM studies WHERE id = ?", DB_ARGS(db_int(request->id)));
}

DbErasure studies_remove_participant(Db *db, int64_t study_id, const char *code, PlayerId player,
                                     Error *error) {
    return db_erase(db, remove_participant,
                    &(Request){.id = study_id, .player = player, .code = code}, error);
}

DbErasure studies_delete(Db *db, int64_t id, Error *error) {
    return db_erase(db, delete_study, &(Request){.id = id}, error);
}
