/* How long a server keeps the places of clients that have been stopped, wherever they were. */
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "ssh/client.h"
#include "ssh/mosh.h"
#include "ssh/server.h"
#include "support/bench.h"

enum { IN_MENU, IN_DEMO, IN_RUN, THROUGH_MOSH, PLACE_COUNT, MOST_MS = 150000 };

int main(void) {
    static const char *const WORDS[] = {"guest", "demo", "guest endless"};
    if (!server_is_possible()) {
        return 0;
    }
    Server server = server_start(NULL);
    const int32_t count = access("/usr/bin/mosh-client", X_OK) == 0 ? PLACE_COUNT : THROUGH_MOSH;
    Pty *ptys[PLACE_COUNT];
    Leash relay = {0};
    for (int32_t i = 0; i < count; i++) {
        const ScratchPath key = client_new_key();
        ptys[i] = i == THROUGH_MOSH ? mosh_visit((Visit){.port = server.port, .key = &key},
                                                 (LineShape){0}, &relay)
                                    : client_connect(server.port, &key, WORDS[i]);
    }
    client_reach_menu(ptys[IN_MENU]);
    pty_expect(ptys[IN_DEMO], "Score");
    pty_settle(ptys[IN_RUN], 200);
    pty_key(ptys[IN_RUN], "Enter");
    pty_expect(ptys[IN_RUN], "Score");
    server_await_players(&server, count);
    const int64_t stopped_ms = pty_now_ms();
    for (int32_t i = 0; i < count; i++) {
        pty_signal(ptys[i], SIGSTOP);
    }
    while (server_players(&server, NULL, 0) > 0 && pty_now_ms() - stopped_ms < MOST_MS) {
        poll(NULL, 0, 100);
    }
    printf("%d clients were stopped: in a menu, the demo and a run%s\n", (int)count,
           count == PLACE_COUNT ? ", and through mosh" : "");
    bench_at_most("seconds until the last place is free",
                  (double)(pty_now_ms() - stopped_ms) / 1000, 60);
    for (int32_t i = 0; i < count; i++) {
        pty_free(ptys[i]);
    }
    leash_drop(&relay);
    server_stop(&server);
    return bench_status();
}
