#include "pty/press.h"

#include "support/testing.h"

void press_at(Pty *pty, const char *text, const char *key) {
    pty_expect(pty, text);
    pty_key(pty, key);
}

void press_await_exit(Pty *pty) {
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_assert_restored(pty);
    pty_free(pty);
}

void press_to_leave(Pty *pty, const char *key) {
    pty_key(pty, key);
    press_await_exit(pty);
}
