#include "pty/press.h"

void press_at(Pty *pty, const char *text, const char *key) {
    pty_expect(pty, text);
    pty_key(pty, key);
}
