#include "features/social/store/inbox.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/social/rules/daily.h"

#define SELECT_INBOX                                                                               \
    "SELECT id, player_id, kind, board_id, other_id, sent_s, text,"                                \
    " EXISTS (SELECT 1 FROM messages_read WHERE message_id = messages.id"                          \
    "  AND messages_read.player_id = ?1) AS is_read"                                               \
    " FROM messages WHERE player_id = ?1 OR player_id IS NULL ORDER BY id DESC LIMIT ?2"

const char *const MESSAGE_SENDERS[MESSAGE_KIND_COUNT] = {"Operator", "Challenges", "Record lost",
                                                         "Achievement", "Your level"};

typedef struct {
    int64_t message_id;
    PlayerId player;
} Reading;

static DbValue id_or_null(int64_t id) {
    return id == 0 ? db_null() : db_int(id);
}

bool inbox_send(Db *db, const Message *message) {
    const DbValue player = id_or_null(message->player);
    const DbValue board = id_or_null(message->board_id);
    return db_run(db,
                  "DELETE FROM messages WHERE player_id IS ?1 AND (kind = ?2 AND board_id = ?3"
                  " OR id <= (SELECT id FROM messages WHERE player_id IS ?1"
                  "  ORDER BY id DESC LIMIT 1 OFFSET ?4))",
                  DB_ARGS(player, db_int(message->kind), board, db_int(INBOX_MOST_MESSAGES - 1))) &&
           db_run(db, "INSERT INTO messages VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                  DB_ARGS(player, db_int(message->kind), board, id_or_null(message->other),
                          db_int(message->sent_s), db_text(message->text)));
}

static bool is_announced(Db *db, int64_t now_s) {
    const int64_t sent_s =
        db_query_int(db, "SELECT max(sent_s) FROM messages WHERE player_id IS NULL AND kind = ?",
                     DB_ARGS(db_int(MESSAGE_CHALLENGE)), 0);
    return daily_day(sent_s) == daily_day(now_s);
}

static bool announce(Db *db, void *context) {
    Message message = {.kind = MESSAGE_CHALLENGE, .sent_s = *(const int64_t *)context};
    if (is_announced(db, message.sent_s)) {
        return true;
    }
    const int32_t day = daily_day(message.sent_s);
    char names[DAILY_COUNT][DAILY_NAME_BYTES];
    snprintf(message.text, sizeof message.text,
             "New challenges: %s, %s and %s. They close at midnight UTC.",
             daily_name(day, 0, names[0]), daily_name(day, 1, names[1]),
             daily_name(day, 2, names[2]));
    return db_run(db, "DELETE FROM messages WHERE player_id IS NULL AND kind = ?",
                  DB_ARGS(db_int(MESSAGE_CHALLENGE))) &&
           inbox_send(db, &message);
}

void inbox_announce_challenges(Db *db, int64_t now_s) {
    /* A failure here would be reported as the player's lost work, so it is not risked. */
    if (db_health(db) == DB_FINE && !db_has_queue(db) && !is_announced(db, now_s)) {
        db_submit(db, announce, memory_copy(&now_s, 1, sizeof now_s), free);
    }
}

int32_t inbox_list(Db *db, PlayerId player, Message messages[INBOX_MOST_MESSAGES]) {
    DbRows rows = db_query(db, SELECT_INBOX, DB_ARGS(db_int(player), db_int(INBOX_MOST_MESSAGES)));
    int32_t count = 0;
    while (db_next(&rows)) {
        Message *message = &messages[count++];
        *message = (Message){
            .id = db_column_int(&rows, 0),
            .player = db_column_int(&rows, 1),
            .kind = (MessageKind)clamp_i32(db_column_i32(&rows, 2), 0, MESSAGE_KIND_COUNT - 1),
            .board_id = db_column_int(&rows, 3),
            .other = db_column_int(&rows, 4),
            .sent_s = db_column_int(&rows, 5),
            .is_read = db_column_int(&rows, 7) != 0,
        };
        db_column_copy(&rows, 6, message->text, sizeof message->text);
    }
    return count;
}

int32_t inbox_unread_count(Db *db, PlayerId player) {
    return (int32_t)db_query_int(db, "SELECT count(*) FROM (" SELECT_INBOX ") WHERE NOT is_read",
                                 DB_ARGS(db_int(player), db_int(INBOX_MOST_MESSAGES)), 0);
}

/* Either may have been removed since. */
static bool mark_read(Db *db, void *context) {
    const Reading *reading = context;
    return db_run(db,
                  "INSERT OR IGNORE INTO messages_read SELECT messages.id, players.id"
                  " FROM messages, players WHERE messages.id = ? AND players.id = ?",
                  DB_ARGS(db_int(reading->message_id), db_int(reading->player)));
}

void inbox_mark_read(Db *db, PlayerId player, int64_t message_id) {
    const Reading reading = {message_id, player};
    if (player != PLAYER_GUEST) {
        db_submit(db, mark_read, memory_copy(&reading, 1, sizeof reading), free);
    }
}
