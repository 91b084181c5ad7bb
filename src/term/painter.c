#include "term/painter.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "term/runs.h"

enum {
    BRIDGED_CELLS = 3,  /* rewriting up to this many unchanged cells is shorter than a move */
    SEQUENCE_BYTES = 4, /* of a short move to the right, or a short erasure */
    SKIPPED_CELLS = 8,  /* unchanged cells are passed over this many at a time */
    SAMPLE_STEP = 7,
    CELL_BYTES = CURSOR_MOVE_BYTES + 2 * TEXT_CHAR_BYTES,
};

/* A cell as the terminal shows it: two that look the same are equal. */
typedef struct {
    uint32_t glyph;
    uint32_t mark;
    Pen pen;
} Cell;

/* Columns from `start` up to but not including `end`. */
typedef struct {
    int32_t start;
    int32_t end;
} Columns;

struct Painter {
    const Caps *caps;
    int32_t width;
    int32_t height;
    bool cleared;
    int32_t colours;
    Cursor cursor;
    Pen pen;
    Cell *cells;
    GridCell *drawn; /* the last frame as it was given, to find quickly what has changed */
    bool has_drawn;
    Cell *row; /* the row of the new frame being compared */
    RunQueue queue;
};

static const Cell blank_cell = {' ', 0, 0};

Painter *painter_new(const Caps *caps) {
    Painter *painter = memory_new(1, sizeof(Painter));
    painter->caps = caps;
    return painter;
}

void painter_free(Painter *painter) {
    if (painter != NULL) {
        free(painter->cells);
        free(painter->drawn);
        free(painter->row);
        run_queue_free(&painter->queue);
        free(painter);
    }
}

void painter_resize(Painter *painter, int32_t width, int32_t height) {
    if (width != painter->width || height != painter->height) {
        free(painter->cells);
        free(painter->drawn);
        free(painter->row);
        painter->drawn = memory_new((size_t)width * (size_t)height, sizeof(GridCell));
        painter->cells = memory_new((size_t)width * (size_t)height, sizeof(Cell));
        painter->row = memory_new((size_t)width, sizeof(Cell));
        painter->width = width;
        painter->height = height;
    }
    painter->cleared = false;
}

/* The background of most cells, by a majority vote over a sample, if erasing can paint it. */
static Pen commonest_background(const Painter *painter, const Grid *grid, int32_t colours) {
    const Caps *caps = painter->caps;
    /* Erasing would also colour the cells that are never painted afterwards. */
    if (!caps->erases_in_colour || caps->last_cell_scrolls || caps->has_margin) {
        return 0;
    }
    Style leader = {COLOUR_DEFAULT, COLOUR_DEFAULT, 0};
    int32_t lead = 0;
    for (int32_t i = 0; i < grid->width * grid->height; i += SAMPLE_STEP) {
        const int32_t background = grid->cells[i].style.background;
        if (lead == 0) {
            leader.background = background;
        }
        lead += background == leader.background ? 1 : -1;
    }
    return pen_for(leader, colours, 0);
}

static void clear_screen(Painter *painter, Pen background_pen, Output *output) {
    output_add(output, "\033[m");
    if (background_pen != 0) {
        output_commit(output,
                      pen_switch(output_reserve(output, PEN_SWITCH_BYTES), 0, background_pen));
    }
    output_add(output, "\033[H\033[J");
    for (int32_t i = 0; i < painter->width * painter->height; i++) {
        painter->cells[i] = (Cell){' ', 0, background_pen};
    }
    painter->cursor = (Cursor){0, 0};
    painter->pen = background_pen;
    painter->cleared = true;
    painter->has_drawn = false;
}

static bool same_style(Style a, Style b) {
    return a.foreground == b.foreground && a.background == b.background &&
           a.attributes == b.attributes;
}

static bool is_blank(const Cell *cell) {
    return cell->glyph == ' ' && cell->mark == 0 && (cell->pen & PEN_MARKS_BLANKS) == 0;
}

/* Whatever the grid holds, no control reaches the terminal and no character spills out of its
 * cells. Returns how many cells it filled, of the `room` that the row has left. */
