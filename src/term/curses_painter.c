/* For memfd_create. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define NCURSES_WIDECHAR 1

#include "term/curses_painter.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#include <wchar.h>

#include "base/glyph.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "term/pen.h"

/* Last, since these define hundreds of lower-case macros. */
#include <curses.h>
#include <term.h>
#include <termcap.h>

enum { LEAST_FILE_LIMIT_BYTES = 8 << 20, PALETTE_COLOURS = 256 };

struct CursesPainter {
    const Caps *caps;
    FILE *sink;
    SCREEN *screen;
    Grid last; /* what ncurses' window holds, so that only rows that differ are passed to it */
    int32_t colours;
    bool is_stale; /* `last` cannot be relied on */
};

/* Under a limit on the size of files, a write to the sink could end the program. */
static FILE *open_sink(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < LEAST_FILE_LIMIT_BYTES) {
        return NULL;
    }
#ifdef MFD_CLOEXEC
    const int fd = memfd_create("screen", MFD_CLOEXEC);
    if (fd >= 0) {
        return fdopen(fd, "w+");
    }
#endif
    return tmpfile();
}

/* Moves what ncurses has written to `output`, or drops it if that is NULL. */
static void take_written(CursesPainter *painter, Output *output) {
    const int fd = fileno(painter->sink);
    const off_t length = lseek(fd, 0, SEEK_CUR);
    if (length <= 0) {
        return;
    }
    if (output != NULL) {
        char *out = output_reserve(output, (size_t)length);
        const ssize_t count = pread(fd, out, (size_t)length, 0);
        output_commit(output, out + max_i64(count, 0));
    }
    lseek(fd, 0, SEEK_SET);
}

/* Many terminals that call themselves xterm cannot repeat a character. Scrolling would move the
 * part of a large window that the game does not use, and leave a scrolling region set. */
static void forbid_shortcuts(void) {
    repeat_char = NULL;
    change_scroll_region = NULL;
    scroll_forward = scroll_reverse = parm_index = parm_rindex = NULL;
    insert_line = delete_line = parm_insert_line = parm_delete_line = NULL;
    idcok(stdscr, FALSE);
}

CursesPainter *curses_painter_new(const Caps *caps) {
    FILE *sink = open_sink();
    if (sink == NULL) {
        return NULL;
    }
    /* ncurses runs in a UTF-8 locale whatever the terminal's is, and must not take that as a reason
     * to avoid the alternate character set. */
    if (caps->alternate_lines) {
        setenv("NCURSES_NO_UTF8_ACS", "0", 1);
    }
    use_env(FALSE);
    SCREEN *screen = newterm(caps->name, sink, sink);
    if (screen == NULL) {
        (void)fclose(sink);
        return NULL;
    }
    ospeed = (NCURSES_OSPEED)caps->speed_code; /* which padding is worked out from */
    forbid_shortcuts();
    typeahead(-1);
    leaveok(stdscr, TRUE);
    if (caps->colours > 0) {
        start_color();
        use_default_colors();
    }
    doupdate();
    CursesPainter *painter = memory_new(1, sizeof *painter);
    *painter = (CursesPainter){.caps = caps, .sink = sink, .screen = screen};
    take_written(painter, NULL);
    return painter;
}

void curses_painter_free(CursesPainter *painter) {
    if (painter != NULL) {
        endwin();
        delscreen(painter->screen);
        (void)fclose(painter->sink);
        grid_free(&painter->last);
        free(painter);
    }
}

void curses_painter_resize(CursesPainter *painter, int32_t width, int32_t height) {
    /* In a larger window, a spare row and column keep ncurses from counting on the edges. */
    const int32_t spare = painter->caps->has_margin ? 1 : 0;
    resize_term(height + spare, width + spare);
    grid_resize(&painter->last, width, height);
    erase();
    clearok(curscr, TRUE);
    painter->is_stale = true;
}

/* An entry such as xterm-direct takes red, green and blue for all but the first eight colours. */
static int colour_number(int32_t index) {
    if (COLORS <= PALETTE_COLOURS || index < 8) {
        return index;
    }
    return max_i32(colour_to_rgb(index), 8);
}

typedef struct {
    Pen pen;
    attr_t attributes;
    int pair;
} Rendition;

static Rendition rendition_of(Pen pen) {
    const uint8_t bits = pen_attributes(pen);
    const int foreground = colour_number(pen_foreground(pen));
    const int background = colour_number(pen_background(pen));
    const bool is_plain = foreground == COLOUR_DEFAULT && background == COLOUR_DEFAULT;
    return (Rendition){
        .pen = pen,
        .attributes = ((bits & ATTR_BOLD) != 0 ? A_BOLD : 0) |
                      ((bits & ATTR_DIM) != 0 ? A_DIM : 0) |
                      ((bits & ATTR_REVERSE) != 0 ? A_REVERSE : 0) |
                      ((bits & ATTR_UNDERLINE) != 0 ? A_UNDERLINE : 0),
        .pair = is_plain ? 0 : max_i32(alloc_pair(foreground, background), 0),
    };
}

