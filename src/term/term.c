#include "term/term.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "term/signals.h"
#include "term/terminal.h"
#include "term/tty.h"

#define ASK_STATUS "\033[5n"
#define FOCUS_AND_PASTE_ON "\033[?1004h\033[?2004h"
/* Unambiguous keys, event types, alternate keys, and every key as a sequence. */
#define KITTY_PUSH "\033[>15u"
#define MOUSE_ON "\033[?1000h\033[?1006h"

int64_t term_now_ms(void) {
    return tty_now_ms();
}

void terminal_measure(Terminal *terminal) {
    terminal->size = (TermSize){terminal->caps.width, terminal->caps.height};
    tty_size(&terminal->size.width, &terminal->size.height);
    const TermSize most = terminal->options.most;
    terminal->caps.has_margin = most.width > 0 && (terminal->size.width > most.width ||
                                                   terminal->size.height > most.height);
    if (terminal->caps.has_margin) {
        terminal->size.width = min_i32(terminal->size.width, most.width);
        terminal->size.height = min_i32(terminal->size.height, most.height);
    }
    term_invalidate(terminal);
}

static void write_output(Terminal *terminal) {
    Output *output = &terminal->output;
    if (output->length > 0) {
        const ptrdiff_t count = terminal->entered ? tty_write(output->bytes, output->length)
                                                  : (ptrdiff_t)output->length;
        terminal->hung_up = terminal->hung_up || count == TTY_GONE;
        output_drop(output, count == TTY_GONE ? output->length : (size_t)count);
    }
}

static void paint(Terminal *terminal, const Grid *grid) {
    Output *output = &terminal->output;
    const int64_t now_ms = term_now_ms();
    if (terminal->animating && link_take_leading_probe(&terminal->link, now_ms)) {
        output_add(output, ASK_STATUS);
    }
    painter_paint(terminal->painter, grid, term_colours(terminal), output);
    if (terminal->animating && output->length > 0 &&
        link_send_frame(&terminal->link, output->length, now_ms)) {
        output_add(output, ASK_STATUS);
    }
    terminal->has_deferred = false;
    write_output(terminal);
}

void terminal_flush(Terminal *terminal) {
    write_output(terminal);
    if (terminal->has_deferred && terminal->output.length == 0) {
        paint(terminal, &terminal->deferred);
    }
}

void term_show(Terminal *terminal, const Grid *grid) {
    write_output(terminal);
    if (terminal->output.length == 0) {
        paint(terminal, grid);
        return;
    }
    grid_resize(&terminal->deferred, grid->width, grid->height);
    for (int32_t i = 0; i < grid->width * grid->height; i++) {
        terminal->deferred.cells[i] = grid->cells[i];
    }
    terminal->has_deferred = true;
}

void term_invalidate(Terminal *terminal) {
    painter_resize(terminal->painter, terminal->size.width, terminal->size.height);
}

static void ask_attributes(Terminal *terminal) {
    output_add(&terminal->output, TTY_ASK_ATTRIBUTES);
    tty_note_question();
}

void terminal_set_modes(Terminal *terminal) {
    output_add(&terminal->output, terminal->caps.hide_cursor);
    output_add(&terminal->output, FOCUS_AND_PASTE_ON);
    output_add(&terminal->output, terminal->mouse ? MOUSE_ON : "");
    tty_note_mode(TTY_MODE_MOUSE, terminal->mouse);
    terminal->input.keys = (KittyKeys){0};
    terminal_measure(terminal);
}

void terminal_push_kitty(Terminal *terminal) {
    terminal->kitty_pushed = true;
    tty_note_mode(TTY_MODE_KITTY, true);
    output_add(&terminal->output, KITTY_PUSH);
}

/* The questions go ahead of the first frame, so that their answers time an empty line. After a
 * suspension they are asked again: the job may have come back on another terminal. */
