#include "features/host/store/slots.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/sha256.h"
#include "store/file.h"

bool slots_open(Slots *slots, const Paths *paths, Error *error) {
    char path[PATH_BYTES];
    slots->fd = -1;
    if (!paths_for_saving(paths, SLOTS_FILE_NAME, path, error)) {
        return false;
    }
    slots->fd = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0660);
    return slots->fd >= 0 || file_error(error, path, "%s", strerror(errno));
}

bool slots_open_existing(Slots *slots, const Paths *paths) {
    char path[PATH_BYTES];
    slots->fd =
        paths_in_data(paths, SLOTS_FILE_NAME, path, NULL) ? open(path, O_RDWR | O_CLOEXEC) : -1;
    return slots->fd >= 0;
}

void slots_close(Slots *slots) {
    if (slots->fd >= 0) {
        close(slots->fd);
        slots->fd = -1;
    }
}

/* Groups lie where their names hash to, far beyond the end of the file, which stays empty. */
static struct flock slot_lock(const char *group, int32_t number) {
    const uint64_t groups = (UINT64_C(1) << (8 * sizeof(off_t) - 2)) / SLOTS_MOST;
    return (struct flock){.l_type = F_WRLCK,
                          .l_whence = SEEK_SET,
                          .l_start = (off_t)(sha256_short(group) % groups) * SLOTS_MOST + number,
                          .l_len = 1};
}

SlotResult slots_take(const Slots *slots, const char *group, int32_t count, int32_t *number,
                      Error *error) {
    for (int32_t i = 0; i < count; i++) {
        const struct flock lock = slot_lock(group, i);
        if (fcntl(slots->fd, F_SETLK, &lock) == 0) {
            if (number != NULL) {
                *number = i;
            }
            return SLOT_TAKEN;
        }
        if (errno != EAGAIN && errno != EACCES) {
            error_set(error, "players cannot be counted in the data folder: %s", strerror(errno));
            return SLOT_FAILED;
        }
    }
    return SLOT_NONE_FREE;
}

pid_t slots_holder(const Slots *slots, const char *group, int32_t number) {
    struct flock lock = slot_lock(group, number);
    if (fcntl(slots->fd, F_GETLK, &lock) == 0 && lock.l_type == F_UNLCK) {
        return 0;
    }
    return lock.l_pid > 0 ? lock.l_pid : -1;
}

bool slots_take_inherited(const Paths *paths, const char *group, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        char name[64];
        char path[PATH_BYTES];
        snprintf(name, sizeof name, "%s-%d.lock", group, (int)i);
        const int fd =
            paths_in_data(paths, name, path, NULL) ? open(path, O_RDWR | O_CREAT, 0660) : -1;
        if (fd < 0 || flock(fd, LOCK_EX | LOCK_NB) == 0) {
            return fd >= 0;
        }
        close(fd);
    }
    return false;
}
