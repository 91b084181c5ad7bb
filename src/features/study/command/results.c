/* Reporting, exporting and simulating studies. */
#include <inttypes.h>

#include "base/memory.h"
#include "cli/countdown.h"
#include "cli/options.h"
#include "features/adaptive/adaptive.h"
#include "features/study/command/report.h"
#include "features/study/command/tasks.h"
#include "features/study/rules/rehearsal.h"
#include "features/study/store/export.h"
#include "features/study/store/studies.h"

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

static void rehearse(Study *study, int32_t players, const Template fixed[CAREER_LEVELS]) {
    Countdown countdown;
    const Meter meter = countdown_start(&countdown, players, "players simulated");
    study->participants = memory_new((size_t)players, sizeof *study->participants);
    for (int32_t i = 0; i < players; i++) {
        Participant participant = study_enrol(study, i);
        Person person = person_new(study->seed, i);
        rehearsal_run(study, &participant, &person, fixed);
        study->participants[study->participant_count++] = participant;
        meter_step(meter);
    }
    countdown_end(&countdown);
}

bool study_task_simulate(StudyJob *job) {
    const Invocation *call = job->call;
    Study plan = {.kind = job->kind < STUDY_KIND_COUNT ? job->kind : STUDY_LEVELS,
                  .edition = EDITION_NEWEST,
                  .is_simulated = true,
                  .has_identical_arms = option_given(call, "identical-arms"),
                  .seed = call->has_seed ? call->seed : 1};
    Study stored = {0};
    Template fixed[CAREER_LEVELS];
    bool ok =
        fixed_levels_load(&call->paths, fixed, &job->error) && study_job_questions(job, &plan);
    if (ok) {
        rehearse(&plan, job->players, fixed);
        ok = studies_add_simulated(job->db, &plan, &job->error);
    }
    const int64_t id = plan.id;
    const uint64_t seed = plan.seed;
    study_free(&plan);
    ok = ok && load(job, id, &stored);
    if (ok && job->kind == STUDY_KIND_COUNT && !stored.has_identical_arms) {
        Countdown countdown;
        const Meter meter = countdown_start(&countdown, job->players, "players checked");
        const Cohort cohort = cohort_run(fixed, job->players, seed, meter);
        countdown_end(&countdown);
        report(job, &stored, &cohort);
    } else if (ok) {
        report(job, &stored, NULL);
    }
    study_free(&stored);
    fixed_levels_free(fixed);
    return ok;
}
