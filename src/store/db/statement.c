#include "base/number.h"
#include "base/text.h"
#include "store/db/connection.h"

DbValue db_null(void) {
    return (DbValue){.type = DB_NULL};
}

DbValue db_int(int64_t value) {
    return (DbValue){.type = DB_INT, .integer = value};
}

DbValue db_text(const char *text) {
    if (text == NULL) {
        return db_null();
    }
    return (DbValue){.type = DB_TEXT, .text = text};
}

static int bind_value(sqlite3_stmt *statement, int place, const DbValue *value) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite defines it so. */
    sqlite3_destructor_type copy = SQLITE_TRANSIENT;
    switch (value->type) {
    case DB_INT:
        return sqlite3_bind_int64(statement, place, value->integer);
    case DB_TEXT:
        return sqlite3_bind_text(statement, place, value->text, -1, copy);
    default:
        return sqlite3_bind_null(statement, place);
    }
}

static int bind_all(sqlite3_stmt *statement, const DbValue *values) {
    int count = 0;
    for (; values != NULL && values[count].type != DB_END; count++) {
        int code = bind_value(statement, count + 1, &values[count]);
        if (code != SQLITE_OK) {
            return code;
        }
    }
    return count == sqlite3_bind_parameter_count(statement) ? SQLITE_OK : SQLITE_RANGE;
}

/* After a failure SQLite may have ended the transaction, and what followed would stand alone. */
static bool work_has_failed(const Db *db) {
    return db->in_work && db->failure != SQLITE_OK;
}

static void note_failed_read(Db *db) {
    if (!db->in_work) {
        db->has_failed_read = true;
    }
}

DbRows db_query(Db *db, const char *sql, const DbValue *values) {
    DbRows rows = {.db = db};
    rows.failed =
        work_has_failed(db) || !connection_ready(db, 0) ||
        !connection_note(db, sqlite3_prepare_v2(db->handle, sql, -1, &rows.statement, NULL)) ||
        !connection_note(db, bind_all(rows.statement, values));
    if (rows.failed) {
        note_failed_read(db);
        db_finish(&rows);
    }
    return rows;
}

bool db_next(DbRows *rows) {
    if (rows->statement == NULL) {
        return false;
    }
    int code = sqlite3_step(rows->statement);
    if (code == SQLITE_ROW) {
        return true;
    }
    rows->failed = !connection_note(rows->db, code);
    if (rows->failed) {
        note_failed_read(rows->db);
    }
    db_finish(rows);
    return false;
}

void db_finish(DbRows *rows) {
    sqlite3_finalize(rows->statement);
    rows->statement = NULL;
}

bool db_run(Db *db, const char *sql, const DbValue *values) {
    if (!db->in_work) {
        return false;
    }
    DbRows rows = db_query(db, sql, values);
    while (db_next(&rows)) {
    }
    return !rows.failed;
}

bool connection_execute(Db *db, const char *script) {
    return connection_note(db, sqlite3_exec(db->handle, script, NULL, NULL, NULL));
}

int64_t db_last_id(const Db *db) {
    return sqlite3_last_insert_rowid(db->handle);
}

int64_t db_changed_rows(const Db *db) {
    return sqlite3_changes(db->handle);
}

int64_t db_query_int(Db *db, const char *sql, const DbValue *values, int64_t otherwise) {
    DbRows rows = db_query(db, sql, values);
    bool found = db_next(&rows) && !db_column_is_null(&rows, 0);
    int64_t value = found ? db_column_int(&rows, 0) : otherwise;
    db_finish(&rows);
    return value;
}

int db_column_count(const DbRows *rows) {
    return sqlite3_column_count(rows->statement);
}

const char *db_column_name(const DbRows *rows, int column) {
    return sqlite3_column_name(rows->statement, column);
}

bool db_column_is_int(const DbRows *rows, int column) {
    return sqlite3_column_type(rows->statement, column) == SQLITE_INTEGER;
}

bool db_column_is_null(const DbRows *rows, int column) {
    return sqlite3_column_type(rows->statement, column) == SQLITE_NULL;
}

int64_t db_column_int(const DbRows *rows, int column) {
    return sqlite3_column_int64(rows->statement, column);
}

int32_t db_column_i32(const DbRows *rows, int column) {
    return (int32_t)clamp_i64(db_column_int(rows, column), INT32_MIN, INT32_MAX);
}

const char *db_column_text(const DbRows *rows, int column) {
    const unsigned char *text = sqlite3_column_text(rows->statement, column);
    return text == NULL ? "" : (const char *)text;
}

void db_column_copy(const DbRows *rows, int column, char *out, size_t size) {
    text_copy_safe(out, size, db_column_text(rows, column));
}
