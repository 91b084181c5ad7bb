#include "term/caps.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>

#include "base/glyph.h"
#include "base/grid.h"
#include "base/memory.h"
#include "base/text.h"

/* Last, since these define hundreds of lower-case macros. */
#include <curses.h>
#include <term.h>

#define ADVICE "try TERM=xterm-256color, or TERM=vt100"

static bool has(const char *name) {
    return tigetstr(name) != NULL;
}

/* Appends a capability of up to CAPS_STRING_BYTES without its padding, such as $<5>. */
static void append_string(char *out, const char *name) {
    const char *text = tigetstr(name);
    if (text == NULL || strlen(text) >= CAPS_STRING_BYTES) {
        return;
    }
    out += strlen(out);
    for (; *text != '\0'; text++) {
        const char *padding_end = strncmp(text, "$<", 2) == 0 ? strchr(text, '>') : NULL;
        if (padding_end != NULL) {
            text = padding_end;
        } else {
            *out++ = *text;
        }
    }
    *out = '\0';
}

static bool starts_with(const char *text, const char *start) {
    return text != NULL && strncmp(text, start, strlen(start)) == 0;
}

static bool is_padded(const char *name) {
    return has(name) && strstr(tigetstr(name), "$<") != NULL;
}

static int32_t colour_count(void) {
    const int count = has("setaf") || has("setf") ? tigetnum("colors") : 0;
    return count >= 256 ? 256 : count >= 16 ? 16 : count >= 8 ? 8 : 0;
}

static bool has_true_colour(void) {
    const char *said = getenv("COLORTERM");
    return tigetnum("colors") > 256 || tigetflag("RGB") > 0 || tigetflag("Tc") > 0 ||
           (colour_count() == 256 && said != NULL &&
            (strcmp(said, "truecolor") == 0 || strcmp(said, "24bit") == 0));
}

/* ncurses and the C library's case functions then handle every character. */
static void use_utf8_locale(const Encoding *encoding) {
    static const char *const LOCALES[] = {"", "C.UTF-8", "en_US.UTF-8", "UTF-8"};
    for (size_t i = encoding->kind == ENCODING_UTF8 ? 0 : 1; i < COUNT_OF(LOCALES); i++) {
        if (setlocale(LC_CTYPE, LOCALES[i]) != NULL && strcmp(nl_langinfo(CODESET), "UTF-8") == 0) {
            return;
        }
    }
}

static bool is_console(const Caps *caps) {
    return starts_with(caps->name, "linux") || starts_with(caps->name, "cons") ||
           strstr(caps->name, ".linux") != NULL;
}

static void read_characters(Caps *caps) {
    const bool is_hardware =
        !caps->is_ansi || (starts_with(caps->name, "vt") && caps->colours == 0);
    caps->encoding = encoding_open();
    use_utf8_locale(&caps->encoding);
    caps->unicode_lines = caps->encoding.kind == ENCODING_UTF8 && !is_hardware;
    caps->alternate_lines =
        !caps->unicode_lines && has("acsc") && strchr(tigetstr("acsc"), 'q') != NULL;
    if (caps->unicode_lines) {
        caps->blocks = is_console(caps) ? BLOCKS_HALVES : BLOCKS_ALL;
    }
}

static int32_t slow_baud_of(speed_t code) {
    static const struct {
        speed_t code;
        int32_t baud;
    } SPEEDS[] = {{B300, 300},   {B600, 600},   {B1200, 1200},  {B2400, 2400},
                  {B4800, 4800}, {B9600, 9600}, {B19200, 19200}};
    for (size_t i = 0; i < COUNT_OF(SPEEDS); i++) {
        if (SPEEDS[i].code == code) {
            return SPEEDS[i].baud;
        }
    }
    return 0;
}

/* Nearly every terminal starts with IXON set, and on most Ctrl-S must stay a key. Flow control is
 * kept on two of three signs of a serial terminal. One is not enough: macOS calls its terminals
 * 9600 baud, some emulators set IXOFF, and some call themselves vt100. */
static void read_line(Caps *caps, int fd) {
    struct termios settings;
    if (tcgetattr(fd, &settings) != 0) {
        return;
    }
    caps->speed_code = (uint32_t)cfgetospeed(&settings);
    caps->slow_baud = slow_baud_of(cfgetospeed(&settings));
    const bool is_serial_type = !caps->is_ansi || is_padded("clear") || is_padded("el") ||
                                (tigetflag("xon") > 0 && !is_console(caps));
    const int signs = is_serial_type + (caps->slow_baud > 0) + ((settings.c_iflag & IXOFF) != 0);
    caps->uses_flow_control = (settings.c_iflag & IXON) != 0 && signs >= 2;
}

/* The painter writes ANSI sequences of its own, and no padding. */
static bool suits_painter(const Caps *caps) {
    const bool needs_padding =
        tigetflag("xon") <= 0 && (is_padded("cup") || is_padded("clear") || is_padded("el"));
    return caps->is_ansi && !needs_padding && tigetnum("xmc") <= 0 &&
           (caps->colours == 0 || starts_with(tigetstr("setaf"), "\033["));
}