bool terminal_enter(Terminal *terminal) {
    terminal->entered = tty_enter(&terminal->caps);
    if (!terminal->entered) {
        return false;
    }
    const int64_t now_ms = term_now_ms();
    terminal->listened_ms = now_ms;
    terminal->touched_ms = now_ms;
    link_start(&terminal->link, terminal->options.budget_bytes_per_s, now_ms);
    output_add(&terminal->output, terminal->caps.enter_screen);
    terminal_set_modes(terminal);
    if (terminal->options.expects_releases) {
        terminal_push_kitty(terminal);
        terminal->input.releases = terminal->input.expects_releases = true;
    }
    output_add(&terminal->output, terminal->options.no_releases ? "" : TERMINAL_ASK_KITTY);
    output_add(&terminal->output, ASK_STATUS);
    link_send_probe(&terminal->link, false, now_ms);
    ask_attributes(terminal);
    link_send_probe(&terminal->link, true, now_ms);
    write_output(terminal);
    return true;
}

void terminal_leave(Terminal *terminal) {
    tty_leave(terminal->hung_up);
    terminal->entered = false;
    terminal->kitty_pushed = false;
    terminal->kitty_answered = false;
    terminal->input.has_released = false;
    terminal->has_deferred = false;
    terminal->output.length = 0;
    terminal->unread_at = terminal->unread_end;
    terminal->input.framer.state = FRAMER_GROUND;
}

static void free_terminal(Terminal *terminal) {
    plain_keys_free(terminal->input.plain);
    painter_free(terminal->painter);
    output_free(&terminal->output);
    grid_free(&terminal->deferred);
    free(terminal);
}

static bool start(Terminal *terminal, Error *error) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
        return error_set(error, "this needs a terminal, and standard %s",
                         isatty(STDIN_FILENO) ? "output is not one"
                                              : "input is not one (over SSH, use ssh -t)");
    }
    const char *name = getenv("TERM");
    if (!caps_load(&terminal->caps, name, STDOUT_FILENO, error)) {
        return false;
    }
    terminal->painter = painter_new(&terminal->caps);
    terminal->input.plain = plain_keys_new(name);
    if (terminal->input.plain == NULL || !signals_install()) {
        return error_set(error, "cannot set up the keyboard: %s", strerror(errno));
    }
    if (!terminal_enter(terminal)) {
        error_set(error, "cannot take over the terminal: %s", strerror(errno));
        signals_remove(false);
        return false;
    }
    return true;
}

Terminal *term_open(const TermOptions *options, Error *error) {
    Terminal *terminal = memory_new(1, sizeof(Terminal));
    const char *no_color = getenv("NO_COLOR");
    terminal->options = *options;
    terminal->options.no_colour = options->no_colour || (no_color != NULL && no_color[0] != '\0');
    if (!start(terminal, error)) {
        free_terminal(terminal);
        return NULL;
    }
    return terminal;
}

void term_close(Terminal *terminal) {
    if (terminal != NULL) {
        terminal_leave(terminal);
        signals_remove(terminal->hung_up);
        free_terminal(terminal);
    }
}

TermSize term_size(const Terminal *terminal) {
    return terminal->size;
}

int32_t term_colours(const Terminal *terminal) {
    const bool is_line_too_slow =
        terminal->animating && terminal->link.quality == QUALITY_NO_COLOUR;
    return terminal->options.no_colour || is_line_too_slow ? 0 : terminal->caps.colours;
}

bool term_idled_out(const Terminal *terminal) {
    return terminal->idled_out;
}

bool term_reports_releases(const Terminal *terminal) {
    return terminal->input.releases;
}

bool term_keyboard_known(const Terminal *terminal) {
    return terminal->keyboard_known;
}

void term_set_mouse(Terminal *terminal, bool wanted) {
    if (wanted != terminal->mouse) {
        terminal->mouse = wanted;
        tty_note_mode(TTY_MODE_MOUSE, true);
        output_add(&terminal->output, wanted ? MOUSE_ON : TTY_MOUSE_OFF);
        write_output(terminal);
    }
}

void term_set_animating(Terminal *terminal, bool animating) {
    terminal->animating = animating;
}

bool term_ready_for_frame(Terminal *terminal) {
    if (!terminal->animating) {
        return true;
    }
    if (terminal->output.length == 0 && link_take_fence(&terminal->link, terminal->listened_ms)) {
        ask_attributes(terminal);
        write_output(terminal);
    }
    return link_grant_frame(&terminal->link, term_now_ms()) && terminal->output.length == 0;
}

LinkStatus term_link(const Terminal *terminal) {
    return link_status(&terminal->link, max_i64(terminal->listened_ms, terminal->read_ms));
}
