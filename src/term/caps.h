/* What a terminal can do, from ncurses' terminfo database, the locale and the line's settings. */
#ifndef TERM_CAPS_H
#define TERM_CAPS_H

#include <stdint.h>

#include "base/error.h"
#include "term/encoding.h"

enum { CAPS_STRING_BYTES = 64 };

/* Which block characters a terminal's font can be expected to have. */
typedef enum { BLOCKS_NONE, BLOCKS_HALVES, BLOCKS_ALL } BlockSet;

typedef struct {
    char name[CAPS_STRING_BYTES]; /* of the terminfo entry in use */
    int32_t colours;              /* 256, 16, 8 or 0 */
    bool true_colour;
    uint8_t attributes; /* the Attribute bits that it shows */
    Encoding encoding;
    bool unicode_lines;
    bool
        alternate_lines; /* lines come from the alternate character set; with neither, from ASCII */
    BlockSet blocks;
    bool is_ansi;           /* it speaks ECMA-48, so it can be asked questions */
    bool suits_painter;     /* else every frame goes through ncurses */
    bool uses_flow_control; /* it sends XOFF and XON itself, so Ctrl-S and Ctrl-Q are not keys */
    uint32_t speed_code;    /* of the line, as in termios */
    int32_t slow_baud;      /* 0 for a line of 38,400 baud or more */
    bool absolute_column;
    bool erase_characters;
    bool erases_in_colour;
    bool last_cell_scrolls;
    bool has_margin; /* the window is larger than what is used of it; set by whoever limits that */
    int32_t width;   /* for a terminal that does not know its own size */
    int32_t height;
    char enter_screen[2 * CAPS_STRING_BYTES]; /* each is empty if the terminal lacks it */
    char leave_screen[2 * CAPS_STRING_BYTES];
    char hide_cursor[CAPS_STRING_BYTES];
    char show_cursor[CAPS_STRING_BYTES];
    char wipe_screen[2 * CAPS_STRING_BYTES]; /* ends every attribute and clears */
} Caps;

/* `term_name` may be NULL, which is an error. A name that terminfo lacks is taken for an xterm.
 * Sets LC_CTYPE, and no other category, to a UTF-8 locale. */
bool caps_load(Caps *caps, const char *term_name, int fd, Error *error);
void caps_free(Caps *caps);
bool caps_has_entry(const char *term_name, int fd);

/* The nearest that the terminal has to a safe character: itself, a coarser line or block, or '?'.
 */
uint32_t caps_glyph(const Caps *caps, uint32_t glyph);

#endif
