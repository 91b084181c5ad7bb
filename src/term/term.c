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

#define FOCUS_AND_PASTE_ON "\033[?1004h\033[?2004h"
/* Unambiguous keys, event types, alternate keys, every key as a sequence, and the text it types. */
#define KITTY_PUSH "\033[>31u"
#define WIN32_ON "\033[?9001h"
#define ASK_WIN32 "\033[?9001$p"
#define CLICKS_ON "\033[?1000h\033[?1006h"
#define DRAGS_ON "\033[?1002h"

enum { BITS_PER_BYTE_ON_LINE = 10 };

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

static bool start_curses(Terminal *terminal) {
    if (terminal->curses == NULL && !terminal->curses_failed) {
        terminal->curses = curses_painter_new(&terminal->caps);
        terminal->curses_failed = terminal->curses == NULL;
        if (terminal->curses != NULL) {
            curses_painter_resize(terminal->curses, terminal->size.width, terminal->size.height);
        }
    }
    return terminal->curses != NULL;
}

static bool wants_curses(const Terminal *terminal, bool animating) {
    return !animating || terminal->options.always_ncurses || !terminal->caps.suits_painter;
}

/* Both painters write UTF-8. This converts what they wrote from `start` on. */
static void convert_frame(Terminal *terminal, size_t start) {
    Output *output = &terminal->output;
    Buffer *converted = &terminal->converted;
    buffer_clear(converted);
    encoding_write(&terminal->caps.encoding, output->bytes + start, output->length - start,
                   converted);
    output->length = start;
    char *out = output_reserve(output, converted->length);
    memcpy(out, converted->data, converted->length);
    output_commit(output, out + converted->length);
}

static void paint_grid(Terminal *terminal, const Grid *grid) {
    Output *output = &terminal->output;
    const size_t start = output->length;
    const bool by_curses = wants_curses(terminal, terminal->animating) && start_curses(terminal);
    if (by_curses != terminal->curses_has_screen) {
        output_add(output, terminal->has_painted ? "\033[m" : "");
        term_invalidate(terminal);
    }
    terminal->curses_has_screen = by_curses;
    terminal->has_painted = true;
    terminal->painted_colours = term_colours(terminal);
    if (by_curses) {
        curses_painter_paint(terminal->curses, grid, terminal->painted_colours, output);
    } else {
        painter_paint(terminal->painter, grid, terminal->painted_colours, output);
    }
    if (terminal->caps.encoding.kind == ENCODING_LEGACY && output->length > start) {
        convert_frame(terminal, start);
    }
}