static int32_t read_unusual(const Caps *caps, const GridCell *from, int32_t room, Pen pen,
                            Cell *to) {
    const uint32_t wanted = from->glyph == GLYPH_WIDE_TAIL ? ' ' : text_char_shown(from->glyph);
    const uint32_t glyph = caps_glyph(caps, wanted);
    const int32_t width = text_char_width(wanted);
    const bool wide = width == 2 && room > 1 && from[1].glyph == GLYPH_WIDE_TAIL;
    const bool shown = width == 1 || (wide && glyph == wanted);
    const bool marked = shown && from->mark != 0 && text_char_is_safe(from->mark) &&
                        text_char_width(from->mark) == 0 &&
                        encoding_has(&caps->encoding, from->mark);
    to[0] = (Cell){shown ? glyph : '?', marked ? from->mark : 0, pen};
    if (wide) {
        to[1] = (Cell){shown ? GLYPH_WIDE_TAIL : '?', 0, pen};
    }
    if (is_blank(to)) {
        to->pen = pen_on_blank(pen);
    }
    return wide ? 2 : 1;
}

/* Box-drawing characters, blocks and geometric shapes. Each takes one column. */
static bool is_drawing_glyph(uint32_t glyph) {
    return glyph >= 0x2500 && glyph <= 0x25CF;
}

/* Fills those columns of `painter->row`. */
static void read_row(Painter *painter, const Grid *grid, int32_t y, Columns columns) {
    const Caps *caps = painter->caps;
    const bool spare_last_cell = caps->last_cell_scrolls && y == painter->height - 1;
    const int32_t count =
        y < grid->height ? min_i32(grid->width, painter->width - spare_last_cell) : 0;
    const int32_t end = min_i32(count, columns.end);
    const int32_t colours =
        painter->colours == 256 && caps->true_colour ? PEN_TRUE_COLOUR : painter->colours;
    Style style = {COLOUR_DEFAULT, COLOUR_DEFAULT, 0};
    Pen pen = 0;
    int32_t x = columns.start;
    while (x < end) {
        const GridCell *from = &grid->cells[y * grid->width + x];
        if (!same_style(from->style, style)) {
            style = from->style;
            pen = pen_for(style, colours, caps->attributes);
        }
        const bool is_usual = (from->glyph >= ' ' && from->glyph <= '~') ||
                              (caps->blocks == BLOCKS_ALL && is_drawing_glyph(from->glyph));
        if (is_usual && from->mark == 0) {
            painter->row[x++] =
                (Cell){from->glyph, 0, from->glyph == ' ' ? pen_on_blank(pen) : pen};
        } else {
            x += read_unusual(caps, from, count - x, pen, &painter->row[x]);
        }
    }
    for (; x < columns.end; x++) {
        painter->row[x] = blank_cell;
    }
}

static bool same_cell(const Cell *a, const Cell *b) {
    return a->glyph == b->glyph && a->pen == b->pen && a->mark == b->mark;
}

/* It takes one byte and one column. */
static bool is_plain(const Cell *cell) {
    return cell->glyph >= ' ' && cell->glyph <= '~' && cell->mark == 0;
}

static bool can_join_run(const CellRun *run, const Cell *cell) {
    if (run->blank || is_blank(cell)) {
        return pen_on_blank(run->pen) == pen_on_blank(cell->pen);
    }
    return run->pen == cell->pen;
}

/* The run that starts at a changed cell. It takes in both halves of a wide character. */
static CellRun find_run(const Painter *painter, const Cell *shown, Columns columns, int32_t y) {
    const int32_t start = columns.start;
    const Cell *row = painter->row;
    CellRun run = {y, start, start + 1, row[start].pen, is_blank(&row[start]), 0};
    for (int32_t x = run.end; x < columns.end && x - run.end <= BRIDGED_CELLS; x++) {
        const bool tail = row[x].glyph == GLYPH_WIDE_TAIL;
        const bool changed = tail || !same_cell(&row[x], &shown[x]);
        const bool blank = is_blank(&row[x]);
        if (!can_join_run(&run, &row[x]) ||
            (!changed && (!is_plain(&row[x]) || (run.blank && !blank)))) {
            break;
        }
        if (changed) {
            run.end = x + 1;
            run.pen = blank ? run.pen : row[x].pen;
            run.blank = run.blank && blank;
        }
    }
    return run;
}

