#include "features/study/store/studies.h"

#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/study/store/participants.h"
#include "features/study/store/question_file.h"

int64_t studies_open_id(Db *db) {
    return db_query_int(db, "SELECT id FROM studies WHERE is_open", NULL, 0);
}

int64_t studies_usual_id(Db *db, StudyKind kind) {
    return db_query_int(db,
                        "SELECT id FROM studies WHERE kind = coalesce(?, kind)"
                        " ORDER BY is_open DESC, is_simulated, id DESC",
                        DB_ARGS(db_text(kind < STUDY_KIND_COUNT ? STUDY_NAMES[kind] : NULL)), 0);
}

int64_t studies_next_id(Db *db, int64_t after) {
    return db_query_int(db, "SELECT min(id) FROM studies WHERE id > ?", DB_ARGS(db_int(after)), 0);
}

int32_t studies_participant_count(Db *db, int64_t id) {
    return (int32_t)db_query_int(db, "SELECT count(*) FROM participants WHERE study_id = ?",
                                 DB_ARGS(db_int(id)), 0);
}

bool studies_has_code(Db *db, const char *code) {
    return db_query_int(db, "SELECT 1 FROM participants WHERE code = ? COLLATE NOCASE",
                        DB_ARGS(db_text(code)), 0) != 0;
}

static bool check_none_open(Db *db) {
    const int64_t open = studies_open_id(db);
    return open == 0 ||
           db_refuse(db, "study %" PRId64 " is open already; end it with 'study stop' first", open);
}

static bool start(Db *db, void *context) {
    Study *study = context;
    Buffer questions = {0};
    JsonWriter writer = json_writer(&questions);
    question_file_write(&writer, NULL, &study->questionnaire);
    const bool ok = (!study->is_open || check_none_open(db)) &&
                    db_run(db, "INSERT INTO studies VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, 0, ?)",
                           DB_ARGS(db_text(STUDY_NAMES[study->kind]), db_int(study->is_open),
                                   db_int(study->is_simulated), db_int(study->has_identical_arms),
                                   db_int((int64_t)study->seed), db_int(study->started_s),
                                   db_text(buffer_text(&questions)), db_int(study->edition + 1)));
    buffer_free(&questions);
    study->id = db_last_id(db);
    return ok;
}

bool studies_start(Db *db, Study *study, Error *error) {
    study->is_open = !study->is_simulated;
    study->started_s = db_now_s();
    return db_transact(db, start, study, error);
}

static bool add_simulated(Db *db, void *context) {
    Study *study = context;
    bool ok = studies_start(db, study, NULL);
    for (int32_t i = 0; ok && i < study->participant_count; i++) {
        Participant joined = {0};
        ok = studies_join(db, study, PLAYER_GUEST, &joined, NULL);
        study->participants[i].id = joined.id;
        participant_free(&joined);
        ok = ok && participants_write(db, &study->participants[i]);
    }
    return ok;
}

bool studies_add_simulated(Db *db, Study *study, Error *error) {
    return db_transact(db, add_simulated, study, error);
}

static bool set_open(Db *db, void *context) {
    const Study *study = context;
    return (!study->is_open || check_none_open(db)) &&
           db_run(db, "UPDATE studies SET is_open = ? WHERE id = ? AND NOT is_simulated",
                  DB_ARGS(db_int(study->is_open), db_int(study->id))) &&
           (db_changed_rows(db) == 1 || db_refuse(db, "a simulated study is never open"));
}

bool studies_set_open(Db *db, int64_t id, bool is_open, Error *error) {
    return db_transact(db, set_open, &(Study){.id = id, .is_open = is_open}, error);
}

static bool read_questions(const char *text, Study *study, Error *error) {
    JsonDocument *document = json_parse(text, strlen(text), "the study's questions", error);
    const bool ok = document != NULL && question_file_read(json_root(document), study->kind,
                                                           &study->questionnaire, error);
    json_free(document);
    return ok;
}

bool studies_load(Db *db, int64_t id, Study *study, Error *error) {
    DbRows rows = db_query(
        db,
        "SELECT kind, is_open, is_simulated, has_identical_arms, seed, started_s, questions,"
        " (SELECT count(*) FROM study_refusals WHERE study_id = ?1 AND NOT is_removed),"
        " enrolled - (SELECT count(*) FROM participants WHERE study_id = ?1), edition"
        " FROM studies WHERE id = ?1",
        DB_ARGS(db_int(id)));
    *study = (Study){0};
    if (!db_next(&rows)) {
        return error_set(error, "there is no study %" PRId64 "; 'study list' shows them", id);
    }
    const int32_t edition = db_column_i32(&rows, 9);
    const int32_t kind =
        edition >= 1 && edition <= EDITION_COUNT
            ? text_find_word(db_column_text(&rows, 0), STUDY_NAMES, STUDY_KIND_COUNT)
            : -1;
    *study = (Study){
        .id = id,
        .kind = kind < 0 ? STUDY_LEVELS : (StudyKind)kind,
        .edition = kind < 0 ? EDITION_1 : (StudyEdition)(edition - 1),
        .is_open = db_column_int(&rows, 1) != 0,
        .is_simulated = db_column_int(&rows, 2) != 0,
        .has_identical_arms = db_column_int(&rows, 3) != 0,
        .seed = (uint64_t)db_column_int(&rows, 4),
        .started_s = db_column_int(&rows, 5),
        .declined = db_column_i32(&rows, 7),
        .removed = db_column_i32(&rows, 8),
    };
    const bool ok = kind >= 0 ? read_questions(db_column_text(&rows, 6), study, error)
                              : error_set(error, "study %" PRId64 " is of an unknown kind", id);
    db_finish(&rows);
    return ok;
}

bool studies_load_participants(Db *db, Study *study, Error *error) {
    size_t capacity = 0;
    bool ok = true;
    DbRows rows = db_query(db, "SELECT id FROM participants WHERE study_id = ? ORDER BY code",
                           DB_ARGS(db_int(study->id)));
    while (ok && db_next(&rows)) {
        study->participants =
            memory_reserve(study->participants, &capacity, (size_t)study->participant_count + 1,
                           sizeof(Participant));
        ok = participants_load(db, study, db_column_int(&rows, 0),
                               &study->participants[study->participant_count], error);
        if (ok) {
            study->participant_count++;
        }
    }
    db_finish(&rows);
    return ok;
}
