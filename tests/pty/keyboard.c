#include "pty/keyboard.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "support/testing.h"

/* A key that is no character: ESC [ number final, where 'u' marks a control byte. */
typedef struct {
    int number;
    char final;
} KeyForm;

static const KeyForm forms[] = {
    {1, 'A'},   {1, 'B'},  {1, 'D'},  {1, 'C'},  {13, 'u'}, {27, 'u'}, {9, 'u'},
    {127, 'u'}, {2, '~'},  {3, '~'},  {1, 'H'},  {1, 'F'},  {5, '~'},  {6, '~'},
    {11, '~'},  {12, '~'}, {13, '~'}, {14, '~'}, {15, '~'}, {17, '~'}, {18, '~'},
    {19, '~'},  {20, '~'}, {21, '~'}, {23, '~'}, {24, '~'},
};
_Static_assert(COUNT_OF(forms) == KEY_F12 - KEY_UP + 1, "one form for each named key, in order");

PtyKeyboard keyboard_of(KeyboardKind kind) {
    static const PtyKeyboard keyboards[KEYBOARD_COUNT] = {
        [KEYBOARD_X11] = {"X11", 660, 40, 0, false},
        [KEYBOARD_KDE] = {"KDE", 600, 40, 0, false},
        [KEYBOARD_GNOME] = {"GNOME", 500, 30, 0, false},
        [KEYBOARD_MACOS] = {"macOS", 500, 83, 0, false},
        [KEYBOARD_CONSOLE] = {"Linux console", 250, 33, 0, false},
        [KEYBOARD_KITTY] = {"kitty", 660, 40, 0, true},
    };
    return keyboards[kind];
}

Key keyboard_key(const char *name) {
    Key key = {0};
    if (!key_parse(name, &key)) {
        fail_msg("no key is called \"%s\"", name);
    }
    return key;
}

static KeyBytes plain_bytes(Key key, KeyForm form) {
    KeyBytes bytes = {{0}};
    if (key_equal(key, (Key){KEY_TAB, MOD_SHIFT})) {
        return (KeyBytes){"\033[Z"};
    }
    if (form.final == 'u') {
        const bool alt = (key.modifiers & MOD_ALT) != 0;
        const bool ctrl = (key.modifiers & MOD_CTRL) != 0 && key.code < KEY_UP;
        bytes.text[0] = '\033';
        text_encode((uint32_t)(ctrl ? form.number & 0x1F : form.number), bytes.text + alt);
    } else if (key.modifiers != 0) {
        (void)snprintf(bytes.text, sizeof bytes.text, "\033[%d;%d%c", form.number,
                       key.modifiers + 1, form.final);
    } else if (form.final == '~') {
        (void)snprintf(bytes.text, sizeof bytes.text, "\033[%d~", form.number);
    } else {
        (void)snprintf(bytes.text, sizeof bytes.text, "\033[%c", form.final);
    }
    return bytes;
}

static KeyBytes kitty_bytes(Key key, KeyForm form, KeyPhase phase) {
    const char *type = phase == PHASE_REPEAT ? ":2" : phase == PHASE_RELEASE ? ":3" : "";
    KeyBytes bytes;
    if (key.code >= 'A' && key.code <= 'Z') {
        (void)snprintf(bytes.text, sizeof bytes.text, "\033[%d:%d;%d%su", form.number + 'a' - 'A',
                       form.number, (key.modifiers | MOD_SHIFT) + 1, type);
    } else if (key.modifiers != 0 || phase != PHASE_PRESS) {
        (void)snprintf(bytes.text, sizeof bytes.text, "\033[%d;%d%s%c", form.number,
                       key.modifiers + 1, type, form.final);
    } else if (form.final == 'u') {
        (void)snprintf(bytes.text, sizeof bytes.text, "\033[%du", form.number);
    } else {
        bytes = plain_bytes(key, form);
    }
    return bytes;
}

KeyBytes keyboard_bytes(Key key, KeyPhase phase) {
    const KeyForm form =
        key.code >= KEY_UP ? forms[key.code - KEY_UP] : (KeyForm){(int)key.code, 'u'};
    return phase == PHASE_TYPED ? plain_bytes(key, form) : kitty_bytes(key, form, phase);
}

typedef struct {
    PtyKeyboard keyboard;
    KeySignal *signals;
    size_t count;
    size_t capacity;
} Recording;

static void record(Recording *recording, int64_t time_ms, Key key, KeyPhase phase) {
    const int32_t tick_ms = recording->keyboard.tick_ms;
    const KeySignal signal = {
        tick_ms > 0 ? divide_up(time_ms, tick_ms) * tick_ms : time_ms,
        keyboard_bytes(key, recording->keyboard.releases ? phase : PHASE_TYPED)};
    recording->signals = memory_reserve(recording->signals, &recording->capacity,
                                        recording->count + 1, sizeof(KeySignal));
    size_t at = recording->count++;
    for (; at > 0 && recording->signals[at - 1].time_ms > signal.time_ms; at--) {
        recording->signals[at] = recording->signals[at - 1];
    }
    recording->signals[at] = signal;
}

static int64_t repeat_end_ms(const Keypress *stroke, const Keypress *strokes, size_t count) {
    int64_t end_ms = stroke->press_ms + stroke->hold_ms;
    for (size_t i = 0; i < count; i++) {
        if (strokes[i].press_ms > stroke->press_ms) {
            end_ms = min_i64(end_ms, strokes[i].press_ms);
        }
    }
    return end_ms;
}

KeySignal *keyboard_signals(PtyKeyboard keyboard, const Keypress *strokes, size_t count,
                            size_t *signal_count) {
    Recording recording = {.keyboard = keyboard};
    for (size_t i = 0; i < count; i++) {
        const Keypress *stroke = &strokes[i];
        const Key key = keyboard_key(stroke->key);
        const int64_t end_ms = keyboard.delay_ms > 0 ? repeat_end_ms(stroke, strokes, count) : 0;
        record(&recording, stroke->press_ms, key, PHASE_PRESS);
        for (int64_t at_ms = stroke->press_ms + keyboard.delay_ms; at_ms < end_ms;
             at_ms += keyboard.interval_ms) {
            record(&recording, at_ms, key, PHASE_REPEAT);
        }
        if (keyboard.releases) {
            record(&recording, stroke->press_ms + stroke->hold_ms, key, PHASE_RELEASE);
        }
    }
    *signal_count = recording.count;
    return recording.signals;
}

int64_t keyboard_play(Pty *pty, PtyKeyboard keyboard, const Keypress *strokes, size_t count,
                      int64_t start_ms) {
    if (keyboard.releases) {
        pty_expect_releases(pty);
    }
    size_t signal_count = 0;
    KeySignal *signals = keyboard_signals(keyboard, strokes, count, &signal_count);
    int64_t latest_ms = 0;
    for (size_t i = 0; i < signal_count && !pty->exited; i++) {
        pty_run_until(pty, start_ms + signals[i].time_ms);
        if (!pty->exited && (!keyboard.releases || emulator_reports_releases(&pty->emulator))) {
            pty_send(pty, signals[i].bytes.text);
        }
        latest_ms = max_i64(latest_ms, pty_now_ms() - start_ms - signals[i].time_ms);
    }
    free(signals);
    return latest_ms;
}
