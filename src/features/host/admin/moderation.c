/* The operator's tasks that are about messages, names, levels and scores. */
#include "base/text.h"
#include "cli/options.h"
#include "features/host/admin/job.h"
#include "features/social/social.h"
#include "store/library.h"

static bool find_board(AdminJob *job, const char *typed, Board *board) {
    return catalogue_find(job->db, &job->paths, typed, daily_day(db_now_s()), board, &job->error);
}

static bool find_published(AdminJob *job, Board *board) {
    return catalogue_find_published(job->db, &job->paths, job->words[0], daily_day(db_now_s()),
                                    board, &job->error);
}

static bool say_if(AdminJob *job, bool is_done, const char *text) {
    if (is_done) {
        buffer_printf(&job->out, "%s\n", text);
    }
    return is_done;
}

bool admin_message(AdminJob *job) {
    const char *name = option_text(job->call, "to");
    Account to = players_guest();
    if ((name != NULL && !operator_find_player(job->db, name, &to, &job->error)) ||
        !operator_send(job->db, to.id, job->words[0], &job->error)) {
        return false;
    }
    /* Naming the folder shows up a forgotten --data. */
    buffer_printf(&job->out, "Sent to %s on ", name != NULL ? to.name : "everybody");
    buffer_append_safe(&job->out, job->paths.data);
    buffer_append(&job->out, ".\n");
    return true;
}

bool admin_remove_name(AdminJob *job) {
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
    library_list(&job->paths, &library, NULL);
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

bool admin_remove_level(AdminJob *job) {
    Board board;
    if (!find_published(job, &board) || !operator_remove_level(job->db, &board, &job->error)) {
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

bool admin_remove_score(AdminJob *job) {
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

bool admin_messages(AdminJob *job) {
    return admin_list(job,
                      db_query(job->db,
                               "SELECT messages.id AS id, date(sent_s, 'unixepoch') AS sent,"
                               " name AS \"to\", text FROM messages LEFT JOIN players"
                               " ON players.id = player_id WHERE kind = ? ORDER BY messages.id",
                               DB_ARGS(db_int(MESSAGE_OPERATOR))),
                      "No inbox has a message from the operator.");
}

bool admin_remove_message(AdminJob *job) {
    int64_t id;
    if (!text_parse_int(job->words[0], 1, INT64_MAX, &id)) {
        return error_set(&job->error, "give the message's number, which `admin messages` shows");
    }
    return say_if(job, operator_remove_message(job->db, id, &job->error),
                  "The message is withdrawn.");
}

/* A board of 0 stands for all. */
static bool find_board_if_named(AdminJob *job, Board *board) {
    *board = (Board){0};
    return job->word_count == 0 ||
           (find_published(job, board) &&
            (board->kind == BOARD_PUBLISHED ||
             error_set(&job->error, "\"%s\" is not a published level", board->name)));
}

#define PUBLISHED_WITH_AUTHORS                                                                     \
    " FROM published JOIN boards ON boards.id = published.board_id"                                \
    " JOIN players AS authors ON authors.id = author_id"

bool admin_levels(AdminJob *job) {
    Board board;
    return find_board_if_named(job, &board) &&
           admin_list(job,
                      db_query(job->db,
                               "SELECT '@' || boards.id AS board, boards.name AS title,"
                               " authors.name AS author,"
                               " date(published_s, 'unixepoch') AS published, players,"
                               " (SELECT count(*) FROM reports WHERE board_id = boards.id)"
                               " AS reports, nullif(pack, '') AS pack" PUBLISHED_WITH_AUTHORS
                               " WHERE ? IN (0, boards.id) ORDER BY boards.id",
                               DB_ARGS(db_int(board.id))),
                      "Nobody has published a level.");
}

bool admin_reports(AdminJob *job) {
    Board board;
    return find_board_if_named(job, &board) &&
           admin_list(
               job,
               db_query(job->db,
                        "SELECT '@' || boards.id AS board, boards.name AS title,"
                        " authors.name AS author, reporters.name AS reporter,"
                        " date(reported_s, 'unixepoch') AS date, reason" PUBLISHED_WITH_AUTHORS
                        " JOIN reports ON reports.board_id = boards.id"
                        " JOIN players AS reporters ON reporters.id = player_id"
                        " WHERE ? IN (0, boards.id) ORDER BY boards.id, reported_s",
                        DB_ARGS(db_int(board.id))),
               "There are no reports.");
}

bool admin_dismiss(AdminJob *job) {
    Board board;
    return find_published(job, &board) &&
           say_if(job, reports_dismiss(job->db, board.id, &job->error),
                  "Its reports are dismissed, and the level stays.");
}

bool admin_remove_pack(AdminJob *job) {
    return say_if(job, operator_remove_pack_title(job->db, job->words[0], &job->error),
                  "The pack is gone and its title is barred. Its levels stay, one by one.");
}

bool admin_allow(AdminJob *job) {
    return say_if(job, barred_names_lift(job->db, job->words[0], &job->error),
                  "That name can be taken again.");
}
