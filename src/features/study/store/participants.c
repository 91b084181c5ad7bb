#include "features/study/store/participants.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "store/template_file.h"

static void write_coach(const Coach *coach, Buffer *text) {
    int32_t numbers[COACH_NUMBERS];
    coach_to_numbers(coach, numbers);
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        buffer_printf(text, "%d ", numbers[i]);
    }
}

static bool read_coach(const char *text, Coach *coach, Error *error) {
    int32_t numbers[COACH_NUMBERS];
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        char *end;
        numbers[i] = (int32_t)clamp_i64(strtoll(text, &end, 10), INT32_MIN, INT32_MAX);
        text = end;
    }
    return coach_from_numbers(numbers, coach, error);
}

static bool read_round(const DbRows *rows, Round *round, Error *error) {
    *round = (Round){
        .outcome = (RoundOutcome)clamp_i32(db_column_i32(rows, 5), 0, ROUND_OUTCOME_COUNT - 1),
        .attempts = db_column_i32(rows, 6),
        .deaths = db_column_i32(rows, 7),
        .best_score = db_column_int(rows, 8),
        .played_ms = db_column_int(rows, 9),
        .target_milli = clamp_i32(db_column_i32(rows, 10), 0, 1000),
        .predicted_milli = db_column_i32(rows, 11),
        .hardest_chunk = db_column_i32(rows, 12),
        .hardest_reached = db_column_i32(rows, 13),
        .hardest_died = db_column_i32(rows, 14),
    };
    db_column_copy(rows, 4, round->input, sizeof round->input);
    const char *level = db_column_text(rows, 2);
    return read_coach(db_column_text(rows, 3), &round->coach, error) &&
           template_file_parse(level, strlen(level), "a study's level", &round->level, NULL, error);
}

static bool load_rounds(Db *db, const Study *study, Participant *participant, Error *error) {
    DbRows rows =
        db_query(db, "SELECT * FROM study_rounds WHERE participant_id = ? ORDER BY round LIMIT ?",
                 DB_ARGS(db_int(participant->id), db_int(STUDY_DESIGNS[study->kind].round_count)));
    bool ok = true;
    while (ok && db_next(&rows)) {
        ok = read_round(&rows, &participant->rounds[participant->round_count], error);
        participant->round_count += ok;
    }
    db_finish(&rows);
    return ok;
}

static bool is_within(int32_t value, int32_t count) {
    return value >= 0 && value < count;
}

static void load_answers(Db *db, const Study *study, Participant *participant) {
    DbRows rows = db_query(db,
                           "SELECT * FROM study_answers WHERE participant_id = ?"
                           " ORDER BY asked_when, round, question",
                           DB_ARGS(db_int(participant->id)));
    while (db_next(&rows)) {
        const int32_t when = db_column_i32(&rows, 1);
        const int32_t value = db_column_i32(&rows, 4);
        const Asking asking = {(AskWhen)when, db_column_i32(&rows, 2), db_column_i32(&rows, 3)};
        if (is_within(when, ASK_COUNT) &&
            is_within(asking.round, STUDY_DESIGNS[study->kind].round_count) &&
            is_within(asking.index, study->questionnaire.lists[when].count) &&
            is_within(value, study_question(study, asking)->points + 1)) {
            participant_add_answer(participant, asking, value, db_column_text(&rows, 5));
        }
    }
}

static void load_trials(Db *db, Participant *participant) {
    DbRows rows =
        db_query(db, "SELECT * FROM study_trials WHERE participant_id = ? ORDER BY serial",
                 DB_ARGS(db_int(participant->id)));
    while (db_next(&rows)) {
        const Trial trial = {
            .round = db_column_i32(&rows, 2),
            .attempt = db_column_i32(&rows, 3),
            .record = {.action = (Action)db_column_i32(&rows, 4),
                       .bpm_milli = db_column_i32(&rows, 5),
                       .key = (RecordKey)db_column_i32(&rows, 6),
                       .press_milli = db_column_i32(&rows, 7),
                       .hold = (RecordHold)db_column_i32(&rows, 8),
                       .hold_ms = db_column_i32(&rows, 9),
                       .delay_ms = db_column_i32(&rows, 10),
                       .interval_ms = db_column_i32(&rows, 11),
                       .passed = db_column_int(&rows, 12) != 0,
                       .cause = (HitCause)db_column_i32(&rows, 13)},
        };
        if (record_is_valid(&trial.record) && is_within(trial.round, participant->round_count)) {
            participant_add_trial(participant, trial);
        }
    }
}

