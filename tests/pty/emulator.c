#include "pty/emulator.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <vterm.h>

enum { KITTY_EVENT_TYPES = 2 };

static void ignore_output(const char *bytes, size_t length, void *user) {
    (void)bytes;
    (void)length;
    (void)user;
}

/* libvterm cannot put a wide character in a single column. */
static int safe_columns(int32_t width) {
    return width < 2 ? 2 : width;
}

void emulator_start(Emulator *emulator, Emulation emulation, int32_t width, int32_t height) {
    *emulator = (Emulator){.vterm = vterm_new(height, safe_columns(width)),
                           .emulation = emulation,
                           .width = width,
                           .height = height};
    vterm_set_utf8(emulator->vterm, 1);
    vterm_output_set_callback(emulator->vterm, ignore_output, NULL);
    vterm_screen_enable_altscreen(vterm_obtain_screen(emulator->vterm), 1);
    vterm_screen_reset(vterm_obtain_screen(emulator->vterm), 1);
}

void emulator_free(Emulator *emulator) {
    vterm_free(emulator->vterm);
    buffer_free(&emulator->answers);
    buffer_free(&emulator->sequence);
    buffer_free(&emulator->unfed);
    buffer_free(&emulator->text);
}

void emulator_resize(Emulator *emulator, int32_t width, int32_t height) {
    emulator->width = width;
    emulator->height = height;
    vterm_set_size(emulator->vterm, height, safe_columns(width));
}

static void set_mode(EmulatorModes *modes, long number, bool on) {
    switch (number) {
    case 25:
        modes->cursor_hidden = !on;
        break;
    case 1000:
        modes->mouse = on;
        break;
    case 1004:
        modes->focus = on;
        break;
    case 1006:
        modes->mouse_sgr = on;
        break;
    case 1049:
        modes->alternate_screen = on;
        break;
    case 2004:
        modes->paste = on;
        break;
    case 9001:
        modes->win32_input = on;
        break;
    default:
        break;
    }
}

static int32_t active_kitty_flags(const Emulator *emulator) {
    const EmulatorModes *modes = &emulator->modes;
    return modes->kitty_depth[modes->alternate_screen] > 0 ? emulator->kitty_flags : 0;
}

static void obey_kitty(Emulator *emulator, const char *body) {
    int32_t *depth = &emulator->modes.kitty_depth[emulator->modes.alternate_screen];
    const bool partial = emulator->emulation == EMULATE_KITTY_PARTIAL;
    const bool offered = partial || emulator->emulation == EMULATE_KITTY;
    if (body[0] == '>') {
        ++*depth;
        const int32_t flags = (int32_t)strtol(body + 1, NULL, 10);
        emulator->kitty_flags = !offered ? 0 : partial ? flags & 1 : flags;
    } else if (body[0] == '<') {
        *depth -= *depth > 0;
    } else if (body[0] == '?' && (offered || emulator->emulation == EMULATE_KITTY_OFF)) {
        buffer_printf(&emulator->answers, "\033[?%du", (int)active_kitty_flags(emulator));
    }
}

/* `body` is what follows ESC [. */
static void obey(Emulator *emulator, const char *body, char final) {
    const bool answers = emulator->emulation != EMULATE_MUTE;
    if (final == 'u') {
        obey_kitty(emulator, body);
    } else if (final == 'm') {
        emulator->modes.styled = strcmp(body, "m") != 0 && strcmp(body, "0m") != 0;
    } else if (body[0] == '?' && (final == 'h' || final == 'l')) {
        for (const char *at = body; at != NULL; at = strchr(at + 1, ';')) {
            set_mode(&emulator->modes, strtol(at + 1, NULL, 10), final == 'h');
        }
    } else if (emulator->emulation == EMULATE_WIN32 && strcmp(body, "?9001$p") == 0) {
        buffer_printf(&emulator->answers, "\033[?9001;%d$y", emulator->modes.win32_input ? 1 : 2);
    } else if (answers && strcmp(body, "c") == 0) {
        buffer_append(&emulator->answers, "\033[?62;22c");
    } else if (answers && strcmp(body, "5n") == 0) {
        buffer_append(&emulator->answers, "\033[0n");
    }
}

