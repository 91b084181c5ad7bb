#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/host/admin/job.h"
#include "features/host/host.h"
#include "features/host/sshd_config.h"
#include "features/host/store/listing.h"
#include "features/host/store/slots.h"
#include "store/file.h"

static const Option OPTIONS[] = {
    {"to", "NAME", "send the message to one player only"},
    {"keep", "N", "for backup: FILE is a folder, which keeps the newest N"},
    {"days", "N", "for prune: keep all attempts of the last N days (90)"},
    {"in", "SECONDS", "how long players are warned (maintenance 60, restore 5)"},
    {NULL, NULL, NULL},
};

/* What a task needs of the database. */
typedef enum { NEEDS_SOUND_DB, NEEDS_ANY_DB, NEEDS_NO_DB } Need;

typedef struct {
    const char *name;
    const char *arguments;
    int32_t least_arguments;
    int32_t most_arguments;
    bool (*run)(AdminJob *job);
    bool has_json;
    Need need;
    const char *option;
    int32_t usual; /* if the option is a number, these three describe it */
    int32_t low;
    int32_t high;
} Task;

static const Task TASKS[] = {
    {"players", "no arguments", 0, 0, admin_players, .has_json = true},
    {"online", "no arguments", 0, 0, admin_online, .has_json = true, .need = NEEDS_NO_DB},
    {"kick", "NAME or KEY, and perhaps a reason in quotes", 1, 2, .run = admin_kick},
    {"ban", "NAME or KEY, and perhaps a reason in quotes", 1, 2, .run = admin_ban},
    {"unban", "NAME or KEY", 1, 1, .run = admin_unban},
    {"bans", "no arguments", 0, 0, admin_bans, .has_json = true},
    {"delete", "NAME", 1, 1, .run = admin_delete},
    {"move", "NAME KEY", 2, 2, .run = admin_move},
    {"message", "TEXT, in quotes", 1, 1, admin_message, .option = "to"},
    {"messages", "no arguments", 0, 0, admin_messages, .has_json = true},
    {"remove-message", "NUMBER", 1, 1, .run = admin_remove_message},
    {"levels", "BOARD, or nothing", 0, 1, admin_levels, .has_json = true},
    {"reports", "BOARD, or nothing", 0, 1, admin_reports, .has_json = true},
    {"dismiss", "BOARD", 1, 1, .run = admin_dismiss},
    {"remove-name", "NAME", 1, 1, .run = admin_remove_name},
    {"remove-level", "BOARD", 1, 1, .run = admin_remove_level},
    {"remove-pack", "TITLE", 1, 1, .run = admin_remove_pack},
    {"remove-score", "NAME BOARD", 2, 2, .run = admin_remove_score},
    {"allow", "NAME", 1, 1, .run = admin_allow},
    {"check", "no arguments", 0, 0, admin_check, .has_json = true, .need = NEEDS_ANY_DB},
    {"backup", "FILE", 1, 1, admin_backup, .option = "keep", .low = 1, .high = 10000},
    {"restore", "FILE", 1, 1, admin_restore, .need = NEEDS_NO_DB, .option = "in", .usual = 5,
     .high = 60},
    {"prune", "no arguments", 0, 0, admin_prune, .option = "days", .usual = 90, .high = 36500},
    {"maintenance", "on and perhaps a text in quotes, off, or nothing", 0, 2, admin_maintenance,
     .need = NEEDS_NO_DB, .option = "in", .usual = 60, .high = 24 * 60 * 60},
};

bool admin_list(AdminJob *job, DbRows rows, const char *if_none) {
    JsonWriter writer = json_writer(&job->out);
    if (job->call->json) {
        listing_write_json(&writer, NULL, rows);
    } else {
        listing_write_table(&job->out, rows);
    }
    if (job->out.length == 0) {
        buffer_printf(&job->out, "%s\n", if_none);
    }
    if (!db_check_readable(job->db, &job->error)) {
        buffer_clear(&job->out);
    }
    return job->out.length > 0;
}

bool admin_tell_closed(AdminJob *job, Dismissal dismissal) {
    const int32_t closed = dismissal.chosen - dismissal.missed;
    if (closed > 0) {
        buffer_printf(&job->out, "Closed %d game%s.\n", (int)closed, closed == 1 ? "" : "s");
    }
    return dismissal.missed == 0 ||
           error_set(&job->error,
                     "%d of the games could not be closed, being suspended or another user's; "
                     "`admin online --json` gives their processes",
                     (int)dismissal.missed);
}

static bool has_file(const char *folder, const char *name) {
    char path[PATH_BYTES];
    return paths_join(path, folder, name) && file_kind(path) != FILE_MISSING;
}

/* A server's account has the data folder as its home, whichever folder that is. Anyone else gets
 * their own saved data if they have any, and else the server's. */