static bool can_erase(const Caps *caps, Pen pen) {
    return caps->erase_characters && (pen_on_blank(pen) == 0 || caps->erases_in_colour);
}

/* One erasure covers any number of blanks, so a blank run joins the one before it on its row if
 * there are only such blanks between them. */
static void add_run(Painter *painter, CellRun run) {
    CellRun *before = run_queue_newest(&painter->queue);
    if (run.blank && before != NULL && before->y == run.y && can_erase(painter->caps, run.pen)) {
        const Cell *row = &painter->cells[run.y * painter->width];
        const Cell blank = {' ', 0, run.pen};
        int32_t x = before->end - 1;
        while (x < run.start && same_cell(&row[x], &blank)) {
            x++;
        }
        if (x == run.start) {
            before->end = run.end;
            return;
        }
    }
    run_queue_add(&painter->queue, run);
}

static void compare_columns(Painter *painter, const Grid *grid, int32_t y, Columns columns) {
    read_row(painter, grid, y, columns);
    Cell *shown = &painter->cells[y * painter->width];
    for (int32_t x = columns.start; x < columns.end;) {
        if (same_cell(&painter->row[x], &shown[x])) {
            x++;
            continue;
        }
        const CellRun run = find_run(painter, shown, (Columns){x, columns.end}, y);
        add_run(painter, run);
        for (; x < run.end; x++) {
            shown[x] = painter->row[x];
        }
    }
}

static bool differs(const GridCell *a, const GridCell *b) {
    return a->glyph != b->glyph || a->mark != b->mark || !same_style(a->style, b->style);
}

/* Looks closely only at the stretches of the row that differ from the last frame. */
static void compare_changes(Painter *painter, const Grid *grid, int32_t y) {
    const int32_t width = painter->width;
    const GridCell *row = &grid->cells[y * width];
    GridCell *drawn = &painter->drawn[y * width];
    int32_t x = 0;
    while (memcmp(row + x, drawn + x, (size_t)(width - x) * sizeof *row) != 0) {
        while (x + SKIPPED_CELLS < width &&
               memcmp(row + x, drawn + x, SKIPPED_CELLS * sizeof *row) == 0) {
            x += SKIPPED_CELLS;
        }
        while (!differs(&row[x], &drawn[x])) {
            x++;
        }
        /* Both halves of a wide character, old or new, are always read together. */
        const bool is_tail = row[x].glyph == GLYPH_WIDE_TAIL || drawn[x].glyph == GLYPH_WIDE_TAIL;
        Columns columns = {is_tail && x > 0 ? x - 1 : x, x + 1};
        for (x++; x < width && x - columns.end <= BRIDGED_CELLS; x++) {
            if (differs(&row[x], &drawn[x]) || row[x].glyph == GLYPH_WIDE_TAIL) {
                columns.end = x + 1;
            }
        }
        compare_columns(painter, grid, y, columns);
        memcpy(drawn + columns.start, row + columns.start,
               (size_t)(columns.end - columns.start) * sizeof *row);
    }
}

static void compare_frame(Painter *painter, const Grid *grid) {
    const bool fits = grid->width == painter->width && grid->height == painter->height;
    for (int32_t y = 0; y < painter->height; y++) {
        if (fits && painter->has_drawn) {
            compare_changes(painter, grid, y);
        } else {
            compare_columns(painter, grid, y, (Columns){0, painter->width});
        }
    }
    if (fits && !painter->has_drawn) {
        memcpy(painter->drawn, grid->cells,
               (size_t)grid->width * (size_t)grid->height * sizeof(GridCell));
    }
    painter->has_drawn = fits;
}

static char *move_to(Painter *painter, char *out, int32_t x, int32_t y) {
    if (x != painter->cursor.x || y != painter->cursor.y) {
        out = cursor_put_move(out, painter->cursor, (Cursor){x, y}, painter->caps->absolute_column);
        painter->cursor = (Cursor){x, y};
    }
    return out;
}