static void paint(Terminal *terminal, const Grid *grid) {
    Output *output = &terminal->output;
    const int64_t now_ms = term_now_ms();
    if (terminal->animating && link_take_leading_probe(&terminal->link, now_ms)) {
        output_add(output, TERMINAL_ASK_STATUS);
    }
    paint_grid(terminal, grid);
    if (terminal->animating && output->length > 0 &&
        link_send_frame(&terminal->link, output->length, now_ms)) {
        output_add(output, TERMINAL_ASK_STATUS);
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
    if (terminal->curses != NULL) {
        curses_painter_resize(terminal->curses, terminal->size.width, terminal->size.height);
    }
    terminal->has_painted = false;
}

static void ask_attributes(Terminal *terminal) {
    output_add(&terminal->output, TTY_ASK_ATTRIBUTES);
    tty_note_question();
}

static void switch_mouse_on(Terminal *terminal) {
    if (terminal->mouse != MOUSE_USE_NONE) {
        tty_note_mode(TTY_MODE_MOUSE, true);
        output_add(&terminal->output, CLICKS_ON);
        output_add(&terminal->output, terminal->mouse == MOUSE_USE_DRAGS ? DRAGS_ON : "");
    }
}

void terminal_set_modes(Terminal *terminal) {
    output_add(&terminal->output, terminal->caps.hide_cursor);
    if (terminal->caps.is_ansi) {
        output_add(&terminal->output, FOCUS_AND_PASTE_ON);
        switch_mouse_on(terminal);
    }
    if (terminal->caps.is_ansi && !terminal->options.no_releases) {
        tty_note_mode(TTY_MODE_WIN32, true);
        output_add(&terminal->output, WIN32_ON);
    }
    releases_forget_keys(&terminal->input.decoder.releases);
    terminal_measure(terminal);
}

void terminal_push_kitty(Terminal *terminal) {
    terminal->kitty_pushed = true;
    tty_note_mode(TTY_MODE_KITTY, true);
    output_add(&terminal->output, KITTY_PUSH);
}

/* The questions go ahead of the first frame, so that their answers time an empty line, and so that
 * the frame covers whatever an old terminal prints for one that it does not know. */
static void ask_questions(Terminal *terminal, int64_t now_ms) {
    if (terminal->options.expects_releases) {
        terminal_push_kitty(terminal);
    }
    output_add(&terminal->output,
               terminal->options.no_releases ? "" : TERMINAL_ASK_KITTY ASK_WIN32);
    output_add(&terminal->output, TERMINAL_ASK_STATUS);
    link_send_probe(&terminal->link, false, now_ms);
    ask_attributes(terminal);
    link_send_probe(&terminal->link, true, now_ms);
}

/* A terminal that cannot be asked what has arrived is paced by the speed of its line. */
static int32_t budget_bytes_per_s(const Terminal *terminal) {
    const int32_t wanted = terminal->options.budget_bytes_per_s;
    const int32_t line =
        terminal->caps.is_ansi ? 0 : terminal->caps.slow_baud / BITS_PER_BYTE_ON_LINE;
    return wanted > 0 && line > 0 ? min_i32(wanted, line) : max_i32(wanted, line);
}

/* After a suspension everything is asked again: the job may have come back on another terminal. */
bool terminal_enter(Terminal *terminal) {
    terminal->entered = tty_enter(&terminal->caps);
    if (!terminal->entered) {
        return false;
    }
    const int64_t now_ms = term_now_ms();
    terminal->listened_ms = now_ms;
    terminal->touched_ms = now_ms;
    link_start(&terminal->link, budget_bytes_per_s(terminal), now_ms);
    output_add(&terminal->output, terminal->caps.enter_screen);
    terminal_set_modes(terminal);
    if (terminal->caps.is_ansi) {
        Releases *releases = &terminal->input.decoder.releases;
        releases->is_wanted = !terminal->options.no_releases;
        releases->is_believed = releases->is_believed || terminal->options.expects_releases;
        ask_questions(terminal, now_ms);
    }
    write_output(terminal);
    return true;
}

void terminal_leave(Terminal *terminal) {
    tty_leave(terminal->hung_up);
    terminal->entered = false;
    terminal->kitty_pushed = false;
    terminal->kitty_answered = false;
    terminal->has_deferred = false;
    terminal->output.length = 0;
    input_reset(&terminal->input);
}

static void free_terminal(Terminal *terminal) {
    curses_painter_free(terminal->curses);
    painter_free(terminal->painter);
    input_free(&terminal->input);
    output_free(&terminal->output);
    buffer_free(&terminal->converted);
    grid_free(&terminal->deferred);
    caps_free(&terminal->caps);
    tty_close_keys();
    free(terminal);
}

static bool find_terminal(const TermOptions *options, Error *error) {
    if (!isatty(STDIN_FILENO) && !options->input_was_data) {
        return error_set(
            error, "this needs a terminal, and standard input is not one (over SSH, use ssh -t)");
    }
    if (!isatty(STDOUT_FILENO)) {
        return error_set(error, "this needs a terminal, and standard output is not one");
    }
    return tty_open_keys() ||
           error_set(error, "cannot read keys from the terminal: %s", strerror(errno));
}

/* ncurses would take over any signal that has no handler, so it starts after signals_install. */
static bool take_screen(Terminal *terminal, Error *error) {
    terminal_measure(terminal);
    if (!terminal->caps.is_ansi && !start_curses(terminal)) {
        return error_set(error, "ncurses cannot start, and TERM=%s needs it", terminal->caps.name);
    }
    return terminal_enter(terminal) ||
           error_set(error, "cannot take over the terminal: %s", strerror(errno));
}

static bool start(Terminal *terminal, Error *error) {
    if (!find_terminal(&terminal->options, error) ||
        !caps_load(&terminal->caps, getenv("TERM"), STDOUT_FILENO, error)) {
        return false;
    }
    terminal->painter = painter_new(&terminal->caps);
    terminal->input.decoder.plain = plain_keys_new(terminal->caps.name);
    if (terminal->input.decoder.plain == NULL || !signals_install()) {
        return error_set(error, "cannot set up the keyboard: %s", strerror(errno));
    }
    if (!take_screen(terminal, error)) {
        signals_remove(false);
        return false;
    }
    return true;
}

/* Both can be told to set any TERM, but on their own machine they also set a variable. */
static const char *find_multiplexer(void) {
    const char *named = getenv("TERM");
    const char *term = named != NULL ? named : "";
    if (getenv("TMUX") != NULL || strncmp(term, "tmux", strlen("tmux")) == 0) {
        return "tmux";
    }
    if (getenv("STY") != NULL) {
        return "screen";
    }
    return strncmp(term, "screen", strlen("screen")) == 0 ? "screen or tmux" : NULL;
}

Terminal *term_open(const TermOptions *options, Error *error) {
    Terminal *terminal = memory_new(1, sizeof(Terminal));
    const char *no_color = getenv("NO_COLOR");
    terminal->options = *options;
    terminal->go_between = find_multiplexer();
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

bool term_has_true_colour(const Terminal *terminal) {
    return terminal->caps.true_colour && term_colours(terminal) > 0 &&
           !wants_curses(terminal, terminal->animating);
}

bool term_can_show(const Terminal *terminal, uint32_t glyph) {
    return caps_glyph(&terminal->caps, glyph) == glyph;
}

bool term_idled_out(const Terminal *terminal) {
    return terminal->idled_out;
}

bool term_reports_releases(const Terminal *terminal) {
    return terminal->input.decoder.releases.is_believed;
}

bool term_keyboard_known(const Terminal *terminal) {
    return terminal->keyboard_known;
}

void term_set_mouse(Terminal *terminal, MouseUse use) {
    if (use != terminal->mouse && terminal->caps.is_ansi) {
        output_add(&terminal->output, terminal->mouse != MOUSE_USE_NONE ? TTY_MOUSE_OFF : "");
        terminal->mouse = use;
        terminal->input.decoder.wants_drags = use == MOUSE_USE_DRAGS;
        switch_mouse_on(terminal);
        write_output(terminal);
    }
}

void term_set_escape_policy(Terminal *terminal, EscapePolicy policy) {
    terminal->input.policy = policy;
}

/* The painter that takes over paints the last frame again, and its bytes are dropped. It then knows
 * what the screen shows, and a pause or a start sends only what changes. */
static void hand_over_screen(Terminal *terminal, const Grid *shown) {
    if (!terminal->curses_has_screen) {
        curses_painter_adopt(terminal->curses, shown, terminal->painted_colours, &terminal->output);
    } else {
        const size_t length = terminal->output.length;
        painter_paint(terminal->painter, shown, terminal->painted_colours, &terminal->output);
        terminal->output.length = length;
        painter_home(terminal->painter, &terminal->output);
    }
    terminal->curses_has_screen = !terminal->curses_has_screen;
}

void term_set_animating(Terminal *terminal, bool animating, const Grid *shown) {
    terminal->animating = animating;
    if (wants_curses(terminal, animating) != terminal->curses_has_screen && terminal->has_painted &&
        !terminal->has_deferred && start_curses(terminal)) {
        hand_over_screen(terminal, shown);
        write_output(terminal);
    }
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
    LinkStatus status =
        link_status(&terminal->link, max_i64(terminal->listened_ms, terminal->read_ms));
    status.go_between = terminal->go_between;
    return status;
}
