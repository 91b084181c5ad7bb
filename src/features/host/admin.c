#include "base/memory.h"
#include "base/table.h"
#include "base/text.h"
#include "cli/options.h"
#include "features/social/social.h"
#include "store/json_writer.h"
#include "store/library.h"

/* What is left of 80 columns. */
enum { KEY_COLUMNS = 32 };

static const Option OPTIONS[] = {
    {"to", "NAME", "send the message to one player only"},
    {NULL, NULL, NULL},
};

/* What a task is given, and where it says what it did. */
typedef struct {
    const Invocation *call;
    const char *const *words;
    Db *db;
    Buffer out;
    Error error;
} AdminJob;

typedef struct {
    const char *name;
    const char *arguments;
    int32_t argument_count;
    bool (*run)(AdminJob *job);
} Task;

static bool find_board(AdminJob *job, const char *typed, Board *board) {
    return catalogue_find(job->db, &job->call->paths, typed, daily_day(db_now_s()), board,
                          &job->error);
}

static void list_player(AdminJob *job, const PlayerListing *player, JsonWriter *writer) {
    char dates[2][DATE_TEXT_BYTES];
    const char *joined = daily_date(daily_day(player->joined_s), dates[0]);
    const char *played =
        player->played_s != 0 ? daily_date(daily_day(player->played_s), dates[1]) : NULL;
    const char *key = player->key[0] != '\0' ? player->key : NULL;
    if (job->call->json) {
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_text(writer, "name", player->name);
        json_write_text(writer, "joined", joined);
        json_write_text(writer, "last_played", played);
        json_write_text(writer, "key", key);
        json_end(writer);
        return;
    }
    static const TableColumn COLUMNS[] = {
        {"Player", 0, ACCOUNT_NAME_COLUMNS, TABLE_CUT},
        {"Joined", 2, 10, TABLE_LEFT},
        {"Last played", 2, 11, TABLE_LEFT},
        {"Key begins", 2, KEY_COLUMNS, TABLE_CUT},
    };
    Table table = table_start(&job->out, COLUMNS, COUNT_OF(COLUMNS));
    if (job->out.length == 0) {
        table_headings(&table);
    }
    table_text(&table, player->name);
    table_text(&table, joined);
    table_text(&table, played != NULL ? played : "never");
    table_text(&table, key != NULL ? key : "(local)");
    table_end_row(&table);
}

static bool list_players(AdminJob *job) {
    JsonWriter writer = json_writer(&job->out);
    if (job->call->json) {
        json_begin_array(&writer, NULL, JSON_BLOCK);
    }
    DbRows rows = operator_list_players(job->db);
    for (PlayerListing player; operator_next_player(&rows, &player);) {
        list_player(job, &player, &writer);
    }
    if (job->call->json) {
        json_end(&writer);
    } else if (job->out.length == 0) {
        buffer_append(&job->out, "There are no players on this data folder.\n");
    }
    return db_check_readable(job->db, &job->error);
}

static bool send_message(AdminJob *job) {
    const char *name = option_text(job->call, "to");
    Account to = players_guest();
    if ((name != NULL && !operator_find_player(job->db, name, &to, &job->error)) ||
        !operator_send(job->db, to.id, job->words[0], &job->error)) {
        return false;
    }
    /* Naming the folder shows up a forgotten --data. */
    buffer_printf(&job->out, "Sent to %s on ", name != NULL ? to.name : "everybody");
    buffer_append_safe(&job->out, job->call->paths.data);
    buffer_append(&job->out, ".\n");
    return true;
}

static bool remove_name(AdminJob *job) {
    Account account;
    if (!operator_find_player(job->db, job->words[0], &account, &job->error) ||
        !operator_remove_name(job->db, &account, &job->error)) {
        return false;
    }
    buffer_printf(&job->out, "That player is now %s, and nobody can take the old name.\n",
                  account.name);
    return true;
}

/* The file in the data folder's levels/ that has this board's track, if there is one. */
static bool find_file(const AdminJob *job, const Board *board, char path[PATH_BYTES]) {
    Library library;
    library_list(&job->call->paths, &library, NULL);
    bool found = false;
    for (int32_t i = 0; !found && i < library.count; i++) {
        const LibraryEntry *entry = &library.entries[i];
        Template level;
        if (entry->origin == LEVEL_FROM_SAVED && library_open(entry, &level, NULL, NULL)) {
            found = boards_of(job->db, MODE_LEVEL, &level).id == board->id &&
                    text_copy_safe(path, PATH_BYTES, entry->path);
            template_free(&level);
        }
    }
    library_free(&library);
    return found;
}

static bool remove_level(AdminJob *job) {
    Board board;
    if (!find_board(job, job->words[0], &board) ||
        !operator_remove_level(job->db, &board, &job->error)) {
        return false;
    }
    char path[PATH_BYTES];
    if (find_file(job, &board, path)) {
        buffer_printf(&job->out,
                      "Removed only the board and the scores of %s.\n"
                      "Its file is still there, and can be played until you delete it:\n%s\n",
                      board.name, path);
    } else {
        buffer_printf(&job->out, "Removed %s and its scores.\n", board.name);
    }
    return true;
}

static bool remove_score(AdminJob *job) {
    Account account;
    Board board;
    int32_t count;
    if (!operator_find_player(job->db, job->words[0], &account, &job->error) ||
        !find_board(job, job->words[1], &board) ||
        !operator_remove_scores(job->db, account.id, &board, &count, &job->error)) {
        return false;
    }
    buffer_printf(&job->out, "Removed %d score%s of %s.\n", count, count == 1 ? "" : "s",
                  account.name);
    return true;
}

static bool back_up(AdminJob *job) {
    if (!db_back_up(job->db, job->words[0], &job->error)) {
        return false;
    }
    buffer_append(&job->out, "Backed up to ");
    buffer_append_safe(&job->out, job->words[0]);
    buffer_append(&job->out, ".\n");
    return true;
}

static const Task TASKS[] = {
    {"players", "no arguments", 0, list_players},
    {"message", "TEXT, in quotes", 1, send_message},
    {"remove-name", "NAME", 1, remove_name},
    {"remove-level", "BOARD", 1, remove_level},
    {"remove-score", "NAME BOARD", 2, remove_score},
    {"backup", "FILE", 1, back_up},
};

static Status run_task(const Invocation *call, const Task *task) {
    if (call->argument_count != task->argument_count + 1) {
        return cli_usage(call, "%s takes %s", task->name, task->arguments);
    }
    if (option_given(call, "to") && task->run != send_message) {
        return cli_usage(call, "--to is only for message");
    }
    if (call->json && task->run != list_players) {
        return cli_usage(call, "--json is only for players");
    }
    AdminJob job = {.call = call, .words = call->arguments + 1};
    job.db = db_open(call->paths.data, DB_EXISTING);
    const bool ok = db_check_readable(job.db, &job.error) && task->run(&job);
    db_close(job.db, NULL);
    if (!ok) {
        buffer_free(&job.out);
        return cli_fail(&job.error);
    }
    return cli_print(&job.out);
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
    .details = "These are safe while people play. BOARD is as for the scores command.\n\n"
               "  players                  list everybody, with their key and when they played\n"
               "  message TEXT             put a message in every inbox\n"
               "  remove-name NAME         give a player a neutral name, and bar the old one\n"
               "  remove-level BOARD       take a published level and its scores down for good\n"
               "  remove-score NAME BOARD  take a score off a board; overall takes them all\n"
               "  backup FILE              copy the database to a new file",
    .options = OPTIONS,
    .uses = USES_JSON | USES_DATA,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
