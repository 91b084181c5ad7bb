#include "features/host/store/logs.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/text.h"
#include "store/file.h"

static const char FAULTS[] = "faults.log";

/* Every visitor meets a lasting fault, so the log is then renamed and begun again. */
enum { FAULTS_MOST_BYTES = 1000000 };

/* One write in append mode, so that the lines of many players never mix. Returns the log's size. */
static off_t add_line(const Paths *paths, const char *name, const char *text) {
    char path[PATH_BYTES];
    const int fd = paths_in_data(paths, name, path, NULL)
                       ? open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0660)
                       : -1;
    if (fd < 0) {
        return 0;
    }
    const time_t now = time(NULL);
    struct tm parts;
    char date[32] = "";
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ ", gmtime_r(&now, &parts));
    Buffer line = {0};
    buffer_append(&line, date);
    buffer_append_safe(&line, text);
    buffer_append(&line, "\n");
    const off_t size = write(fd, line.data, line.length) > 0 ? lseek(fd, 0, SEEK_CUR) : 0;
    buffer_free(&line);
    close(fd);
    return size;
}

void logs_add_visit(const Paths *paths, const VisitRecord *record) {
    char text[256];
    snprintf(text, sizeof text, "key=%s seconds=%lld frames=%lld late=%lld round_trip_ms=%d",
             record->key != NULL ? record->key : "guest", (long long)record->seconds,
             (long long)record->frames, (long long)record->late_frames, (int)record->round_trip_ms);
    add_line(paths, "visits.log", text);
}

void logs_add_fault(const Paths *paths, const char *fault) {
    char path[PATH_BYTES];
    char old_path[PATH_BYTES];
    if (add_line(paths, FAULTS, fault) > FAULTS_MOST_BYTES &&
        paths_in_data(paths, FAULTS, path, NULL) &&
        paths_in_data(paths, "faults.log.old", old_path, NULL) && rename(path, old_path) == 0) {
        add_line(paths, FAULTS, fault);
    }
}

void logs_last_fault(const Paths *paths, Error *line) {
    char path[PATH_BYTES];
    Buffer log = {0};
    if (paths_in_data(paths, FAULTS, path, NULL) &&
        file_read(path, (size_t)2 * FAULTS_MOST_BYTES, &log, NULL) && log.length > 0) {
        buffer_truncate(&log, log.length - 1);
    }
    const char *last = strrchr(buffer_text(&log), '\n');
    text_copy_safe(line->message, sizeof line->message,
                   last != NULL ? last + 1 : buffer_text(&log));
    buffer_free(&log);
}
