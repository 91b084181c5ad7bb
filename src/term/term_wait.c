/* The event loop's one wait: signals, input and unfinished output. */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"
#include "term/signals.h"
#include "term/terminal.h"
#include "term/tty.h"

enum { KITTY_EVENT_TYPES = 2, MODE_IS_SET = 1, READ_BYTES = 1024 };
/* mosh calls itself a VT220 with no features. Terminals of that class list some, or a semicolon. */
enum { MOSH_CLASS = 62 };

/* Each step of the wait returns true if it has an event. */
static bool make_event(Event *event, EventKind kind) {
    *event = (Event){.kind = kind, .time_ms = term_now_ms()};
    return true;
}

static bool suspend(Terminal *terminal, Event *event) {
    if (terminal->options.no_suspend) {
        return false;
    }
    terminal_leave(terminal);
    signals_stop_job();
    if (!signals_ending() && terminal_enter(terminal)) {
        return make_event(event, EVENT_RESUMED);
    }
    terminal->hung_up = terminal->hung_up || !signals_ending();
    return false;
}

static bool take_signal(Terminal *terminal, Event *event) {
    switch (signals_take()) {
    case SIGNAL_HANGUP:
        terminal->hung_up = true;
        return false;
    case SIGNAL_QUIT:
        return make_event(event, EVENT_QUIT);
    case SIGNAL_SUSPEND:
        return suspend(terminal, event);
    case SIGNAL_CONTINUED: /* after a SIGSTOP, or a wait for the foreground */
        tty_reassert();
        terminal_set_modes(terminal);
        terminal_flush(terminal);
        return make_event(event, EVENT_RESUMED);
    case SIGNAL_RESIZE:
        terminal_measure(terminal);
        return make_event(event, EVENT_RESIZE);
    case SIGNAL_WAKE:
        return make_event(event, EVENT_TIMEOUT);
    case SIGNAL_NONE:
        break;
    }
    return false;
}

static bool learn_keyboard(Terminal *terminal, bool releases, Event *event) {
    const bool has_changed =
        !terminal->keyboard_known || releases != term_reports_releases(terminal);
    terminal->keyboard_known = true;
    terminal->input.decoder.releases.is_believed = releases;
    return has_changed && make_event(event, EVENT_KEYBOARD);
}

/* The flags are asked for again after the push, since some terminals take only part of them or
 * none. A key that is never released would be worse than one whose hold is worked out from repeats.
 */
static bool take_kitty_flags(Terminal *terminal, uint32_t flags, Event *event) {
    Releases *releases = &terminal->input.decoder.releases;
    if (!releases->is_wanted) {
        return false;
    }
    terminal->kitty_answered = true;
    if (!terminal->kitty_pushed) {
        terminal_push_kitty(terminal);
        output_add(&terminal->output, TERMINAL_ASK_KITTY);
        terminal_flush(terminal);
        return learn_keyboard(terminal, true, event);
    }
    releases->is_confirmed = (flags & KITTY_EVENT_TYPES) != 0;
    return learn_keyboard(terminal, releases->is_confirmed || releases_are_evident(releases),
                          event);
}

static bool take_event(Terminal *terminal, Event *event) {
    if (event->kind == EVENT_KEYBOARD) {
        terminal->keyboard_known = true;
    } else if (event->kind != EVENT_FOCUS_LOST) {
        terminal->touched_ms = terminal->read_ms;
    }
    const bool interrupt = key_equal(event->key.key, (Key){'c', MOD_CTRL});
    if (!interrupt && !key_equal(event->key.key, (Key){'z', MOD_CTRL})) {
        return true;
    }
    if (event->key.phase == PHASE_RELEASE) {
        return false;
    }
    if (interrupt) {
        event->kind = EVENT_QUIT;
        return true;
    }
    return suspend(terminal, event);
}

static bool take_item(Terminal *terminal, const InputItem *item, Event *event) {
    Releases *releases = &terminal->input.decoder.releases;
    switch (item->kind) {
    case INPUT_EVENT:
        *event = item->event;
        return take_event(terminal, event);
    case INPUT_KITTY_FLAGS:
        return take_kitty_flags(terminal, item->value, event);
    case INPUT_WIN32_MODE:
        releases->uses_win32 = releases->is_wanted && item->value == MODE_IS_SET;
        return releases->uses_win32 && learn_keyboard(terminal, true, event);
    case INPUT_STATUS:
        link_probe_answered(&terminal->link, terminal->read_ms);
        break;
    case INPUT_ATTRIBUTES:
        terminal->go_between = item->value == MOSH_CLASS ? GO_BETWEEN_MOSH : terminal->go_between;
        link_fence_answered(&terminal->link, terminal->read_ms);
        return !terminal->kitty_answered && !releases_are_evident(releases) &&
               learn_keyboard(terminal, false, event);
    }
    return false;
}

static bool take_input(Terminal *terminal, Event *event) {
    for (InputItem item; input_next(&terminal->input, &item);) {
        if (take_item(terminal, &item, event)) {
            return true;
        }
    }
    return false;
}

static int64_t idle_end_ms(const Terminal *terminal) {
    const int32_t limit_ms = terminal->options.idle_limit_ms;
    return limit_ms > 0 ? terminal->touched_ms + limit_ms : TERM_NO_DEADLINE;
}