static void read_strings(Caps *caps) {
    append_string(caps->enter_screen, "smcup");
    append_string(caps->hide_cursor, "civis");
    append_string(caps->show_cursor, "cnorm");
    if (caps->is_ansi) {
        if (caps->alternate_lines) {
            append_string(caps->enter_screen, "enacs");
        }
        text_copy(caps->wipe_screen, sizeof caps->wipe_screen, "\033[m\033[H\033[J");
    } else {
        append_string(caps->enter_screen, "smkx");
        append_string(caps->leave_screen, "rmkx");
        append_string(caps->wipe_screen, "sgr0");
        append_string(caps->wipe_screen, "clear");
    }
    append_string(caps->leave_screen, "rmcup");
}

static void read_entry(Caps *caps, const char *name, int fd) {
    *caps = (Caps){
        .colours = colour_count(),
        .true_colour = has_true_colour(),
        .attributes =
            (uint8_t)((has("bold") ? ATTR_BOLD : 0) | (has("dim") ? ATTR_DIM : 0) |
                      (has("rev") ? ATTR_REVERSE : 0) | (has("smul") ? ATTR_UNDERLINE : 0)),
        .is_ansi = starts_with(tigetstr("cup"), "\033[%i%p1%d;%p2%dH"),
        .absolute_column = has("hpa"),
        .erase_characters = has("ech"),
        .erases_in_colour = tigetflag("bce") > 0,
        .last_cell_scrolls = tigetflag("am") > 0 && tigetflag("xenl") <= 0,
        .width = tigetnum("cols") > 0 ? tigetnum("cols") : 80,
        .height = tigetnum("lines") > 0 ? tigetnum("lines") : 24,
    };
    text_copy(caps->name, sizeof caps->name, name);
    caps->suits_painter = suits_painter(caps);
    read_characters(caps);
    read_line(caps, fd);
    read_strings(caps);
}

static bool open_entry(const char *name, int fd) {
    int status = 0;
    return strlen(name) < CAPS_STRING_BYTES && setupterm(name, fd, &status) == OK;
}

bool caps_has_entry(const char *term_name, int fd) {
    if (!open_entry(term_name, fd)) {
        return false;
    }
    del_curterm(cur_term);
    return true;
}

/* Terminals that are newer than the system's terminfo all imitate xterm. Returns the name of the
 * entry that it opened, or NULL. */
static const char *open_nearest_entry(const char *term_name, int fd) {
    const char *const names[] = {term_name, "xterm-256color", "xterm", "vt100"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (open_entry(names[i], fd)) {
            return names[i];
        }
    }
    return NULL;
}

bool caps_load(Caps *caps, const char *term_name, int fd, Error *error) {
    if (term_name == NULL || term_name[0] == '\0' || strcmp(term_name, "unknown") == 0) {
        return error_set(error, "TERM is not set, so the kind of terminal is unknown; " ADVICE);
    }
    char shown[80];
    text_copy_safe(shown, sizeof shown, term_name);
    const char *name = strcmp(shown, term_name) == 0 ? open_nearest_entry(term_name, fd) : NULL;
    if (name == NULL) {
        return error_set(
            error, "unknown terminal: terminfo has no usable entry for TERM=%s; " ADVICE, shown);
    }
    const bool is_usable = has("cup");
    if (is_usable) {
        read_entry(caps, name, fd);
    }
    del_curterm(cur_term);
    return is_usable ||
           error_set(error, "a terminal with TERM=%s cannot move its cursor; " ADVICE, shown);
}

void caps_free(Caps *caps) {
    encoding_close(&caps->encoding);
}

static uint32_t nearest_block(const Caps *caps, uint32_t glyph) {
    const bool is_lower = glyph <= GLYPH_BLOCK;
    const uint32_t eighths =
        is_lower ? glyph - GLYPH_LOWER_EIGHTH + 1 : GLYPH_LEFT_EIGHTH + 1 - glyph;
    if (caps->blocks == BLOCKS_NONE) {
        return eighths >= 4 ? '#' : is_lower ? '_' : ':';
    }
    if (eighths > 6) {
        return GLYPH_BLOCK;
    }
    return is_lower ? glyph_lower_block(4) : glyph_left_block(4);
}

uint32_t caps_glyph(const Caps *caps, uint32_t glyph) {
    if (glyph < 0x80 || caps->blocks == BLOCKS_ALL) {
        return glyph;
    }
    if (glyph >= GLYPH_LOWER_EIGHTH && glyph <= GLYPH_LEFT_EIGHTH) {
        return nearest_block(caps, glyph);
    }
    const uint32_t arms = glyph_arms(glyph);
    if (arms != 0 && !caps->unicode_lines) {
        return (uint32_t)glyph_ascii_line(arms);
    }
    if (glyph == GLYPH_DOT && !caps->unicode_lines &&
        (caps->encoding.kind != ENCODING_LEGACY || !encoding_has(&caps->encoding, glyph))) {
        return '.';
    }
    return encoding_has(&caps->encoding, glyph) ? glyph : '?';
}