static void find_data(const Invocation *call, Paths *paths) {
    const char *named = getenv("TEMPOLANE_DATA");
    const char *home = getenv("HOME");
    const struct passwd *account = getpwuid(geteuid());
    if (option_given(call, "data") || (named != NULL && named[0] != '\0')) {
        return;
    }
    if (account != NULL && has_file(account->pw_dir, SLOTS_FILE_NAME)) {
        text_copy(paths->data, sizeof paths->data, account->pw_dir);
    } else if (home != NULL && has_file(home, SLOTS_FILE_NAME)) {
        text_copy(paths->data, sizeof paths->data, home);
    } else if (file_kind(HOSTED_DATA_FOLDER) != FILE_FOLDER) {
        return;
    } else if (has_file(paths->data, DB_FILE_NAME)) {
        cli_warn("this is your own saved data; for the server's, add --data " HOSTED_DATA_FOLDER);
    } else {
        text_copy(paths->data, sizeof paths->data, HOSTED_DATA_FOLDER);
    }
}

static bool open_data(AdminJob *job, Need need) {
    const char *folder = job->paths.data;
    if (need != NEEDS_NO_DB) {
        job->db = db_open(folder, DB_EXISTING);
        job->presence = presence_open(folder, false, NULL);
        return need == NEEDS_ANY_DB || db_check_readable(job->db, &job->error);
    }
    if (file_kind(folder) != FILE_FOLDER) {
        return file_error(&job->error, folder,
                          "there is no saved data here that this account can see");
    }
    job->presence = presence_open(folder, false, &job->error);
    return job->presence != NULL;
}

static Status check_usage(const Invocation *call, const Task *task) {
    const int32_t count = call->argument_count - 1;
    if (count < task->least_arguments || count > task->most_arguments) {
        return cli_usage(call, "%s takes %s", task->name, task->arguments);
    }
    for (const Option *option = OPTIONS; option->name != NULL; option++) {
        const bool is_own = task->option != NULL && strcmp(task->option, option->name) == 0;
        if (option_given(call, option->name) && !is_own) {
            return cli_usage(call, "%s takes no --%s", task->name, option->name);
        }
    }
    if (call->json && !task->has_json) {
        return cli_usage(call, "--json is only for players, the other lists, and check");
    }
    return STATUS_DONE;
}

static Status run_task(const Invocation *call, const Task *task) {
    AdminJob job = {.call = call,
                    .words = call->arguments + 1,
                    .word_count = call->argument_count - 1,
                    .number = task->usual,
                    .paths = call->paths};
    if (check_usage(call, task) != STATUS_DONE ||
        (task->high > 0 && !option_int(call, task->option, task->low, task->high, &job.number))) {
        return STATUS_USAGE;
    }
    find_data(call, &job.paths);
    const bool ok = open_data(&job, task->need) && task->run(&job);
    presence_close(job.presence);
    db_close(job.db, NULL);
    const Status printed = cli_print(&job.out);
    return ok ? printed : cli_fail(&job.error);
}

static Status run(const Invocation *call) {
    const char *names[COUNT_OF(TASKS)];
    for (size_t i = 0; i < COUNT_OF(TASKS); i++) {
        names[i] = TASKS[i].name;
    }
    const int32_t task = subcommand_find(call, names, (int32_t)COUNT_OF(TASKS));
    return task < 0 ? STATUS_USAGE : run_task(call, &TASKS[task]);
}

const CliCommand ADMIN_COMMAND = {
    .name = "admin",
    .arguments = "TASK ...",
    .summary = "Look after a shared data folder",
    .details = "These are safe while people play. BOARD is as for the scores command, and KEY is\n"
               "a fingerprint. Run as the server's account, they find its data folder.\n\n"
               "  players                  list everybody, with their key and when they played\n"
               "  online                   list who is connected, and what they are doing\n"
               "  kick NAME|KEY [REASON]   close their games\n"
               "  ban NAME|KEY [REASON]    close their games, and refuse their keys\n"
               "  unban NAME|KEY           lift a ban\n"
               "  bans                     list the bans\n"
               "  delete NAME              erase a player and all their data, and bar the name\n"
               "  move NAME KEY            make KEY, or a .pub file, the player's only key\n"
               "  message TEXT             put a message in every inbox\n"
               "  messages                 list your messages, with their numbers\n"
               "  remove-message NUMBER    withdraw a message\n"
               "  levels [BOARD]           list published levels, with their authors\n"
               "  reports [BOARD]          list what players have reported\n"
               "  dismiss BOARD            clear a level's reports, and keep the level\n"
               "  remove-name NAME         give a player a neutral name, and bar the old one\n"
               "  remove-level BOARD       take a published level and its scores down for good\n"
               "  remove-pack TITLE        bar a pack's title, and keep its levels one by one\n"
               "  remove-score NAME BOARD  take a score off a board; overall takes them all\n"
               "  allow NAME               let a barred name or title be used again\n"
               "  check                    see whether the database is sound\n"
               "  backup FILE              copy the database to a new file\n"
               "  restore FILE             check a backup, close the games, and put it in place\n"
               "  prune                    delete old attempts that are nobody's best\n"
               "  maintenance on|off       warn players and close the server, or open it",
    .options = OPTIONS,
    .uses = USES_JSON | USES_DATA,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
