/* What a terminal can do, from ncurses' terminfo database and the locale. */
#ifndef TERM_CAPS_H
#define TERM_CAPS_H

#include <stdint.h>

#include "base/error.h"

enum { CAPS_STRING_BYTES = 64 };

/* Only terminals that speak ECMA-48 (ANSI) are taken, so most of this is a yes or a no. */
typedef struct {
    int32_t colours; /* 256, 16, 8 or 0 */
    bool true_colour;
    uint8_t attributes; /* the Attribute bits that it shows */
    bool unicode;
    bool absolute_column;
    bool erase_characters;
    bool erases_in_colour;
    bool last_cell_scrolls;
    bool has_margin; /* the window is larger than what is used of it; set by whoever limits that */
    int32_t width;   /* for a terminal that does not know its own size */
    int32_t height;
    char enter_screen[CAPS_STRING_BYTES]; /* each is empty if the terminal lacks it */
    char leave_screen[CAPS_STRING_BYTES];
    char hide_cursor[CAPS_STRING_BYTES];
    char show_cursor[CAPS_STRING_BYTES];
} Caps;

/* `term_name` may be NULL, which is an error. Sets LC_CTYPE, and no other category, from the
 * environment. */
bool caps_load(Caps *caps, const char *term_name, int fd, Error *error);
bool caps_has_entry(const char *term_name, int fd);
/* Goes by the name of the locale alone, and opens nothing. */
bool caps_locale_says_utf8(void);

#endif
