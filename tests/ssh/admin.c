#include "ssh/admin.h"

#include <string.h>

#include "support/testing.h"

enum { MOST_WORDS = 16 };

typedef struct {
    const char *args[MOST_WORDS];
} AdminLine;

static AdminLine line_of(const Server *server, const char *const *words) {
    AdminLine line = {{"admin", "--data", server->data.text}};
    for (size_t i = 0; words[i] != NULL && i + 4 < MOST_WORDS; i++) {
        line.args[i + 3] = words[i];
    }
    return line;
}

CommandResult admin_run(const Server *server, const char *const *words) {
    const AdminLine line = line_of(server, words);
    return command_run((Command){.args = line.args});
}

void admin_close_game(const Server *server, const char *const *words, Pty *game, const char *part) {
    const AdminLine line = line_of(server, words);
    Pty *admin = pty_start((PtyOptions){.command.args = line.args});
    pty_wait_exit(game);
    assert_int_equal(pty_wait_exit(admin), 0);
    assert_contains(pty_screen(admin), part);
    pty_free(admin);
}

void admin_expect(const Server *server, const char *const *words, int status, const char *part) {
    CommandResult result = admin_run(server, words);
    if (result.status != status ||
        (strstr(result.out, part) == NULL && strstr(result.err, part) == NULL)) {
        fail_msg("admin %s gave status %d, and\n%s%s", words[0], result.status, result.out,
                 result.err);
    }
    command_free(&result);
}
