#include "base/memory.h"
#include "base/text.h"
#include "cli/options.h"
#include "cli/subcommand.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/operator.h"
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
} Errand;

typedef struct {
    const char *name;
    const char *arguments;
    int32_t argument_count;
    bool (*run)(Errand *errand);
} Task;

static bool find_board(Errand *errand, const char *typed, Board *board) {
    return catalogue_find(errand->db, &errand->call->paths, typed, daily_day(db_now_s()), board,
                          &errand->error);
}

static void list_player(Errand *errand, const PlayerListing *player, JsonWriter *writer) {
    char dates[2][DATE_TEXT_BYTES];
    const char *joined = daily_date(daily_day(player->joined_s), dates[0]);
    const char *played =
        player->played_s != 0 ? daily_date(daily_day(player->played_s), dates[1]) : NULL;
    const char *key = player->key[0] != '\0' ? player->key : NULL;
    if (errand->call->json) {
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_text(writer, "name", player->name);
        json_write_text(writer, "joined", joined);
        json_write_text(writer, "last_played", played);
        json_write_text(writer, "key", key);
        json_end(writer);
        return;
    }
    if (errand->out.length == 0) {
        buffer_printf(&errand->out, "%-*s  Joined      Last played  Key begins\n",
                      ACCOUNT_NAME_COLUMNS, "Player");
    }
    buffer_append_column(&errand->out, player->name, ACCOUNT_NAME_COLUMNS);
    key = key != NULL ? key : "(local)";
    buffer_printf(&errand->out, "  %s  %-11s  %.*s\n", joined, played != NULL ? played : "never",
                  (int)text_fit(key, KEY_COLUMNS), key);
}

static bool list_players(Errand *errand) {
    JsonWriter writer = json_writer(&errand->out);
    if (errand->call->json) {
        json_begin_array(&writer, NULL, JSON_BLOCK);
    }
    DbRows rows = operator_list_players(errand->db);
    for (PlayerListing player; operator_next_player(&rows, &player);) {
        list_player(errand, &player, &writer);
    }
    if (errand->call->json) {
        json_end(&writer);
    } else if (errand->out.length == 0) {
        buffer_append(&errand->out, "There are no players on this data folder.\n");
    }
    return db_check_readable(errand->db, &errand->error);
}

static bool send_message(Errand *errand) {
    const char *name = option_text(errand->call, "to");
    Account to = players_guest();
    if ((name != NULL && !operator_find_player(errand->db, name, &to, &errand->error)) ||
        !operator_send(errand->db, to.id, errand->words[0], &errand->error)) {
        return false;
    }
    /* Naming the folder shows up a forgotten --data. */
    buffer_printf(&errand->out, "Sent to %s on ", name != NULL ? to.name : "everybody");
    buffer_append_safe(&errand->out, errand->call->paths.data);
    buffer_append(&errand->out, ".\n");
    return true;
}

static bool remove_name(Errand *errand) {
    Account account;
    if (!operator_find_player(errand->db, errand->words[0], &account, &errand->error) ||
        !operator_remove_name(errand->db, &account, &errand->error)) {
        return false;
    }
    buffer_printf(&errand->out, "That player is now %s, and nobody can take the old name.\n",
                  account.name);
    return true;
}

/* The file in the data folder's levels/ that has this board's track, if there is one. */
static bool find_file(const Errand *errand, const Board *board, char path[PATH_BYTES]) {
    Library library;
    library_list(&errand->call->paths, &library, NULL);
    bool found = false;
    for (int32_t i = 0; !found && i < library.count; i++) {
        const LibraryEntry *entry = &library.entries[i];
        Template level;
        if (entry->origin == LEVEL_FROM_SAVED && library_open(entry, &level, NULL, NULL)) {
            found = boards_of(errand->db, MODE_LEVEL, &level).id == board->id &&
                    text_copy_safe(path, PATH_BYTES, entry->path);
            template_free(&level);
        }
    }
    library_free(&library);
    return found;
}

static bool remove_level(Errand *errand) {
    Board board;
    if (!find_board(errand, errand->words[0], &board) ||
        !operator_remove_level(errand->db, &board, &errand->error)) {
        return false;
    }
    char path[PATH_BYTES];
    if (find_file(errand, &board, path)) {
        buffer_printf(&errand->out,
                      "Removed only the board and the scores of %s.\n"
                      "Its file is still there, and can be played until you delete it:\n%s\n",
                      board.name, path);
    } else {
        buffer_printf(&errand->out, "Removed %s and its scores.\n", board.name);
    }
    return true;
}

static bool remove_score(Errand *errand) {
    Account account;
    Board board;
    int32_t count;
    if (!operator_find_player(errand->db, errand->words[0], &account, &errand->error) ||
        !find_board(errand, errand->words[1], &board) ||
        !operator_remove_scores(errand->db, account.id, &board, &count, &errand->error)) {
        return false;
    }
    buffer_printf(&errand->out, "Removed %d score%s of %s.\n", count, count == 1 ? "" : "s",
                  account.name);
    return true;
}

static bool back_up(Errand *errand) {
    if (!operator_back_up(errand->db, errand->words[0], &errand->error)) {
        return false;
    }
    buffer_append(&errand->out, "Backed up to ");
    buffer_append_safe(&errand->out, errand->words[0]);
    buffer_append(&errand->out, ".\n");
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
    Errand errand = {.call = call, .words = call->arguments + 1};
    errand.db = db_open(call->paths.data, DB_EXISTING);
    const bool ok = db_check_readable(errand.db, &errand.error) && task->run(&errand);
    db_close(errand.db, NULL);
    if (!ok) {
        buffer_free(&errand.out);
        return cli_fail(&errand.error);
    }
    return cli_print(&errand.out);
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
