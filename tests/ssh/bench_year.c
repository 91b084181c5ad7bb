/* A server after a year of 1,000 simulated players: how long each screen takes to open for the
 * busiest of them, through a real sshd, and what pruning keeps. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/host/year.h"
#include "ssh/admin.h"
#include "ssh/client.h"
#include "support/bench.h"

enum {
    PLAYERS = 1000,
    ATTEMPTS = 500000,
    SCREEN_LIMIT_MS = 50,
    MENU_SETTLES_MS = 500,
    BAN_LIMIT_MS = 5000
};

/* Waiting for a processor that something else is using is not counted. */
static double cpu_ms(pid_t pid) {
    char text[64];
    (void)snprintf(text, sizeof text, "/proc/%ld/schedstat", (long)pid);
    FILE *file = fopen(text, "r");
    const bool is_read = file != NULL && fgets(text, sizeof text, file) != NULL;
    if (file != NULL) {
        (void)fclose(file);
    }
    return is_read ? strtod(text, NULL) / 1e6 : 0;
}

/* Until the first frame arrives. A list of levels goes on to fill in its predictions after that. */
static void time_key(Pty *pty, pid_t game, const char *key, const char *what) {
    /* Else the last bytes of the menu would be taken for that frame. */
    pty_run_for(pty, MENU_SETTLES_MS);
    const double before_ms = cpu_ms(game);
    const size_t sent = pty->transcript.length;
    pty_key(pty, key);
    for (int32_t i = 0; i < 5000 && pty->transcript.length == sent; i++) {
        pty_run_for(pty, 1);
    }
    bench_at_most(what, cpu_ms(game) - before_ms, SCREEN_LIMIT_MS);
}

static void time_screens(const Server *server, const ScratchPath *key) {
    static const char *const SCREENS[][3] = {
        {"l", "Levels, in CPU ms", "First Steps"},
        {"d", "Daily", "Daily"},
        {"c", "Community", "Level 1000"},
        {"b", "Leaderboards", "sim 1"},
        {"a", "Achievements", "Achievements"},
        {"i", "Inbox", "beat your record"},
        {"o", "Profile", "Best scores"},
        {"u", "Account", "You are sim 1"},
        {"g", "Campaign", "Campaign"},
        {"e", "Editor", "Edit a level"},
        {"s", "Settings", "Settings"},
    };
    Pty *pty = client_connect(server->port, key, NULL);
    client_reach_menu(pty);
    pty_free(pty);
    server_await_players(server, 0);
    pty = client_connect(server->port, key, NULL);
    pty_expect(pty, "Watch a demo");
    pid_t game;
    server_players(server, &game, 1);
    bench_at_most("from the start to the menu, in CPU ms", cpu_ms(game), SCREEN_LIMIT_MS);
    for (size_t i = 0; i < COUNT_OF(SCREENS); i++) {
        time_key(pty, game, SCREENS[i][0], SCREENS[i][1]);
        pty_expect(pty, SCREENS[i][2]);
        pty_key(pty, "Escape");
        pty_expect(pty, "Watch a demo");
        pty_settle(pty, 150);
    }
    const int64_t start_ms = pty_now_ms();
    admin_close_game(server, ARGS("ban", "sim 1"), pty, "Closed 1 game");
    bench_at_most("from a ban to the end of ssh, in ms", (double)(pty_now_ms() - start_ms),
                  BAN_LIMIT_MS);
    pty_free(pty);
}

static void time_task(const Server *server, const char *const *words) {
    const int64_t start_ms = pty_now_ms();
    CommandResult result = admin_run(server, words);
    printf("admin %s, %.1f s: %s%s", words[0], (double)(pty_now_ms() - start_ms) / 1000, result.out,
           result.err);
    bench_require("it succeeded", result.status == 0);
    command_free(&result);
}

static uint64_t digest_of(const Server *server) {
    Db *db = db_open(server->data.text, DB_READ);
    const uint64_t digest = year_digest(db);
    db_close(db, NULL);
    return digest;
}

int main(void) {
    if (!server_is_possible()) {
        return 0;
    }
    Server server = server_start(NULL);
    const ScratchPath key = client_new_key();
    /* The first visit makes the database, as the server's own account. */
    Pty *first = client_connect(server.port, &key, NULL);
    pty_expect(first, "What is your name?");
    pty_free(first);
    server_await_players(&server, 0);
    Db *db = db_open(server.data.text, DB_WRITE);
    year_fill(db, PLAYERS, ATTEMPTS);
    db_close(db, NULL);
    printf("sim 1 has %lld attempts, and there are %lld scores on the boards\n",
           (long long)server_query(&server, "SELECT count(*) FROM results WHERE player_id = 1"),
           (long long)server_query(&server, "SELECT count(*) FROM bests"));
    char public_key[sizeof key + 8];
    (void)snprintf(public_key, sizeof public_key, "%s.pub", key.text);
    admin_expect(&server, ARGS("move", "sim 1", public_key), 0, "only key");

    time_screens(&server, &key);
    const uint64_t before = digest_of(&server);
    time_task(&server, ARGS("check"));
    time_task(&server, ARGS("prune"));
    bench_require("pruning keeps every best, board and total", digest_of(&server) == before);
    server_stop(&server);
    return bench_status();
}
