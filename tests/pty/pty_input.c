/* What the person at a Pty does with the keyboard and the mouse. */
#include <stdio.h>

#include "base/text.h"
#include "pty/keyboard.h"
#include "pty/pty.h"

enum { ESCAPE_SILENCE_MS = 450 };

static void tap(Pty *pty, Key key) {
    if (emulator_reports_releases(&pty->emulator)) {
        pty_send(pty, keyboard_bytes(key, PHASE_PRESS).text);
        pty_send(pty, keyboard_bytes(key, PHASE_RELEASE).text);
    } else {
        pty_send(pty, keyboard_bytes(key, PHASE_TYPED).text);
    }
}

void pty_key(Pty *pty, const char *name) {
    const Key key = keyboard_key(name);
    tap(pty, key);
    /* A plain Esc is known by the silence after it, which the next key must not break. */
    if (key.code == KEY_ESCAPE && !emulator_reports_releases(&pty->emulator)) {
        pty_run_for(pty, ESCAPE_SILENCE_MS);
    }
}

void pty_tap_escape(Pty *pty) {
    tap(pty, (Key){KEY_ESCAPE, 0});
}

void pty_type(Pty *pty, const char *text) {
    for (uint32_t code = text_decode(&text); code != 0; code = text_decode(&text)) {
        tap(pty, (Key){code == '\n' ? KEY_ENTER : code == '\t' ? KEY_TAB : code, 0});
    }
}

void pty_paste(Pty *pty, const char *text) {
    const bool bracketed = pty->emulator.modes.paste;
    pty_send(pty, bracketed ? "\033[200~" : "");
    pty_send(pty, text);
    pty_send(pty, bracketed ? "\033[201~" : "");
}

void pty_mouse(Pty *pty, MouseAction action, int32_t x, int32_t y) {
    static const int buttons[] = {
        [MOUSE_CLICK] = 0, [MOUSE_RIGHT_CLICK] = 2, [MOUSE_WHEEL_UP] = 64, [MOUSE_WHEEL_DOWN] = 65};
    if (!pty->emulator.modes.mouse || !pty->emulator.modes.mouse_sgr) {
        return;
    }
    for (const char *final = action <= MOUSE_RIGHT_CLICK ? "Mm" : "M"; *final != '\0'; final++) {
        char report[48];
        (void)snprintf(report, sizeof report, "\033[<%d;%d;%d%c", buttons[action], (int)x + 1,
                       (int)y + 1, *final);
        pty_send(pty, report);
    }
}

void pty_focus(Pty *pty, bool focused) {
    if (pty->emulator.modes.focus) {
        pty_send(pty, focused ? "\033[I" : "\033[O");
    }
}
