#include "pty/editor_kit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/testing.h"

Pty *editing_start(const ScratchPath *home, const char *level) {
    return pty_start(
        (PtyOptions){.command = {.args = ARGS("edit", "--no-color", level), .home = home->text}});
}

Pty *editing_open(const ScratchPath *home, const char *json) {
    scratch_write(home, "level.json", json);
    Pty *pty = editing_start(home, "level.json");
    pty_expect(pty, "? help");
    return pty;
}

void editing_keys(Pty *pty, const char *names) {
    while (*names != '\0') {
        const size_t length = strcspn(names, " ");
        KeyName name;
        snprintf(name.text, sizeof name.text, "%.*s", (int)length, names);
        pty_key(pty, name.text);
        names += length + strspn(names + length, " ");
    }
}

void editing_save(Pty *pty) {
    pty_key(pty, "s");
    pty_expect(pty, "Saved level.json");
}

void editing_quit(Pty *pty) {
    pty_key(pty, "q");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_assert_restored(pty);
    pty_free(pty);
}

void editing_assert_file_has(const ScratchPath *home, const char *name, const char *part) {
    char *text = scratch_read(scratch_join(home, name).text);
    assert_contains(text, part);
    free(text);
}
