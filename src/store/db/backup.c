/* Copies the database while it is in use. A plain copy of the file would miss its log. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/buffer.h"
#include "store/db/connection.h"
#include "store/file.h"

/* One step reads one snapshot, and holds up no writer. */
static int copy_pages(Db *db, const char *path) {
    Buffer name = {0};
    /* A bare name could be read as an address, or as ":memory:". */
    buffer_printf(&name, "%s%s", path[0] == '/' ? "" : "./", path);
    sqlite3 *copy = NULL;
    int code = sqlite3_open_v2(buffer_text(&name), &copy, SQLITE_OPEN_READWRITE, NULL);
    buffer_free(&name);
    sqlite3_busy_timeout(db->handle, DB_WRITE_WAIT_MS);
    if (code == SQLITE_OK) {
        sqlite3_backup *backup = sqlite3_backup_init(copy, "main", db->handle, "main");
        code = backup != NULL ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(copy);
        sqlite3_backup_finish(backup);
    }
    sqlite3_close(copy);
    return code;
}

bool db_back_up(Db *db, const char *path, Error *error) {
    if (db->in_memory) {
        return db_check(db, error) && file_error(error, db->path, "there is no saved data yet");
    }
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (descriptor < 0) {
        return file_error(error, path, "%s",
                          errno == EEXIST ? "this exists already; name a new file"
                                          : strerror(errno));
    }
    close(descriptor);
    const int code = copy_pages(db, path);
    if (code != SQLITE_DONE) {
        file_remove(path, NULL);
        return file_error(error, path, "the backup failed: %s", sqlite3_errstr(code));
    }
    return true;
}
