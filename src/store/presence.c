#include "store/presence.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "store/file.h"
#include "store/paths.h"

const char *const DOING_NAMES[DOING_COUNT] = {"menus", "playing", "watching", "editing", "study"};

/* Each seat has two records: one that its game writes, and one for orders. The file means nothing
 * once every game has closed, so the structs are stored as they are in memory. */
enum { RECORD_BYTES = 512, SEAT_BYTES = 2 * RECORD_BYTES, READ_TRIES = 3 };

typedef struct {
    uint64_t checksum; /* of the rest; a read can meet half of a write */
    int64_t stamp;     /* tells two orders with the same text apart */
    int64_t pid;       /* of the game that it is from, or for */
    union {
        Attendee who;
        Order order;
        uint8_t bytes[RECORD_BYTES - 3 * sizeof(int64_t)];
    };
} Record;

_Static_assert(sizeof(Record) == RECORD_BYTES, "a record has outgrown its place in the file");

struct Presence {
    int fd;
    int32_t seat;
    Attendee announced;
    int64_t order_stamp;
};

static off_t seat_offset(int32_t number) {
    return (off_t)number * SEAT_BYTES;
}

static struct flock seat_lock(int32_t number) {
    return (struct flock){
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = seat_offset(number), .l_len = 1};
}

static uint64_t checksum_of(const Record *record) {
    const uint8_t *bytes = (const uint8_t *)record;
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = sizeof record->checksum; i < sizeof *record; i++) {
        hash = (hash ^ bytes[i]) * UINT64_C(0x100000001b3);
    }
    return hash;
}

static bool write_record(const Presence *presence, off_t offset, Record *record) {
    record->checksum = checksum_of(record);
    return pwrite(presence->fd, record, sizeof *record, offset) == (ssize_t)sizeof *record;
}

static bool read_record(const Presence *presence, off_t offset, Record *record) {
    for (int32_t i = 0; i < READ_TRIES; i++) {
        if (pread(presence->fd, record, sizeof *record, offset) == (ssize_t)sizeof *record &&
            record->checksum == checksum_of(record)) {
            return true;
        }
    }
    return false;
}

Presence *presence_open(const char *folder, bool will_join, Error *error) {
    char path[PATH_BYTES];
    if (folder[0] == '\0' || !paths_join(path, folder, "online.lock")) {
        error_set(error, "there is no data folder; name one with --data");
        return NULL;
    }
    const int fd = open(path, O_RDWR | O_CLOEXEC | O_NOFOLLOW | (will_join ? O_CREAT : 0), 0660);
    if (fd < 0 && (will_join || errno != ENOENT)) {
        file_error(error, path, "%s", strerror(errno));
        return NULL;
    }
    Presence *presence = memory_new(1, sizeof *presence);
    *presence = (Presence){.fd = fd, .seat = -1};
    return presence;
}

void presence_close(Presence *presence) {
    if (presence == NULL) {
        return;
    }
    /* Leaves no name or key behind. */
    if (presence->seat >= 0) {
        write_record(presence, seat_offset(presence->seat), &(Record){.bytes = {0}});
    }
    if (presence->fd >= 0) {
        close(presence->fd);
    }
    free(presence);
}

static bool take_seat(Presence *presence) {
    for (int32_t number = 0; number < PRESENCE_MOST_SEATS; number++) {
        const struct flock lock = seat_lock(number);
        if (fcntl(presence->fd, F_SETLK, &lock) == 0) {
            presence->seat = number;
            write_record(presence, seat_offset(number) + RECORD_BYTES, &(Record){.bytes = {0}});
            return true;
        }
        if (errno != EAGAIN && errno != EACCES) {
            break;
        }
    }
    close(presence->fd);
    presence->fd = -1;
    return false;
}

static bool is_same(const Attendee *a, const Attendee *b) {
    return a->player == b->player && a->activity.doing == b->activity.doing &&
           a->activity.since_s == b->activity.since_s && strcmp(a->name, b->name) == 0 &&
           strcmp(a->activity.title, b->activity.title) == 0;
}

