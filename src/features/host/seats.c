#include "features/host/seats.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/sha256.h"
#include "store/file.h"

bool seats_open(Seats *seats, const Paths *paths, Error *error) {
    char path[PATH_BYTES];
    seats->fd = -1;
    if (!paths_for_saving(paths, "seats.lock", path, error)) {
        return false;
    }
    seats->fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0660);
    return seats->fd >= 0 || file_error(error, path, "%s", strerror(errno));
}

void seats_close(Seats *seats) {
    if (seats->fd >= 0) {
        close(seats->fd);
        seats->fd = -1;
    }
}

/* Rows lie where their names hash to, far beyond the end of the file, which stays empty. */
static struct flock seat_lock(const char *row, int32_t number) {
    const uint64_t rows = (UINT64_C(1) << (8 * sizeof(off_t) - 2)) / SEATS_MOST;
    return (struct flock){.l_type = F_WRLCK,
                          .l_whence = SEEK_SET,
                          .l_start = (off_t)(sha256_short(row) % rows) * SEATS_MOST + number,
                          .l_len = 1};
}

SeatResult seats_take(const Seats *seats, const char *row, int32_t count, int32_t *number,
                      Error *error) {
    for (int32_t i = 0; i < count; i++) {
        const struct flock lock = seat_lock(row, i);
        if (fcntl(seats->fd, F_SETLK, &lock) == 0) {
            if (number != NULL) {
                *number = i;
            }
            return SEAT_TAKEN;
        }
        if (errno != EAGAIN && errno != EACCES) {
            error_set(error, "players cannot be counted in the data folder: %s", strerror(errno));
            return SEAT_FAILED;
        }
    }
    return SEAT_NONE_FREE;
}

pid_t seats_holder(const Seats *seats, const char *row, int32_t number) {
    struct flock lock = seat_lock(row, number);
    if (fcntl(seats->fd, F_GETLK, &lock) == 0 && lock.l_type == F_UNLCK) {
        return 0;
    }
    return lock.l_pid > 0 ? lock.l_pid : -1;
}
