#include "features/host/store/visit_log.h"

#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "base/buffer.h"

/* One write in append mode, so that the lines of many players never mix. */
void visit_log_add(const Paths *paths, const VisitRecord *record) {
    char path[PATH_BYTES];
    const int fd = paths_in_data(paths, VISIT_LOG_NAME, path, NULL)
                       ? open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0660)
                       : -1;
    if (fd < 0) {
        return;
    }
    const time_t now = time(NULL);
    struct tm parts;
    char date[32] = "";
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts));
    Buffer line = {0};
    buffer_printf(&line, "%s key=%s seconds=%lld frames=%lld late=%lld round_trip_ms=%d\n", date,
                  record->key != NULL ? record->key : "guest", (long long)record->seconds,
                  (long long)record->frames, (long long)record->late_frames,
                  (int)record->round_trip_ms);
    const ssize_t written = write(fd, line.data, line.length);
    (void)written;
    buffer_free(&line);
    close(fd);
}
