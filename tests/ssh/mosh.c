#include "ssh/mosh.h"

#include <netinet/in.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/number.h"
#include "support/testing.h"

enum { MOST_IN_FLIGHT = 64, DATAGRAM_BYTES = 1500, KEY_LETTERS = 22 };

typedef struct {
    int64_t due_ms;
    ssize_t length; /* 0 or less for a free place */
    struct sockaddr_in to;
    char bytes[DATAGRAM_BYTES];
} Datagram;

static struct sockaddr_in address_of(int32_t port) {
    return (struct sockaddr_in){.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

/* Returns how long until the next is due, or -1. */
static int send_due(int fd, Datagram *flying) {
    int64_t wait_ms = -1;
    for (Datagram *each = flying; each < flying + MOST_IN_FLIGHT; each++) {
        const int64_t left_ms = each->due_ms - pty_now_ms();
        if (each->length > 0 && left_ms <= 0) {
            sendto(fd, each->bytes, (size_t)each->length, 0, (struct sockaddr *)&each->to,
                   sizeof each->to);
            each->length = 0;
        } else if (each->length > 0) {
            wait_ms = wait_ms < 0 ? left_ms : min_i64(wait_ms, left_ms);
        }
    }
    return (int)wait_ms;
}

static _Noreturn void serve(int leash_fd, int fd, int32_t server_port, LineShape shape) {
    static Datagram flying[MOST_IN_FLIGHT];
    const struct sockaddr_in server = address_of(server_port);
    struct sockaddr_in client = server;
    struct pollfd watched[] = {{leash_fd, POLLIN, 0}, {fd, POLLIN, 0}};
    Rng rng = rng_seeded(1, 0);
    for (int32_t next = 0; watched[0].revents == 0;) {
        if (poll(watched, 2, send_due(fd, flying)) > 0 && watched[1].revents != 0) {
            Datagram *datagram = &flying[next];
            struct sockaddr_in from = {0};
            next = (next + 1) % MOST_IN_FLIGHT;
            datagram->length = recvfrom(fd, datagram->bytes, DATAGRAM_BYTES, 0,
                                        (struct sockaddr *)&from, &(socklen_t){sizeof from});
            const bool is_from_server = from.sin_port == server.sin_port;
            client = is_from_server ? client : from;
            datagram->to = is_from_server ? client : server;
            datagram->due_ms = pty_now_ms() + shape.round_trip_ms / 2 +
                               (int64_t)(rng_next(&rng) % (uint64_t)(shape.jitter_ms / 2 + 1));
        }
    }
    _exit(0);
}

static int32_t start_relay(int32_t server_port, LineShape shape, Leash *relay) {
    const int fd = socket(AF_INET, SOCK_DGRAM, 0);
    struct sockaddr_in own = address_of(0);
    assert_int_equal(bind(fd, (struct sockaddr *)&own, sizeof own), 0);
    assert_int_equal(getsockname(fd, (struct sockaddr *)&own, &(socklen_t){sizeof own}), 0);
    *relay = leash_fork(fd);
    if (relay->pid == 0) {
        serve(relay->fd, fd, server_port, shape);
    }
    close(fd);
    return ntohs(own.sin_port);
}

Pty *mosh_visit(Visit visit, LineShape shape, Leash *relay) {
    static const char ANSWER[] = "MOSH CONNECT ";
    visit.words = "mosh-server 'new' '-c' '256' '-s' '-l' 'LANG=C.UTF-8'";
    CommandResult result = client_run(visit);
    const char *answer = strstr(result.out, ANSWER);
    if (answer == NULL) {
        fail_msg("no mosh server was started: %s", result.err);
        return NULL;
    }
    char *secret = NULL;
    const int32_t server_port = (int32_t)strtol(answer + strlen(ANSWER), &secret, 10);
    char setting[64];
    char port[16];
    (void)snprintf(setting, sizeof setting, "MOSH_KEY=%.*s", KEY_LETTERS, secret + 1);
    command_free(&result);
    (void)snprintf(port, sizeof port, "%d", (int)start_relay(server_port, shape, relay));
    visit.terminal.command =
        (Command){.program = "mosh-client", .args = ARGS("127.0.0.1", port), .env = ARGS(setting)};
    return pty_start(visit.terminal);
}
