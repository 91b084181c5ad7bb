/* Opening, closing and tidying studies. */
#include <inttypes.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/rng.h"
#include "base/table.h"
#include "cli/options.h"
#include "features/social/social.h"
#include "features/study/command/tasks.h"
#include "features/study/store/export.h"
#include "features/study/store/question_file.h"
#include "features/study/store/studies.h"
#include "term/term.h"

bool study_job_questions(StudyJob *job, Study *study) {
    const char *path = option_text(job->call, "questions");
    if (path == NULL) {
        study->questionnaire = questionnaire_shipped(study->kind);
        return true;
    }
    Error warning;
    const bool ok =
        question_file_load(path, study->kind, &study->questionnaire, &warning, &job->error);
    if (warning.message[0] != '\0') {
        cli_warn("%s", warning.message);
    }
    return ok;
}

static StudyKind kind_or_levels(const StudyJob *job) {
    return job->kind < STUDY_KIND_COUNT ? job->kind : STUDY_LEVELS;
}

static void tell_state(StudyJob *job, int64_t id, const char *state) {
    Study study;
    if (!studies_load(job->db, id, &study, NULL)) {
        return;
    }
    if (job->call->json) {
        JsonWriter writer = json_writer(&job->out);
        json_begin_object(&writer, NULL, JSON_BLOCK);
        export_describe(&study, &writer);
        json_end(&writer);
    } else {
        buffer_printf(&job->out, "Study %" PRId64 " (%s) is %s\n", id, STUDY_NAMES[study.kind],
                      state);
    }
    study_free(&study);
}

static bool reopen(StudyJob *job) {
    Study study;
    if (job->kind < STUDY_KIND_COUNT || option_given(job->call, "questions")) {
        return error_set(&job->error,
                         "a study that is opened again keeps its kind and its questions");
    }
    const bool ok = studies_load(job->db, job->id, &study, &job->error) &&
                    studies_set_open(job->db, job->id, true, &job->error);
    study_free(&study);
    tell_state(job, job->id, "open again.");
    return ok;
}

bool study_task_start(StudyJob *job) {
    if (job->id != 0) {
        return reopen(job);
    }
    const uint64_t fresh = rng_hash((uint64_t)db_now_s()) ^
                           rng_hash((uint64_t)getpid() << 32 ^ (uint64_t)term_now_ms());
    Study study = {.kind = kind_or_levels(job),
                   .edition = EDITION_NEWEST,
                   .seed = job->call->has_seed ? job->call->seed : fresh};
    const bool ok = study_job_questions(job, &study) && studies_start(job->db, &study, &job->error);
    Buffer state = {0};
    buffer_append(&state, "open on ");
    buffer_append_safe(&state, job->call->paths.data);
    buffer_append(&state, ".\nEveryone who starts the game on that folder, here or over SSH, is "
                          "asked to\ntake part. 'study report' shows how it is going.");
    tell_state(job, study.id, buffer_text(&state));
    buffer_free(&state);
    study_free(&study);
    return ok;
}

bool study_task_stop(StudyJob *job) {
    const int64_t id = studies_open_id(job->db);
    if (id == 0) {
        return error_set(&job->error, "no study is open on this data folder");
    }
    const bool ok = studies_set_open(job->db, id, false, &job->error);
    tell_state(job, id, "closed. Its data is kept.");
    return ok;
}

static void list_one(StudyJob *job, const Study *study, JsonWriter *writer) {
    const int32_t count = studies_participant_count(job->db, study->id);
    char date[DATE_TEXT_BYTES];
    daily_date(daily_day(study->started_s), date);
    if (job->call->json) {
        json_begin_object(writer, NULL, JSON_INLINE);
        export_describe(study, writer);
        json_write_text(writer, "started", date);
        json_write_int(writer, "participants", count);
        json_end(writer);
        return;
    }
    static const TableColumn COLUMNS[] = {
        {"#", 0, 3, TABLE_RIGHT},           {"Study", 2, 8, TABLE_LEFT},
        {"Started", 2, 10, TABLE_LEFT},     {"State", 2, 9, TABLE_LEFT},
        {"Participants", 2, 0, TABLE_LEFT},
    };
    Table table = table_start(&job->out, COLUMNS, COUNT_OF(COLUMNS));
    if (job->out.length == 0) {
        table_headings(&table);
    }
    const char *state = study->is_open ? "open" : "closed";
    table_cell(&table, "%" PRId64, study->id);
    table_text(&table, STUDY_NAMES[study->kind]);
    table_text(&table, date);
    table_text(&table, study->is_simulated ? "simulated" : state);
    table_cell(&table, "%d", count);
    table_end_row(&table);
}

bool study_task_list(StudyJob *job) {
    JsonWriter writer = json_writer(&job->out);
    if (job->call->json) {
        json_begin_array(&writer, NULL, JSON_BLOCK);
    }
    for (int64_t id = studies_next_id(job->db, 0); id != 0; id = studies_next_id(job->db, id)) {
        Study study;
        if (!studies_load(job->db, id, &study, &job->error)) {
            return false;
        }
        list_one(job, &study, &writer);
        study_free(&study);
    }
    if (job->call->json) {
        json_end(&writer);
    } else if (job->out.length == 0) {
        buffer_append(&job->out, "There are no studies on this data folder.\n");
    }
    return true;
}

bool study_task_questions(StudyJob *job) {
    Study study = {.kind = kind_or_levels(job)};
    const bool ok = study_job_questions(job, &study);
    JsonWriter writer = json_writer(&job->out);
    question_file_write(&writer, NULL, &study.questionnaire);
    study_free(&study);
    return ok;
}

bool study_task_remove(StudyJob *job) {
    /* A player could name themselves after someone else's code, so a code comes first. */
    Account account = players_guest();
    const bool is_code = studies_has_code(job->db, job->argument) ||
                         !operator_find_player(job->db, job->argument, &account, NULL);
    buffer_append(&job->out, "That participant's study data is erased. Earlier exports and backups "
                             "still\nhold it: make them again.\n");
    return studies_remove_participant(job->db, job->id, is_code ? job->argument : NULL, account.id,
                                      &job->error) == DB_ERASED;
}

bool study_task_delete(StudyJob *job) {
    Study study;
    if (!studies_load(job->db, job->id, &study, &job->error)) {
        return false;
    }
    const bool is_open = study.is_open;
    study_free(&study);
    buffer_printf(&job->out, "Study %d and all its data are erased.\n", job->id);
    return is_open ? error_set(&job->error, "that study is open; end it with 'study stop' first")
                   : studies_delete(job->db, job->id, &job->error) == DB_ERASED;
}
