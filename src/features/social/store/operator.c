#include "features/social/store/operator.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "features/social/store/inbox.h"

typedef struct {
    PlayerId player;
    const Board *board;
    int32_t count;
} Removal;

bool operator_find_player(Db *db, const char *name, Account *account, Error *error) {
    const PlayerId id = db_query_int(db,
                                     "SELECT id FROM players WHERE same_name(name, ?1)"
                                     " ORDER BY name = ?1 DESC",
                                     DB_ARGS(db_text(name)), PLAYER_GUEST);
    char excerpt[TEXT_EXCERPT_BYTES];
    return players_find(db, id, account) ||
           error_set(error, "no player is called \"%s\"", text_excerpt(excerpt, name));
}

DbRows operator_list_players(Db *db) {
    return db_query(db,
                    "SELECT name, key, created_s,"
                    " (SELECT max(played_s) FROM results WHERE player_id = players.id)"
                    " FROM players ORDER BY name",
                    NULL);
}

bool operator_next_player(DbRows *rows, PlayerListing *player) {
    if (!db_next(rows)) {
        return false;
    }
    db_column_copy(rows, 0, player->name, sizeof player->name);
    db_column_copy(rows, 1, player->key, sizeof player->key);
    player->joined_s = db_column_int(rows, 2);
    player->played_s = db_column_int(rows, 3);
    return true;
}

static bool send(Db *db, void *context) {
    return inbox_send(db, context);
}

bool operator_send(Db *db, PlayerId to, const char *text, Error *error) {
    Message message = {.player = to, .kind = MESSAGE_OPERATOR, .sent_s = db_now_s()};
    if (!text_copy_safe(message.text, sizeof message.text, text) ||
        message.text[strspn(message.text, " ")] == '\0') {
        return error_set(error, "a message needs 1 to %d bytes of text", MESSAGE_TEXT_BYTES - 1);
    }
    return db_transact(db, send, &message, error);
}

static bool remove_message(Db *db, void *context) {
    const int64_t id = *(const int64_t *)context;
    return db_run(db, "DELETE FROM messages WHERE id = ? AND kind = ?",
                  DB_ARGS(db_int(id), db_int(MESSAGE_OPERATOR))) &&
           (db_changed_rows(db) == 1 ||
            db_refuse(db, "there is no message %" PRId64 "; `admin messages` lists them", id));
}

bool operator_remove_message(Db *db, int64_t id, Error *error) {
    return db_transact(db, remove_message, &id, error);
}

static void pick_neutral_name(Db *db, Account *account) {
    for (int64_t number = account->id;; number++) {
        snprintf(account->name, sizeof account->name, "Runner %" PRId64, number);
        if (!players_name_is_taken(db, account->name)) {
            return;
        }
    }
}

static bool remove_name(Db *db, void *context) {
    Account *account = context;
    Account old;
    if (!players_find(db, account->id, &old)) {
        return db_refuse(db, "that player is gone");
    }
    pick_neutral_name(db, account);
    Message message = {.player = account->id, .kind = MESSAGE_OPERATOR, .sent_s = db_now_s()};
    snprintf(message.text, sizeof message.text, "Your name was removed. You are now %s.",
             account->name);
    return db_run(db, "UPDATE players SET name = ? WHERE id = ?",
                  DB_ARGS(db_text(account->name), db_int(account->id))) &&
           barred_names_add(db, old.name) &&
           db_run(db, "DELETE FROM messages WHERE other_id = ?", DB_ARGS(db_int(account->id))) &&
           inbox_send(db, &message);
}

bool operator_remove_name(Db *db, Account *account, Error *error) {
    return db_transact(db, remove_name, account, error);
}

/* A player or a board of 0 stands for all. A removed score is no longer the player's best in their
 * own history either. */
static bool remove_bests(Db *db, PlayerId player, int64_t board_id) {
#define CHOSEN "FROM bests WHERE ?1 IN (0, player_id) AND ?2 IN (0, board_id)"
    const DbValue *values = DB_ARGS(db_int(player), db_int(board_id));
    return db_run(db, "UPDATE results SET ranked = 0 WHERE id IN (SELECT result_id " CHOSEN ")",
                  values) &&
           db_run(db, "DELETE FROM replays WHERE result_id IN (SELECT result_id " CHOSEN ")",
                  values) &&
           db_run(db, "DELETE FROM messages WHERE ?1 IN (0, other_id) AND ?2 IN (0, board_id)",
                  values) &&
           db_run(db, "DELETE " CHOSEN, values);
#undef CHOSEN
}

static bool remove_level(Db *db, void *context) {
    const Board *board = ((const Removal *)context)->board;
    const DbValue id = db_int(board->id);
    Message message = {
        .player = db_query_int(db, "SELECT author_id FROM published WHERE board_id = ?",
                               DB_ARGS(id), PLAYER_GUEST),
        .kind = MESSAGE_OPERATOR,
        .sent_s = db_now_s(),
    };
    snprintf(message.text, sizeof message.text, "Your level %s was removed.", board->name);
    return remove_bests(db, 0, board->id) && barred_names_add(db, board->name) &&
           db_run(db, "DELETE FROM reports WHERE board_id = ?", DB_ARGS(id)) &&
           db_run(db, "DELETE FROM published WHERE board_id = ?", DB_ARGS(id)) &&
           db_run(db, "UPDATE boards SET kind = ?, name = 'Removed level' WHERE id = ?",
                  DB_ARGS(db_int(BOARD_REMOVED), id)) &&
           (message.player == PLAYER_GUEST || inbox_send(db, &message));
}

bool operator_remove_level(Db *db, const Board *board, Error *error) {
    if (board->kind == BOARD_REMOVED) {
        return error_set(error, "board @%" PRId64 " has been removed already", board->id);
    }
    if (board->id == 0 || (board->kind != BOARD_PUBLISHED && board->kind != BOARD_OTHER)) {
        return error_set(error, "\"%s\" is not a level that a player has put here", board->name);
    }
    return db_transact(db, remove_level, &(Removal){.board = board}, error);
}

/* The rest of the pack stays published, level by level, since its title is what is being removed.
 */
static bool remove_pack_title(Db *db, void *context) {
    const char *title = *(const char **)context;
    return db_run(db,
                  "UPDATE published SET pack = '', pack_number = 0, pack_description = ''"
                  " WHERE pack = ? AND pack != ''",
                  DB_ARGS(db_text(title))) &&
           (db_changed_rows(db) > 0 || db_refuse(db, "no published pack has that title")) &&
           barred_names_add(db, title);
}

bool operator_remove_pack_title(Db *db, const char *title, Error *error) {
    return db_transact(db, remove_pack_title, (void *)&title, error);
}

static bool remove_scores(Db *db, void *context) {
    Removal *removal = context;
    if (removal->board->id != 0 || removal->board->kind == BOARD_OVERALL) {
        if (!remove_bests(db, removal->player, removal->board->id)) {
            return false;
        }
        removal->count = (int32_t)db_changed_rows(db);
    }
    return removal->count > 0 ||
           db_refuse(db, "that player has no score on %s", removal->board->name);
}

bool operator_remove_scores(Db *db, PlayerId player, const Board *board, int32_t *count,
                            Error *error) {
    Removal removal = {player, board, 0};
    const bool ok = db_transact(db, remove_scores, &removal, error);
    *count = removal.count;
    return ok;
}