static void watch(Emulator *emulator, char byte) {
    Buffer *sequence = &emulator->sequence;
    if (byte == '\033' || (sequence->length == 1 && byte != '[')) {
        buffer_clear(sequence);
    }
    if (byte == '\033' || sequence->length > 0) {
        buffer_append_bytes(sequence, &byte, 1);
    }
    if (sequence->length > 2 && byte >= '@') {
        obey(emulator, sequence->data + 2, byte);
        buffer_clear(sequence);
    }
}

/* How many bytes at the end are the start of a character, which libvterm would garble. */
static size_t unfinished_bytes(const Buffer *buffer) {
    for (size_t count = 1; count <= 3 && count <= buffer->length; count++) {
        const uint8_t byte = (uint8_t)buffer->data[buffer->length - count];
        if ((byte & 0xC0) != 0x80) {
            const size_t whole = byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : byte >= 0xC0 ? 2 : 1;
            return count < whole ? count : 0;
        }
    }
    return 0;
}

void emulator_feed(Emulator *emulator, const char *bytes, size_t length) {
    if (length == 0) {
        return;
    }
    for (size_t i = 0; i < length; i++) {
        watch(emulator, bytes[i]);
    }
    Buffer *unfed = &emulator->unfed;
    buffer_append_bytes(unfed, bytes, length);
    const size_t kept = unfinished_bytes(unfed);
    vterm_input_write(emulator->vterm, unfed->data, unfed->length - kept);
    memmove(unfed->data, unfed->data + unfed->length - kept, kept);
    buffer_truncate(unfed, kept);
}

static int32_t colour_of(const VTermColor *colour) {
    const bool is_default = (colour->type & VTERM_COLOR_DEFAULT_MASK) != 0;
    if (!is_default && VTERM_COLOR_IS_RGB(colour)) {
        return COLOUR_RGB + (colour->rgb.red << 16 | colour->rgb.green << 8 | colour->rgb.blue);
    }
    return is_default ? COLOUR_DEFAULT : colour->indexed.idx;
}

GridCell emulator_cell(const Emulator *emulator, int32_t x, int32_t y) {
    VTermScreenCell cell = {0};
    vterm_screen_get_cell(vterm_obtain_screen(emulator->vterm), (VTermPos){y, x}, &cell);
    const bool tail = cell.chars[0] == UINT32_MAX;
    const int attributes = (cell.attrs.bold ? ATTR_BOLD : 0) |
                           (cell.attrs.reverse ? ATTR_REVERSE : 0) |
                           (cell.attrs.underline ? ATTR_UNDERLINE : 0);
    return (GridCell){tail                 ? GLYPH_WIDE_TAIL
                      : cell.chars[0] == 0 ? ' '
                                           : cell.chars[0],
                      tail || cell.chars[0] == 0 ? 0 : cell.chars[1],
                      {colour_of(&cell.fg), colour_of(&cell.bg), (uint8_t)attributes}};
}

const char *emulator_text(Emulator *emulator) {
    Buffer *text = &emulator->text;
    buffer_clear(text);
    for (int32_t y = 0; y < emulator->height; y++) {
        size_t end = text->length;
        for (int32_t x = 0; x < emulator->width; x++) {
            const GridCell cell = emulator_cell(emulator, x, y);
            if (cell.glyph != GLYPH_WIDE_TAIL) {
                buffer_append_char(text, cell.glyph);
            }
            if (cell.mark != 0) {
                buffer_append_char(text, cell.mark);
            }
            end = cell.glyph != ' ' || cell.mark != 0 ? text->length : end;
        }
        buffer_truncate(text, end);
        buffer_append(text, "\n");
    }
    return buffer_text(text);
}

bool emulator_reports_releases(const Emulator *emulator) {
    return (active_kitty_flags(emulator) & KITTY_EVENT_TYPES) != 0;
}
