/* A simulated keyboard: what a terminal sends while fingers follow a schedule. */
#ifndef PTY_KEYBOARD_H
#define PTY_KEYBOARD_H

#include "pty/pty.h"

typedef struct {
    const char *name;
    int32_t delay_ms; /* 0 if key repeat is off */
    int32_t interval_ms;
    int32_t tick_ms; /* keys leave only on multiples of this, as under OpenSSH 9.5; or 0 */
    bool releases;   /* the kitty protocol, which the Pty must offer */
} PtyKeyboard;

typedef enum {
    KEYBOARD_X11,
    KEYBOARD_KDE,
    KEYBOARD_GNOME,
    KEYBOARD_MACOS,
    KEYBOARD_CONSOLE,
    KEYBOARD_KITTY,
    KEYBOARD_COUNT,
} KeyboardKind;

PtyKeyboard keyboard_of(KeyboardKind kind);

typedef struct {
    const char *key; /* by its name in term/key.h */
    int64_t press_ms;
    int64_t hold_ms;
} Keypress;

typedef struct {
    char text[32];
} KeyBytes;

typedef struct {
    int64_t time_ms;
    KeyBytes bytes;
} KeySignal;

/* What is sent and when, in order of time; the caller frees it. A second key stops the repeat of
 * the first for good. */
KeySignal *keyboard_signals(PtyKeyboard keyboard, const Keypress *strokes, size_t count,
                            size_t *signal_count);

/* Plays in real time, with `start_ms` on pty_now_ms as the schedule's 0, and stops early if the
 * program exits. Returns how late the latest signal was, to tell a busy machine from a fault. */
int64_t keyboard_play(Pty *pty, PtyKeyboard keyboard, const Keypress *strokes, size_t count,
                      int64_t start_ms);

/* Fails the test for a name that is no key's. */
Key keyboard_key(const char *name);
/* As xterm sends it for PHASE_TYPED, and as kitty does for the others. */
KeyBytes keyboard_bytes(Key key, KeyPhase phase);

#endif
