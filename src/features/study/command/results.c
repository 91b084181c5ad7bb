/* Reporting, exporting and simulating studies. */
#include <inttypes.h>
#include <unistd.h>

#include "cli/options.h"
#include "features/adaptive/adaptive.h"
#include "features/study/command/report.h"
#include "features/study/command/tasks.h"
#include "features/study/rules/rehearsal.h"
#include "features/study/store/export.h"
#include "features/study/store/participants.h"
#include "features/study/store/studies.h"

enum { SLOW_PLAYERS = 20 };

static bool load(StudyJob *job, int64_t id, Study *study) {
    return studies_load(job->db, id, study, &job->error) &&
           studies_load_participants(job->db, study, &job->error) &&
           db_check_readable(job->db, &job->error);
}

static bool load_chosen(StudyJob *job, Study *study) {
    const int64_t id = job->id != 0 ? job->id : studies_usual_id(job->db, job->kind);
    *study = (Study){0};
    if (id == 0) {
        return error_set(&job->error,
                         "there is no %s on this data folder; make one with 'study start' or "
                         "'study simulate'",
                         job->kind < STUDY_KIND_COUNT ? "such study" : "study");
    }
    const int64_t newer = studies_next_id(job->db, id);
    if (job->id == 0 && newer != 0) {
        cli_warn("this is study %" PRId64 "; for a later one, see 'study list' and give --study",
                 id);
    }
    return load(job, id, study) &&
           (job->kind == STUDY_KIND_COUNT || job->kind == study->kind ||
            error_set(&job->error,
                      "study %" PRId64 " is a %s study, not a %s one; see 'study list'", id,
                      STUDY_NAMES[study->kind], STUDY_NAMES[job->kind]));
}

/* `cohort` may be NULL. */
static void report(StudyJob *job, const Study *study, const Cohort *cohort) {
    if (job->call->json) {
        JsonWriter writer = json_writer(&job->out);
        json_begin_object(&writer, NULL, JSON_BLOCK);
        study_report_json(study, &writer);
        if (cohort != NULL) {
            cohort_write_json(&writer, "cohort", cohort);
        }
        json_end(&writer);
        return;
    }
    study_report_text(study, &job->out);
    if (cohort != NULL) {
        buffer_append(&job->out, "\n");
        cohort_describe(cohort, &job->out);
    }
}

bool study_task_report(StudyJob *job) {
    Study study;
    const bool ok = load_chosen(job, &study);
    if (ok) {
        report(job, &study, NULL);
    }
    study_free(&study);
    return ok;
}

bool study_task_export(StudyJob *job) {
    const char *folder = job->argument;
    Study study;
    bool ok = load_chosen(job, &study);
    if (ok && folder != NULL) {
        ok = export_to_folder(&study, folder, &job->error);
    }
    if (ok && job->call->json) {
        export_json(&study, &job->out);
    } else if (ok && folder == NULL) {
        export_csv(&study, (ExportTable)job->table, &job->out);
    } else if (ok) {
        buffer_printf(&job->out, "Wrote %d tables and study.json, with %d %sparticipants, to ",
                      EXPORT_TABLE_COUNT, study.participant_count,
                      study.is_simulated ? "simulated " : "");
        buffer_append_safe(&job->out, folder);
        buffer_append(&job->out, ".\n");
    }
    study_free(&study);
    return ok;
}

/* For someone who is waiting at a terminal. */
static void tell_progress(const StudyJob *job, const char *doing) {
    if (job->players >= SLOW_PLAYERS && isatty(STDERR_FILENO)) {
        cli_warn("%s %d simulated players...", doing, job->players);
    }
}

static bool do_nothing(Db *db, void *context) {
    (void)db;
    (void)context;
    return true;
}

static bool fill(StudyJob *job, const Study *study, const Template fixed[CAREER_LEVELS]) {
    tell_progress(job, "running the study on");
    for (int32_t i = 0; i < job->players; i++) {
        Participant participant;
        if (!studies_join(job->db, study, PLAYER_GUEST, &participant, &job->error)) {
            return false;
        }
        Person person = person_new(study->seed, i);
        rehearsal_run(study, &participant, &person, fixed);
        participants_keep(job->db, &participant);
        participant_free(&participant);
    }
    /* A transaction waits for whatever is still queued. */
    return db_transact(job->db, do_nothing, NULL, &job->error);
}

bool study_task_simulate(StudyJob *job) {
    const Invocation *call = job->call;
    Study plan = {.kind = job->kind < STUDY_KIND_COUNT ? job->kind : STUDY_LEVELS,
                  .is_simulated = true,
                  .has_identical_arms = option_given(call, "identical-arms"),
                  .seed = call->has_seed ? call->seed : 1};
    Study stored = {0};
    Template fixed[CAREER_LEVELS];
    const bool ok = fixed_levels_load(&call->paths, fixed, &job->error) &&
                    study_job_questions(job, &plan) && studies_start(job->db, &plan, &job->error) &&
                    fill(job, &plan, fixed) && load(job, plan.id, &stored);
    if (ok && job->kind == STUDY_KIND_COUNT && !plan.has_identical_arms) {
        tell_progress(job, "checking predictions, which takes longer, on");
        const Cohort cohort = cohort_run(fixed, job->players, plan.seed);
        report(job, &stored, &cohort);
    } else if (ok) {
        report(job, &stored, NULL);
    }
    study_free(&stored);
    study_free(&plan);
    fixed_levels_free(fixed);
    return ok;
}
