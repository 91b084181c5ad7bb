#include "features/profile/store/barred_names.h"

#include "base/text.h"

bool barred_names_add(Db *db, const char *name) {
    return db_run(db, "INSERT OR IGNORE INTO barred_names VALUES (?, ?)",
                  DB_ARGS(db_text(name), db_int(db_now_s())));
}

bool barred_names_has(Db *db, const char *name) {
    return db_query_int(db, "SELECT 1 FROM barred_names WHERE imitates(?, name)",
                        DB_ARGS(db_text(name)), 0) != 0;
}

static bool lift(Db *db, void *context) {
    const char *name = *(const char **)context;
    char shown[TEXT_EXCERPT_BYTES];
    return db_run(db, "DELETE FROM barred_names WHERE imitates(?, name)", DB_ARGS(db_text(name))) &&
           (db_changed_rows(db) > 0 ||
            db_refuse(db, "\"%s\" is not barred", text_excerpt(shown, name)));
}

bool barred_names_lift(Db *db, const char *name, Error *error) {
    return db_transact(db, lift, (void *)&name, error);
}
