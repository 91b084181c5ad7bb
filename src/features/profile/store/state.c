#include "features/profile/store/state.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    PlayerId player;
    char name[STATE_NAME_BYTES];
    int32_t version;
    char value[];
} StateJob;

int32_t state_load(Db *db, PlayerId player, const char *name, Buffer *value) {
    DbRows rows =
        db_query(db, "SELECT version, value FROM player_state WHERE player_id = ? AND name = ?",
                 DB_ARGS(db_int(player), db_text(name)));
    int32_t version = 0;
    buffer_clear(value);
    if (db_next(&rows)) {
        version = db_column_i32(&rows, 0);
        buffer_append(value, db_column_text(&rows, 1));
    }
    db_finish(&rows);
    return version;
}

bool state_write(Db *db, PlayerId player, const char *name, int32_t version, const char *value) {
    if (strlen(value) > STATE_MOST_BYTES) {
        return db_refuse(db, "%s takes more than %d bytes", name, STATE_MOST_BYTES);
    }
    return player == PLAYER_GUEST ||
           db_run(db,
                  "INSERT INTO player_state VALUES (?1, ?2, ?3, ?4) ON CONFLICT (player_id, name)"
                  " DO UPDATE SET version = ?3, value = ?4 WHERE version <= ?3",
                  DB_ARGS(db_int(player), db_text(name), db_int(version), db_text(value)));
}

static bool write_job(Db *db, void *context) {
    const StateJob *job = context;
    return state_write(db, job->player, job->name, job->version, job->value);
}

void state_save(Db *db, PlayerId player, const char *name, int32_t version, const char *value) {
    if (player == PLAYER_GUEST) {
        return;
    }
    size_t size = strlen(value) + 1;
    StateJob *job = memory_new(1, sizeof *job + size);
    job->player = player;
    job->version = version;
    text_copy(job->name, sizeof job->name, name);
    memcpy(job->value, value, size);
    db_submit(db, write_job, job, free);
}
