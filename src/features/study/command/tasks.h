/* The tasks of the study command. Each appends what it has to say, or fills the error. */
#ifndef FEATURES_STUDY_COMMAND_TASKS_H
#define FEATURES_STUDY_COMMAND_TASKS_H

#include "cli/command.h"
#include "features/study/rules/study.h"
#include "store/db/db.h"

typedef struct {
    const Invocation *call;
    const char *argument; /* the word after the task's name, or NULL */
    StudyKind kind;       /* STUDY_KIND_COUNT unless one was named */
    int32_t id;           /* 0 unless --study was given */
    int32_t players;
    int32_t table;
    Db *db;
    Buffer out;
    Error error;
} StudyJob;

/* In manage.c. */
bool study_task_start(StudyJob *job);
bool study_task_stop(StudyJob *job);
bool study_task_list(StudyJob *job);
bool study_task_questions(StudyJob *job);
bool study_task_remove(StudyJob *job);
bool study_task_delete(StudyJob *job);
/* Those of --questions, or else the shipped ones. */
bool study_job_questions(StudyJob *job, Study *study);

/* In results.c. */
bool study_task_report(StudyJob *job);
bool study_task_export(StudyJob *job);
bool study_task_simulate(StudyJob *job);

#endif
