#include "term/caps.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "base/grid.h"
#include "base/text.h"

/* Last, since these define hundreds of lower-case macros. */
#include <curses.h>
#include <term.h>

#define ADVICE "try TERM=xterm-256color, or TERM=vt100"

static bool has(const char *name) {
    return tigetstr(name) != NULL;
}

/* Leaves out padding such as $<5>, which only hardware without flow control ever needed. */
static void copy_string(char out[CAPS_STRING_BYTES], const char *name) {
    const char *text = tigetstr(name);
    size_t length = 0;
    if (text != NULL && strlen(text) < CAPS_STRING_BYTES) {
        for (; *text != '\0'; text++) {
            const char *padding_end = strncmp(text, "$<", 2) == 0 ? strchr(text, '>') : NULL;
            if (padding_end != NULL) {
                text = padding_end;
            } else {
                out[length++] = *text;
            }
        }
    }
    out[length] = '\0';
}

static bool speaks_ansi(void) {
    static const char address[] = "\033[%i%p1%d;%p2%dH";
    const char *text = tigetstr("cup");
    return text != NULL && strncmp(text, address, strlen(address)) == 0;
}

static int32_t colour_count(void) {
    const int count = has("setaf") ? tigetnum("colors") : 0;
    return count >= 256 ? 256 : count >= 16 ? 16 : count >= 8 ? 8 : 0;
}

bool caps_locale_says_utf8(void) {
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < sizeof variables / sizeof variables[0]; i++) {
        const char *name = getenv(variables[i]);
        if (name != NULL && name[0] != '\0') {
            const char *dot = strchr(name, '.');
            return text_matches(dot != NULL ? dot + 1 : name, "utf-8");
        }
    }
    return false;
}

/* ssh passes on the client's locale, which the server often lacks: then go by its name. */
static bool locale_is_utf8(void) {
    return setlocale(LC_CTYPE, "") != NULL ? strcmp(nl_langinfo(CODESET), "UTF-8") == 0
                                           : caps_locale_says_utf8();
}

static void read_entry(Caps *caps) {
    *caps = (Caps){
        .colours = colour_count(),
        .attributes =
            (uint8_t)((has("bold") ? ATTR_BOLD : 0) | (has("dim") ? ATTR_DIM : 0) |
                      (has("rev") ? ATTR_REVERSE : 0) | (has("smul") ? ATTR_UNDERLINE : 0)),
        .unicode = locale_is_utf8(),
        .absolute_column = has("hpa"),
        .erase_characters = has("ech"),
        .erases_in_colour = tigetflag("bce") > 0,
        .last_cell_scrolls = tigetflag("am") > 0 && tigetflag("xenl") <= 0,
        .width = tigetnum("cols") > 0 ? tigetnum("cols") : 80,
        .height = tigetnum("lines") > 0 ? tigetnum("lines") : 24,
    };
    copy_string(caps->enter_screen, "smcup");
    copy_string(caps->leave_screen, "rmcup");
    copy_string(caps->hide_cursor, "civis");
    copy_string(caps->show_cursor, "cnorm");
}

bool caps_has_entry(const char *term_name, int fd) {
    int status = 0;
    if (setupterm(term_name, fd, &status) != OK) {
        return false;
    }
    del_curterm(cur_term);
    return true;
}

bool caps_load(Caps *caps, const char *term_name, int fd, Error *error) {
    if (term_name == NULL || term_name[0] == '\0') {
        return error_set(error, "TERM is not set, so the kind of terminal is unknown; " ADVICE);
    }
    char shown[80];
    text_copy_safe(shown, sizeof shown, term_name);
    int status = 0;
    if (setupterm(term_name, fd, &status) != OK) {
        return error_set(
            error, "unknown terminal: terminfo has no usable entry for TERM=%s; " ADVICE, shown);
    }
    const bool usable = speaks_ansi();
    if (usable) {
        read_entry(caps);
    }
    del_curterm(cur_term);
    return usable ||
           error_set(error,
                     "a terminal with TERM=%s cannot move its cursor in the ANSI way; " ADVICE,
                     shown);
}
