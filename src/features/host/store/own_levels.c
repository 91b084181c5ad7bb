#include "features/host/store/own_levels.h"

#include <string.h>

DbRows own_levels_list(Db *db, PlayerId player) {
    return db_query(db, "SELECT name, template FROM own_levels WHERE player_id = ? ORDER BY name",
                    DB_ARGS(db_int(player)));
}

bool own_levels_load(Db *db, PlayerId player, const char *name, Buffer *text) {
    DbRows rows = db_query(db, "SELECT template FROM own_levels WHERE player_id = ? AND name = ?",
                           DB_ARGS(db_int(player), db_text(name)));
    const bool found = db_next(&rows);
    buffer_clear(text);
    buffer_append(text, found ? db_column_text(&rows, 0) : "");
    db_finish(&rows);
    return found;
}

static bool check_size(const char *text, size_t most_bytes, Error *error) {
    return text == NULL || strlen(text) <= most_bytes ||
           error_set(error, "this level is too large for this server, which keeps %d KB of each",
                     OWN_LEVEL_MOST_BYTES / 1024);
}

static bool delete_level(Db *db, void *context) {
    const OwnLevel *level = context;
    return db_run(db, "DELETE FROM own_levels WHERE player_id = ? AND name = ?",
                  DB_ARGS(db_int(level->player), db_text(level->name)));
}

bool own_levels_remove(Db *db, PlayerId player, const char *name, Error *error) {
    return db_transact(db, delete_level, &(OwnLevel){.player = player, .name = name}, error);
}

static bool write_level(Db *db, void *context) {
    const OwnLevel *level = context;
    const DbValue player = db_int(level->player);
    if (!delete_level(db, context)) {
        return false;
    }
    const bool is_new = db_changed_rows(db) == 0;
    if (is_new && db_query_int(db, "SELECT count(*) FROM own_levels WHERE player_id = ?",
                               DB_ARGS(player), 0) >= level->quota) {
        return level->quota == 0 ? db_refuse(db, "this server keeps no levels for its players")
                                 : db_refuse(db,
                                             "this server keeps %d level%s for each player; delete "
                                             "one, or save over it",
                                             (int)level->quota, level->quota == 1 ? "" : "s");
    }
    return db_run(db, "INSERT INTO own_levels VALUES (?, ?, ?)",
                  DB_ARGS(player, db_text(level->name), db_text(level->text)));
}

bool own_levels_save(Db *db, OwnLevel level, Error *error) {
    return check_size(level.text, OWN_LEVEL_MOST_BYTES, error) &&
           db_transact(db, write_level, &level, error);
}

typedef struct {
    const DraftHolder *holder;
    const char *text;
    int64_t id; /* the holder's, if the work is done */
} DraftWork;

/* Each version gets a new id, so that ids are in order of age. */
static bool write_draft(Db *db, void *context) {
    DraftWork *work = context;
    const DbValue player = db_int(work->holder->player);
    if (!db_run(db, "DELETE FROM drafts WHERE id = ?", DB_ARGS(db_int(work->holder->id)))) {
        return false;
    }
    if (work->text == NULL) {
        return true;
    }
    const bool added = db_run(db, "INSERT INTO drafts (player_id, seat, text) VALUES (?, ?, ?)",
                              DB_ARGS(player, db_int(work->holder->slot), db_text(work->text)));
    work->id = db_last_id(db);
    return added && db_run(db,
                           "DELETE FROM drafts WHERE id IN (SELECT id FROM drafts"
                           " WHERE player_id = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
                           DB_ARGS(player, db_int(DRAFTS_KEPT)));
}

bool drafts_keep(Db *db, DraftHolder *holder, const char *text, Error *error) {
    if (text == NULL && holder->id == 0) {
        return true;
    }
    DraftWork work = {.holder = holder, .text = text};
    if (!check_size(text, (size_t)2 * OWN_LEVEL_MOST_BYTES, error) ||
        !db_transact(db, write_draft, &work, error)) {
        return false;
    }
    holder->id = work.id;
    return true;
}

static int64_t newest_unheld(Db *db, const DraftHolder *holder) {
    DbRows rows = db_query(db, "SELECT id, seat FROM drafts WHERE player_id = ? ORDER BY id DESC",
                           DB_ARGS(db_int(holder->player)));
    int64_t id = 0;
    while (id == 0 && db_next(&rows)) {
        if (db_column_is_null(&rows, 1) ||
            slots_holder(holder->slots, holder->slot_group, db_column_i32(&rows, 1)) == 0) {
            id = db_column_int(&rows, 0);
        }
    }
    db_finish(&rows);
    return id;
}

static bool take_draft(Db *db, void *context) {
    DraftWork *work = context;
    work->id = newest_unheld(db, work->holder);
    return work->id != 0 && db_run(db, "UPDATE drafts SET seat = ? WHERE id = ?",
                                   DB_ARGS(db_int(work->holder->slot), db_int(work->id)));
}

bool drafts_claim(Db *db, DraftHolder *holder, Buffer *text) {
    DraftWork work = {.holder = holder};
    if (newest_unheld(db, holder) == 0 || !db_transact(db, take_draft, &work, NULL)) {
        return false;
    }
    holder->id = work.id;
    DbRows rows = db_query(db, "SELECT text FROM drafts WHERE id = ?", DB_ARGS(db_int(work.id)));
    while (db_next(&rows)) {
        buffer_append(text, db_column_text(&rows, 0));
    }
    return true;
}

static bool free_draft(Db *db, void *context) {
    const DraftHolder *holder = context;
    return db_run(db, "UPDATE drafts SET seat = NULL WHERE id = ?", DB_ARGS(db_int(holder->id)));
}

void drafts_leave(Db *db, DraftHolder *holder) {
    if (holder->id != 0) {
        db_transact(db, free_draft, holder, NULL); /* failing that, it is free once the slot is */
        holder->id = 0;
    }
}
