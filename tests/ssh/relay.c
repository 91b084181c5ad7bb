#include "ssh/relay.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include "term/term.h"

enum { MOST_ENDS = 256, FIXED_FDS = 2 };

/* Ends come in pairs, and each line leads from one end to the other of its pair. */
typedef struct {
    struct pollfd watched[FIXED_FDS + MOST_ENDS]; /* the leash, the listener, then the ends */
    int fds[MOST_ENDS];
    Line lines[MOST_ENDS];
    int32_t count;
    uint64_t opened;
    volatile int64_t *reads_up;
} Ends;

static void open_end(Ends *ends, int32_t at, int fd, LineShape shape) {
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    ends->fds[at] = fd;
    ends->watched[FIXED_FDS + at] = (struct pollfd){fd, POLLIN, 0};
    ends->lines[at] = (Line){.shape = shape, .rng = rng_seeded(1, ends->opened++)};
}

static void take_caller(Ends *ends, int32_t to_port, LineShape shape) {
    int32_t at = 0;
    while (at < ends->count && ends->fds[at] >= 0) {
        at += 2;
    }
    if (at < MOST_ENDS) {
        open_end(ends, at, accept(ends->watched[1].fd, NULL, NULL), shape);
        open_end(ends, at + 1, loopback_connect(to_port), shape);
        ends->count += at == ends->count ? 2 : 0;
    }
}

static void close_pair(Ends *ends, int32_t either) {
    for (int32_t at = either & ~1; at <= (either | 1); at++) {
        close(ends->fds[at]);
        ends->fds[at] = -1;
        ends->watched[FIXED_FDS + at] = (struct pollfd){-1, 0, 0};
        line_free(&ends->lines[at]);
    }
}

static void carry(Ends *ends, int32_t at, Buffer *arrived) {
    struct pollfd *watched = &ends->watched[FIXED_FDS + at];
    Line *line = &ends->lines[at];
    if (watched->revents != 0) {
        char bytes[16384];
        const ssize_t count = read(watched->fd, bytes, sizeof bytes);
        line_send(line, bytes, count > 0 ? (size_t)count : 0, term_now_ms());
        *ends->reads_up += at % 2 == 0;
        watched->fd = count > 0 ? watched->fd : -1;
    }
    buffer_clear(arrived);
    line_receive(line, arrived, term_now_ms());
    if ((arrived->length > 0 && write(ends->fds[at ^ 1], arrived->data, arrived->length) < 0) ||
        (watched->fd < 0 && line_is_empty(line))) {
        close_pair(ends, at);
    }
}

static _Noreturn void serve(const Relay *relay, int listener, int32_t to_port, LineShape shape) {
    static Ends ends;
    ends.reads_up = relay->reads_up;
    Buffer arrived = {0};
    (void)signal(SIGPIPE, SIG_IGN);
    ends.watched[0] = (struct pollfd){relay->leash.fd, POLLIN, 0};
    ends.watched[1] = (struct pollfd){listener, POLLIN, 0};
    for (bool in_transit = false; ends.watched[0].revents == 0;) {
        poll(ends.watched, (nfds_t)ends.count + FIXED_FDS, in_transit ? 1 : -1);
        if (ends.watched[1].revents != 0) {
            take_caller(&ends, to_port, shape);
        }
        in_transit = false;
        for (int32_t at = 0; at < ends.count; at++) {
            if (ends.fds[at] >= 0) {
                carry(&ends, at, &arrived);
                in_transit = in_transit || !line_is_empty(&ends.lines[at]);
            }
        }
    }
    _exit(0);
}

Relay relay_start(int32_t to_port, LineShape shape) {
    Relay relay = {.reads_up = mmap(NULL, sizeof(int64_t), PROT_READ | PROT_WRITE,
                                    MAP_SHARED | MAP_ANONYMOUS, -1, 0)};
    const int listener = loopback_listen(&relay.port);
    relay.leash = leash_fork(listener);
    if (relay.leash.pid == 0) {
        serve(&relay, listener, to_port, shape);
    }
    close(listener);
    return relay;
}