bool participants_load(Db *db, const Study *study, int64_t id, Participant *participant,
                       Error *error) {
    DbRows rows =
        db_query(db, "SELECT code, arm, seed FROM participants WHERE id = ?", DB_ARGS(db_int(id)));
    *participant = (Participant){0};
    if (!db_next(&rows)) {
        return error_set(error, "that participant has been removed");
    }
    participant->id = id;
    db_column_copy(&rows, 0, participant->code, sizeof participant->code);
    participant->arm = db_column_int(&rows, 1) != 0;
    participant->seed = (uint32_t)db_column_int(&rows, 2);
    /* While the first query is open, the rest read the same moment as it does. */
    const bool ok = load_rounds(db, study, participant, error);
    load_answers(db, study, participant);
    load_trials(db, participant);
    db_finish(&rows);
    participant->kept = participant_extent(participant);
    if (!ok) {
        participant_free(participant);
    }
    return ok;
}

static bool write_round(Db *db, int64_t id, int32_t index, const Round *round) {
    Buffer level = {0};
    Buffer coach = {0};
    template_file_write(&round->level, &level);
    write_coach(&round->coach, &coach);
    const bool ok = db_run(
        db,
        "REPLACE INTO study_rounds SELECT ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13,"
        " ?14, ?15 WHERE NOT EXISTS (SELECT 1 FROM study_rounds WHERE participant_id = ?1"
        " AND round = ?2 AND (outcome != 0 OR (attempts > ?7 AND ?6 = 0)))",
        DB_ARGS(db_int(id), db_int(index), db_text(buffer_text(&level)),
                db_text(buffer_text(&coach)), db_text(round->input), db_int(round->outcome),
                db_int(round->attempts), db_int(round->deaths), db_int(round->best_score),
                db_int(round->played_ms), db_int(round->target_milli),
                db_int(round->predicted_milli), db_int(round->hardest_chunk),
                db_int(round->hardest_reached), db_int(round->hardest_died)));
    buffer_free(&level);
    buffer_free(&coach);
    return ok;
}

static bool write_answer(Db *db, int64_t id, const Answer *answer) {
    return db_run(db, "REPLACE INTO study_answers VALUES (?, ?, ?, ?, ?, ?)",
                  DB_ARGS(db_int(id), db_int(answer->asking.when), db_int(answer->asking.round),
                          db_int(answer->asking.index), db_int(answer->value),
                          db_text(answer->text)));
}

static bool write_trial(Db *db, int64_t id, size_t serial, const Trial *trial) {
    const Record *record = &trial->record;
    return db_run(
        db, "INSERT OR IGNORE INTO study_trials VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        DB_ARGS(db_int(id), db_int((int64_t)serial), db_int(trial->round), db_int(trial->attempt),
                db_int(record->action), db_int(record->bpm_milli), db_int(record->key),
                db_int(record->press_milli), db_int(record->hold), db_int(record->hold_ms),
                db_int(record->delay_ms), db_int(record->interval_ms), db_int(record->passed),
                db_int(record->cause)));
}

bool participants_write(Db *db, const Participant *participant) {
    const int64_t id = participant->id;
    if (db_query_int(db, "SELECT 1 FROM participants WHERE id = ?", DB_ARGS(db_int(id)), 0) == 0) {
        return true;
    }
    bool ok = true;
    for (int32_t i = participant->kept.rounds_over; ok && i < participant->round_count; i++) {
        ok = write_round(db, id, i, &participant->rounds[i]);
    }
    for (size_t i = participant->kept.answers; ok && i < participant->answer_count; i++) {
        ok = write_answer(db, id, &participant->answers[i]);
    }
    for (size_t i = participant->kept.trials; ok && i < participant->trial_count; i++) {
        ok = write_trial(db, id, i, &participant->trials[i]);
    }
    return ok;
}

static bool write_job(Db *db, void *context) {
    return participants_write(db, context);
}

static void release(void *context) {
    participant_free(context);
    free(context);
}

void participants_keep(Db *db, Participant *participant) {
    const Participant copy = participant_copy(participant);
    db_submit(db, write_job, memory_copy(&copy, 1, sizeof copy), release);
    participant->kept = participant_extent(participant);
}
