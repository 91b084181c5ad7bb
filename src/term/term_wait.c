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

enum { KITTY_EVENT_TYPES = 2 };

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
    case SIGNAL_NONE:
        break;
    }
    return false;
}

static bool learn_keyboard(Terminal *terminal, bool releases, Event *event) {
    const bool has_changed = !terminal->keyboard_known || releases != terminal->input.releases;
    terminal->keyboard_known = true;
    terminal->input.releases = releases;
    return has_changed && make_event(event, EVENT_KEYBOARD);
}

/* The flags are asked for again after the push, since some terminals take only part of them; a
 * key that is never released would be worse than one whose hold is worked out from repeats. */
static bool take_kitty_flags(Terminal *terminal, Event *event) {
    const uint32_t flags = terminal->input.kitty_flags;
    if (terminal->options.no_releases) {
        return false;
    }
    const bool is_first = !terminal->kitty_answered;
    terminal->kitty_answered = true;
    if (!terminal->kitty_pushed) {
        terminal->kitty_flags_before = flags;
        terminal_push_kitty(terminal);
        output_add(&terminal->output, TERMINAL_ASK_KITTY);
        terminal_flush(terminal);
        return learn_keyboard(terminal, true, event);
    }
    const bool partial = flags != terminal->kitty_flags_before && (flags & KITTY_EVENT_TYPES) == 0;
    return (partial || is_first) && learn_keyboard(terminal, !partial, event);
}

static bool take_event(Terminal *terminal, Event *event) {
    *event = terminal->input.event;
    event->time_ms = terminal->read_ms;
    if (event->kind != EVENT_FOCUS_LOST) {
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

static bool take_decoded(Terminal *terminal, InputKind kind, Event *event) {
    switch (kind) {
    case INPUT_EVENT:
        return take_event(terminal, event);
    case INPUT_KITTY_FLAGS:
        return take_kitty_flags(terminal, event);
    case INPUT_STATUS:
        link_probe_answered(&terminal->link, terminal->read_ms);
        break;
    case INPUT_ATTRIBUTES:
        link_fence_answered(&terminal->link, terminal->read_ms);
        return !terminal->kitty_answered && !terminal->input.has_released &&
               learn_keyboard(terminal, false, event);
    case INPUT_NOTHING:
        break;
    }
    return false;
}

static bool take_unread(Terminal *terminal, Event *event) {
    while (terminal->unread_at < terminal->unread_end) {
        Input *input = &terminal->input;
        const uint8_t *bytes = terminal->unread + terminal->unread_at;
        framer_look_ahead(&input->framer, bytes, terminal->unread_end - terminal->unread_at);
        const bool is_cut = framer_is_cut_by(&input->framer, *bytes);
        terminal->unread_at += !is_cut;
        if (take_decoded(terminal, is_cut ? input_expire(input) : input_push(input, *bytes),
                         event)) {
            return true;
        }
    }
    return false;
}

static int64_t expiry_ms(const Terminal *terminal) {
    const int32_t timeout_ms = input_timeout_ms(&terminal->input);
    return timeout_ms > 0 ? terminal->read_ms + timeout_ms : TERM_NO_DEADLINE;
}

static int64_t idle_end_ms(const Terminal *terminal) {
    const int32_t limit_ms = terminal->options.idle_limit_ms;
    return limit_ms > 0 ? terminal->touched_ms + limit_ms : TERM_NO_DEADLINE;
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

static void read_input(Terminal *terminal) {
    const ptrdiff_t count = tty_read(terminal->unread, sizeof terminal->unread);
    if (count == TTY_GONE) {
        terminal->hung_up = true;
    } else if (count > 0) {
        terminal->read_ms = term_now_ms();
        terminal->unread_at = 0;
        terminal->unread_end = (size_t)count;
        if (has_status(terminal->unread, (size_t)count)) {
            link_note_answer_read(&terminal->link, terminal->read_ms);
        }
    }
}

/* Sleeps until something happens. Returns whether the input is known to be empty. */
static bool listen_until(Terminal *terminal, int64_t until_ms) {
    struct pollfd watched[] = {
        {terminal->entered ? STDIN_FILENO : -1, POLLIN, 0},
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

Event term_wait(Terminal *terminal, int64_t deadline_ms) {
    Event event;
    for (bool overdue = false;;) {
        if (take_signal(terminal, &event) || take_unread(terminal, &event)) {
            return event;
        }
        terminal->idled_out = terminal->idled_out || term_now_ms() >= idle_end_ms(terminal);
        const bool gone = terminal->hung_up || terminal->idled_out;
        if (gone || overdue) {
            make_event(&event, gone ? EVENT_HANGUP : EVENT_TIMEOUT);
            return event;
        }
        if (signals_pending()) {
            continue;
        }
        const int64_t own_ms = min_i64(expiry_ms(terminal), idle_end_ms(terminal));
        const bool quiet = listen_until(terminal, min_i64(deadline_ms, own_ms));
        if (quiet && term_now_ms() >= expiry_ms(terminal) &&
            take_decoded(terminal, input_expire(&terminal->input), &event)) {
            return event;
        }
        overdue = term_now_ms() >= deadline_ms;
    }
}