/* sshd checks on a client only while nothing is sent to it, so the game checks for itself. It asks
 * after a third of the limit, and counts the rest from the question, since the game itself may have
 * been too busy to ask. Returns when to look again. */
static int64_t watch_silence(Terminal *terminal) {
    const int32_t third_ms = terminal->options.silence_limit_ms / 3;
    if (third_ms == 0 || !terminal->link.measured) {
        return TERM_NO_DEADLINE;
    }
    if (terminal->called_ms <= terminal->read_ms) {
        const int64_t now_ms = term_now_ms();
        if (now_ms < terminal->read_ms + third_ms) {
            return terminal->read_ms + third_ms;
        }
        terminal->called_ms = now_ms;
        output_add(&terminal->output, TERMINAL_ASK_STATUS);
        link_send_probe(&terminal->link, false, now_ms);
    }
    const int64_t end_ms = terminal->called_ms + 2 * (int64_t)third_ms;
    terminal->hung_up = terminal->hung_up || terminal->listened_ms >= end_ms;
    return end_ms;
}

static bool has_status(const uint8_t *bytes, size_t count) {
    static const char STATUS[] = "\033[0n";
    for (size_t i = 0; i + strlen(STATUS) <= count; i++) {
        if (memcmp(bytes + i, STATUS, strlen(STATUS)) == 0) {
            return true;
        }
    }
    return false;
}

/* Some terminals send ESC [ and ESC O as the single bytes CSI and SS3. */
static void receive_converted(Terminal *terminal, const uint8_t *bytes, size_t count) {
    Buffer *text = &terminal->converted;
    for (size_t i = 0; i < count; i++) {
        buffer_clear(text);
        encoding_read(&terminal->caps.encoding, bytes[i], text);
        if (strcmp(buffer_text(text), "\xC2\x9B") == 0 ||
            strcmp(buffer_text(text), "\xC2\x8F") == 0) {
            input_receive(&terminal->input, text->data[1] == '\x9B' ? "\033[" : "\033O", 2,
                          terminal->read_ms);
        } else {
            input_receive(&terminal->input, buffer_text(text), text->length, terminal->read_ms);
        }
    }
}

static void read_input(Terminal *terminal) {
    uint8_t bytes[READ_BYTES];
    const ptrdiff_t count = tty_read(bytes, sizeof bytes);
    if (count <= 0) {
        terminal->hung_up = terminal->hung_up || count == TTY_GONE;
        return;
    }
    terminal->read_ms = term_now_ms();
    if (terminal->caps.encoding.kind == ENCODING_LEGACY) {
        receive_converted(terminal, bytes, (size_t)count);
    } else {
        input_receive(&terminal->input, (const char *)bytes, (size_t)count, terminal->read_ms);
    }
    if (has_status(bytes, (size_t)count)) {
        link_note_answer_read(&terminal->link, terminal->read_ms);
    }
}

/* Sleeps until something happens. Returns whether the input is known to be empty. */
static bool listen_until(Terminal *terminal, int64_t until_ms) {
    struct pollfd watched[] = {
        {terminal->entered ? tty_keys_fd() : -1, POLLIN, 0},
        {signals_fd(), POLLIN, 0},
        {terminal->output.length > 0 ? STDOUT_FILENO : -1, POLLOUT, 0},
    };
    const int64_t now_ms = term_now_ms();
    const int timeout_ms = until_ms == TERM_NO_DEADLINE
                               ? -1
                               : (int)min_i64(max_i64(until_ms, now_ms) - now_ms, INT_MAX);
    if (poll(watched, 3, timeout_ms) < 0) {
        terminal->hung_up = terminal->hung_up || (errno != EINTR && errno != EAGAIN);
        return false;
    }
    if (watched[1].revents != 0) {
        signals_drain();
    }
    if (watched[2].revents != 0) {
        terminal_flush(terminal);
    }
    if (watched[0].revents != 0) {
        read_input(terminal);
        return false;
    }
    terminal->listened_ms = term_now_ms();
    return true;
}

bool term_take_wake(void) {
    return signals_take_wake();
}

Event term_wait(Terminal *terminal, int64_t deadline_ms) {
    Event event;
    for (bool overdue = false;;) {
        if (take_signal(terminal, &event) || take_input(terminal, &event)) {
            return event;
        }
        terminal->idled_out = terminal->idled_out || term_now_ms() >= idle_end_ms(terminal);
        const int64_t silence_ms = watch_silence(terminal);
        const bool gone = terminal->hung_up || terminal->idled_out;
        if (gone || overdue) {
            make_event(&event, gone ? EVENT_HANGUP : EVENT_TIMEOUT);
            return event;
        }
        if (signals_pending()) {
            continue;
        }
        const int64_t input_ms = input_deadline_ms(&terminal->input);
        const int64_t own_ms = min_i64(input_ms, min_i64(idle_end_ms(terminal), silence_ms));
        if (listen_until(terminal, min_i64(deadline_ms, own_ms)) &&
            terminal->listened_ms >= input_ms) {
            input_expire(&terminal->input, terminal->listened_ms);
        }
        overdue = term_now_ms() >= deadline_ms;
    }
}