void presence_announce(Presence *presence, const Attendee *who) {
    if (presence == NULL || presence->fd < 0 ||
        (presence->seat >= 0 ? is_same(who, &presence->announced) : !take_seat(presence))) {
        return;
    }
    Record record = {.pid = getpid(), .bytes = {0}};
    record.who = *who;
    presence->announced = *who;
    write_record(presence, seat_offset(presence->seat), &record);
}

int32_t presence_own_seat(const Presence *presence) {
    return presence != NULL ? presence->seat : -1;
}

static bool find_holder(const Presence *presence, int32_t number, int32_t *pid) {
    if (number == presence->seat) {
        *pid = getpid();
        return true;
    }
    struct flock lock = seat_lock(number);
    const bool is_held = fcntl(presence->fd, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    *pid = lock.l_pid;
    return is_held;
}

static void make_safe(char *text, size_t size) {
    text[size - 1] = '\0';
    text_copy_safe(text, size, text);
}

/* A seat that has just been taken may still hold the record of a game that was killed. */
static bool read_seat(const Presence *presence, OnlineGame *game) {
    Record record;
    if (!find_holder(presence, game->seat, &game->pid) ||
        !read_record(presence, seat_offset(game->seat), &record) || record.pid == 0 ||
        (game->pid > 0 && record.pid != game->pid)) {
        return false;
    }
    Attendee *who = &game->who;
    *who = record.who;
    make_safe(who->name, sizeof who->name);
    make_safe(who->key, sizeof who->key);
    make_safe(who->activity.title, sizeof who->activity.title);
    who->activity.doing = (Doing)clamp_i64(who->activity.doing, 0, DOING_COUNT - 1);
    return true;
}

OnlineGames presence_list(const Presence *presence) {
    OnlineGames list = {0};
    struct stat status;
    if (presence == NULL || presence->fd < 0 || fstat(presence->fd, &status) != 0) {
        return list;
    }
    size_t capacity = 0;
    for (int32_t i = 0; i < PRESENCE_MOST_SEATS && seat_offset(i) < status.st_size; i++) {
        OnlineGame game = {.seat = i};
        if (read_seat(presence, &game)) {
            list.games = memory_reserve(list.games, &capacity, (size_t)list.count + 1, sizeof game);
            list.games[list.count++] = game;
        }
    }
    return list;
}

bool presence_is_seated(const Presence *presence, const OnlineGame *game) {
    int32_t pid;
    return presence != NULL && find_holder(presence, game->seat, &pid) && pid == game->pid;
}

static bool send_signal(const Presence *presence, const OnlineGame *game, int number) {
    return game->pid > 0 && presence_is_seated(presence, game) && kill(game->pid, number) == 0;
}

/* A process that has no handler for SIGURG ignores it, so this can harm none. */
bool presence_wake(const Presence *presence, const OnlineGame *game) {
    return send_signal(presence, game, SIGURG);
}

void presence_kill(const Presence *presence, const OnlineGame *game) {
    send_signal(presence, game, SIGKILL);
}

bool presence_send(const Presence *presence, const OnlineGame *game, const Order *order) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    Record record = {
        .stamp = (int64_t)now.tv_sec * 1000000000 + now.tv_nsec, .pid = game->pid, .bytes = {0}};
    record.order = *order;
    return presence_is_seated(presence, game) &&
           write_record(presence, seat_offset(game->seat) + RECORD_BYTES, &record) &&
           presence_wake(presence, game);
}

bool presence_take_order(Presence *presence, Order *order) {
    Record record;
    if (presence_own_seat(presence) < 0 ||
        !read_record(presence, seat_offset(presence->seat) + RECORD_BYTES, &record) ||
        record.pid != getpid() || record.stamp == presence->order_stamp) {
        return false;
    }
    presence->order_stamp = record.stamp;
    *order = record.order;
    make_safe(order->text, sizeof order->text);
    return true;
}