/* The letters are the VT100's names for the lines, which terminfo uses too. */
static chtype alternate_line(uint32_t arms) {
    static const char NAMES[ARM_SETS + 1] = " qqqxjmvxklwxutn";
    return NCURSES_ACS(NAMES[arms]);
}

static void put_glyph(uint32_t glyph, uint32_t mark, Rendition rendition) {
    cchar_t character;
    setcchar(&character, (const wchar_t[]){(wchar_t)glyph, (wchar_t)mark, 0}, rendition.attributes,
             0, &rendition.pair);
    add_wch(&character);
}

static bool is_shown(const Caps *caps, uint32_t code, int32_t width) {
    return text_char_is_safe(code) && encoding_has(&caps->encoding, code) &&
           wcwidth((wchar_t)code) == width;
}

/* Returns how many cells it filled, of the `room` that the row has left. */
static int32_t put_unusual(const Caps *caps, const GridCell *cell, int32_t room,
                           Rendition rendition) {
    const uint32_t arms = glyph_arms(cell->glyph);
    if (arms != 0 && caps->alternate_lines) {
        const chtype line = alternate_line(arms);
        rendition.attributes |= line & A_ALTCHARSET;
        put_glyph(line & A_CHARTEXT, 0, rendition);
        return 1;
    }
    const uint32_t glyph =
        cell->glyph == GLYPH_WIDE_TAIL ? ' ' : caps_glyph(caps, text_char_shown(cell->glyph));
    const bool is_wide =
        text_char_width(cell->glyph) == 2 && room > 1 && cell[1].glyph == GLYPH_WIDE_TAIL;
    const int32_t width = is_wide ? 2 : 1;
    if (is_shown(caps, glyph, width)) {
        put_glyph(glyph, cell->mark != 0 && is_shown(caps, cell->mark, 0) ? cell->mark : 0,
                  rendition);
    } else {
        for (int32_t i = 0; i < width; i++) {
            put_glyph('?', 0, rendition);
        }
    }
    return width;
}

static void put_row(const CursesPainter *painter, int32_t y) {
    const Grid *grid = &painter->last;
    const GridCell *row = &grid->cells[y * grid->width];
    Rendition rendition = rendition_of(0);
    move(y, 0);
    for (int32_t x = 0; x < grid->width;) {
        const GridCell *cell = &row[x];
        Pen pen = pen_for(cell->style, painter->colours, painter->caps->attributes);
        if (cell->glyph == ' ' && cell->mark == 0) {
            pen = pen_on_blank(pen);
        }
        if (pen != rendition.pen) {
            rendition = rendition_of(pen);
        }
        if (cell->glyph >= ' ' && cell->glyph <= '~' && cell->mark == 0) {
            put_glyph(cell->glyph, 0, rendition);
            x++;
        } else {
            x += put_unusual(painter->caps, cell, grid->width - x, rendition);
        }
    }
}

/* Clips or pads the grid's row. Returns whether it differs from the last frame's. */
static bool copy_row(Grid *last, const Grid *grid, int32_t y) {
    static const GridCell BLANK = {.glyph = ' ', .style = {COLOUR_DEFAULT, COLOUR_DEFAULT, 0}};
    bool has_changed = false;
    for (int32_t x = 0; x < last->width; x++) {
        const bool is_inside = x < grid->width && y < grid->height;
        const GridCell *from = is_inside ? &grid->cells[y * grid->width + x] : &BLANK;
        GridCell *to = &last->cells[y * last->width + x];
        if (memcmp(from, to, sizeof *to) != 0) {
            *to = *from;
            has_changed = true;
        }
    }
    return has_changed;
}

void curses_painter_paint(CursesPainter *painter, const Grid *grid, int32_t colours,
                          Output *output) {
    colours = min_i32(colours, PALETTE_COLOURS);
    const bool is_all_new = painter->is_stale || colours != painter->colours;
    bool has_changed = false;
    painter->colours = colours;
    painter->is_stale = false;
    for (int32_t y = 0; y < painter->last.height; y++) {
        if (copy_row(&painter->last, grid, y) || is_all_new) {
            put_row(painter, y);
            has_changed = true;
        }
    }
    if (has_changed) {
        refresh();
        take_written(painter, output);
    }
}

void curses_painter_adopt(CursesPainter *painter, const Grid *shown, int32_t colours,
                          Output *output) {
    curses_painter_paint(painter, shown, colours, NULL);
    /* ncurses ends each frame with no attribute on. This also tells it where the cursor is. */
    mvcur(-1, -1, 0, 0);
    doupdate();
    take_written(painter, NULL);
    output_add(output, "\033[m\033[H");
}