static int32_t blanks_end(const Cell *row, int32_t x, int32_t end) {
    while (x < end && is_blank(&row[x])) {
        x++;
    }
    return x;
}

/* Whether it is shorter to erase all these cells first, and then pass over the blanks among them.
 */
static bool is_worth_erasing(const Cell *row, int32_t x, int32_t end) {
    int32_t saved = 0;
    for (; x < end && saved <= SEQUENCE_BYTES; x++) {
        const int32_t start = x;
        x = blanks_end(row, x, end);
        saved += x == end ? x - start : max_i32(0, x - start - SEQUENCE_BYTES);
    }
    return saved > SEQUENCE_BYTES;
}

static char *put_cell(Painter *painter, char *out, const Cell *cell) {
    Cursor *cursor = &painter->cursor;
    if (cell->glyph < 0x80) {
        *out++ = (char)cell->glyph;
    } else {
        out += text_encode(cell->glyph, out);
    }
    out += cell->mark != 0 ? text_encode(cell->mark, out) : 0;
    cursor->x++;
    /* Terminals disagree on where the last column, a mark or a wide character leaves the cursor. */
    const bool wide = cursor->x < painter->width && cell[1].glyph == GLYPH_WIDE_TAIL;
    if (cursor->x + wide >= painter->width) {
        *cursor = (Cursor){CURSOR_UNKNOWN, CURSOR_UNKNOWN};
    } else if (wide || cell->mark != 0) {
        cursor->x = CURSOR_UNKNOWN;
    }
    return out;
}

/* Where to begin a run. If the cursor comes down just to its left, it is shorter to write the cells
 * in between again than to move over them. */
static int32_t lead_in(const Painter *painter, const CellRun *run, const Cell *row) {
    const int32_t from = painter->cursor.x;
    if (from == CURSOR_UNKNOWN || from >= run->start || run->start - from > BRIDGED_CELLS) {
        return run->start;
    }
    for (int32_t x = from; x < run->start; x++) {
        const Pen pen = is_blank(&row[x]) ? pen_on_blank(painter->pen) : painter->pen;
        if (row[x].pen != pen || !is_plain(&row[x])) {
            return run->start;
        }
    }
    return from;
}

static void put_run(Painter *painter, const CellRun *run, Output *output) {
    const Cell *row = &painter->cells[run->y * painter->width];
    const size_t most_cells = (size_t)(BRIDGED_CELLS + run->end - run->start);
    char *out = output_reserve(output, PEN_SWITCH_BYTES + most_cells * CELL_BYTES);
    const Pen pen = run->blank ? pen_for_blanks(painter->pen, run->pen) : run->pen;
    if (pen != painter->pen) {
        out = pen_switch(out, painter->pen, pen);
        painter->pen = pen;
    }
    int32_t x = lead_in(painter, run, row);
    const bool erases = run->end - x > SEQUENCE_BYTES && can_erase(painter->caps, pen) &&
                        is_worth_erasing(row, x, run->end);
    if (erases) {
        out = cursor_put_sequence(move_to(painter, out, x, run->y), run->end - x, 'X');
    }
    while (x < run->end) {
        const int32_t next = erases ? blanks_end(row, x, run->end) : x;
        if (next == run->end || next - x > SEQUENCE_BYTES) {
            x = next;
        } else if (row[x++].glyph != GLYPH_WIDE_TAIL) {
            out = put_cell(painter, move_to(painter, out, x - 1, run->y), &row[x - 1]);
        }
    }
    output_commit(output, out);
}

void painter_paint(Painter *painter, const Grid *grid, int32_t colours, Output *output) {
    /* Nearly every cell changes with the colours, and then starting afresh is the shorter way. */
    if (!painter->cleared || colours != painter->colours) {
        clear_screen(painter, commonest_background(painter, grid, colours), output);
        painter->colours = colours;
    }
    compare_frame(painter, grid);
    for (const CellRun *run;
         (run = run_queue_take(&painter->queue, painter->cursor, painter->pen)) != NULL;) {
        put_run(painter, run, output);
    }
}

void painter_home(Painter *painter, Output *output) {
    output_add(output, "\033[m\033[H");
    painter->cursor = (Cursor){0, 0};
    painter->pen = 0;
}
