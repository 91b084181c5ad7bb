#include "ssh/loopback.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/testing.h"

enum { BACKLOG = 128, MOST_FDS = 1024 };

static struct sockaddr_in address_of(int32_t port) {
    return (struct sockaddr_in){.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

int loopback_listen(int32_t *port) {
    struct sockaddr_in address = address_of(0);
    socklen_t length = sizeof address;
    const int fd = socket(AF_INET, SOCK_STREAM, 0);
    assert_true(fd >= 0 && bind(fd, (struct sockaddr *)&address, length) == 0 &&
                listen(fd, BACKLOG) == 0 &&
                getsockname(fd, (struct sockaddr *)&address, &length) == 0);
    *port = ntohs(address.sin_port);
    return fd;
}

int loopback_connect(int32_t port) {
    const struct sockaddr_in address = address_of(port);
    const int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd >= 0 && connect(fd, (const struct sockaddr *)&address, sizeof address) != 0) {
        close(fd);
        return -1;
    }
    return fd;
}

Leash leash_fork(int kept) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    (void)fflush(NULL);
    const pid_t pid = fork();
    assert_true(pid >= 0);
    if (pid > 0) {
        close(ends[0]);
        return (Leash){pid, ends[1]};
    }
    setpgid(0, 0); /* so that Ctrl-C leaves it to clear up */
    for (int fd = STDERR_FILENO + 1; fd < MOST_FDS; fd++) {
        if (fd != ends[0] && fd != kept) {
            close(fd);
        }
    }
    return (Leash){0, ends[0]};
}

void leash_drop(Leash *leash) {
    if (leash->pid > 0) {
        close(leash->fd);
        waitpid(leash->pid, NULL, 0);
        *leash = (Leash){0};
    }
}
