#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/study/command/tasks.h"
#include "features/study/store/export.h"

enum { USUAL_PLAYERS = 40, MOST_PLAYERS = 10000 };

static const Option OPTIONS[] = {
    {"questions", "FILE", "ask these in place of the shipped questions"},
    {"study", "N", "which study, by its number in the list"},
    {"players", "N", "how many to simulate (default 40)"},
    {"identical-arms", NULL, "simulate the same play in both arms"},
    {"table", "T", "participants, rounds (default), answers, scores or presses"},
    {NULL, NULL, NULL},
};

typedef enum { TAKES_NOTHING, TAKES_KIND, TAKES_FOLDER, TAKES_WHO, TAKES_NUMBER } Takes;

typedef struct {
    const char *name;
    Takes takes;
    DbAccess access;
    const char *options; /* the names of those that it has a use for */
    bool (*run)(StudyJob *job);
} Task;

static const Task TASKS[] = {
    {"start", TAKES_KIND, DB_WRITE, "questions study", study_task_start},
    {"report", TAKES_KIND, DB_EXISTING, "study", study_task_report},
    {"export", TAKES_FOLDER, DB_EXISTING, "study table", study_task_export},
    {"simulate", TAKES_KIND, DB_WRITE, "questions players identical-arms", study_task_simulate},
    {"stop", TAKES_NOTHING, DB_EXISTING, "", study_task_stop},
    {"list", TAKES_NOTHING, DB_EXISTING, "", study_task_list},
    {"questions", TAKES_KIND, DB_READ, "questions", study_task_questions},
    {"remove", TAKES_WHO, DB_EXISTING, "study", study_task_remove},
    {"delete", TAKES_NUMBER, DB_EXISTING, "", study_task_delete},
};

static Status read_argument(const Invocation *call, const Task *task, StudyJob *job) {
    const char *word = call->argument_count > 1 ? call->arguments[1] : NULL;
    const int32_t kind = word == NULL ? -1 : text_find_word(word, STUDY_NAMES, STUDY_KIND_COUNT);
    int64_t id = 0;
    if (call->argument_count > (task->takes == TAKES_NOTHING ? 1 : 2)) {
        return cli_usage(call, "too many arguments for %s", task->name);
    }
    if (task->takes == TAKES_KIND && word != NULL && kind < 0) {
        return cli_usage(call, "the study must be levels, training or rush");
    }
    if (task->takes == TAKES_WHO && word == NULL) {
        return cli_usage(call, "give the participant's code or their player name");
    }
    if (task->takes == TAKES_NUMBER && (word == NULL || !text_parse_int(word, 1, INT32_MAX, &id))) {
        return cli_usage(call, "give the study's number, as 'study list' shows it");
    }
    /* "export levels" means that study, and not a folder: "./levels" is one. */
    const bool is_kind = kind >= 0 && task->takes != TAKES_WHO;
    job->kind = is_kind ? (StudyKind)kind : STUDY_KIND_COUNT;
    job->argument = is_kind ? NULL : word;
    job->id = (int32_t)id;
    return STATUS_DONE;
}

static Status read_options(const Invocation *call, const Task *task, StudyJob *job) {
    for (const Option *option = OPTIONS; option->name != NULL; option++) {
        if (option_given(call, option->name) && strstr(task->options, option->name) == NULL) {
            return cli_usage(call, "%s has no use for --%s", task->name, option->name);
        }
    }
    const bool ok =
        option_int(call, "study", 1, INT32_MAX, &job->id) &&
        option_int(call, "players", 1, MOST_PLAYERS, &job->players) &&
        option_choice(call, "table", EXPORT_TABLE_NAMES, EXPORT_TABLE_COUNT, &job->table);
    return ok ? STATUS_DONE : STATUS_USAGE;
}

/* A simulation is worth its report even where it cannot be kept. */
static bool open_data(const Task *task, StudyJob *job) {
    /* A study that is named by its number must be there already. */
    const DbAccess access = job->id != 0 ? DB_EXISTING : task->access;
    job->db = db_open(job->call->paths.data, access);
    if (task->run == study_task_simulate && !db_check(job->db, &job->error)) {
        cli_warn("%s; the simulated study is not kept", job->error.message);
        db_close(job->db, NULL);
        job->db = db_open_in_memory();
    }
    if (task->run == study_task_questions) {
        return true;
    }
    return access == DB_WRITE ? db_check(job->db, &job->error)
                              : db_check_readable(job->db, &job->error);
}

static Status run(const Invocation *call) {
    const char *names[COUNT_OF(TASKS)];
    for (size_t i = 0; i < COUNT_OF(TASKS); i++) {
        names[i] = TASKS[i].name;
    }
    const int32_t index = subcommand_find(call, names, (int32_t)COUNT_OF(TASKS));
    StudyJob job = {.call = call, .players = USUAL_PLAYERS, .table = EXPORT_ROUNDS};
    if (index < 0 || read_argument(call, &TASKS[index], &job) != STATUS_DONE ||
        read_options(call, &TASKS[index], &job) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    const bool ok = open_data(&TASKS[index], &job) && TASKS[index].run(&job);
    if (!db_close(job.db, ok ? &job.error : NULL) || !ok) {
        buffer_free(&job.out);
        return cli_fail(&job.error);
    }
    return TASKS[index].run == study_task_export ? cli_print_data(&job.out) : cli_print(&job.out);
}

const CliCommand STUDY_COMMAND = {
    .name = "study",
    .arguments = "TASK ...",
    .summary = "Run a playtest with two arms, and analyse it",
    .details = "KIND is levels (the default), training or rush.\n\n"
               "  start [KIND]      open a study: players are asked to take part\n"
               "  report [KIND]     tables, charts and tests\n"
               "  export [FOLDER]   write CSV and JSON; with no folder, print one table\n"
               "  simulate [KIND]   fill a new study with simulated players, and report it;\n"
               "                    with no KIND, also check predictions against the truth\n"
               "  stop              close the open study; start --study N opens it again\n"
               "  list              the studies on this data folder\n"
               "  questions [KIND]  print the shipped questions, or check a file of them\n"
               "  remove WHO        erase a participant's data, by code or player name\n"
               "  delete N          erase a whole study",
    .options = OPTIONS,
    .uses = USES_SEED | USES_JSON | USES_DATA,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
