/* What a frame costs through the painter, and through ncurses' refresh for comparison. */
#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/bench.h"
#include "support/usage.h"
#include "term/painter.h"
#include "term/sample_frame.h"

enum { WIDTH = 80, HEIGHT = 24, FPS = 60, FRAMES = 20 * FPS, COUNTED_FRAMES = 2 * FPS };

static const double MOST_SHARE_OF_BYTES = 0.45;
static const double MOST_SHARE_OF_INSTRUCTIONS = 0.5;

/* Given its best chance: only changed cells, and no foreground on blanks. */
static void refresh_with_ncurses(const Grid *grid) {
    static GridCell last[WIDTH * HEIGHT];
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
        GridCell cell = grid->cells[i];
        if (cell.glyph == ' ' && (cell.style.attributes & ATTR_REVERSE) == 0) {
            cell.style = (Style){COLOUR_DEFAULT, cell.style.background, 0};
        }
        if (cell.glyph == last[i].glyph &&
            pen_for(cell.style, 256, 0xF) == pen_for(last[i].style, 256, 0xF)) {
            continue;
        }
        last[i] = cell;
        const uint32_t bits = cell.style.attributes;
        const attr_t attributes = (bits & ATTR_BOLD ? A_BOLD : 0) | (bits & ATTR_DIM ? A_DIM : 0) |
                                  (bits & ATTR_REVERSE ? A_REVERSE : 0);
        const int pair = alloc_pair(cell.style.foreground, cell.style.background);
        cchar_t character;
        setcchar(&character, (const wchar_t[]){(wchar_t)cell.glyph, 0}, attributes, (short)pair,
                 NULL);
        mvadd_wch(i / WIDTH, i % WIDTH, &character);
    }
    refresh();
}

/* Returns the painter's bytes as a share of ncurses' bytes. */
static double compare(const Caps *caps, int ncurses_fd, Look look, Detail detail,
                      const char *name) {
    Painter *painter = painter_new(caps);
    painter_resize(painter, WIDTH, HEIGHT);
    Grid grid = {0};
    grid_resize(&grid, WIDTH, HEIGHT);
    Output output = {0};
    double spent_us[3] = {0};
    const off_t ncurses_start = lseek(ncurses_fd, 0, SEEK_CUR);
    for (int64_t frame = 0; frame < FRAMES; frame++) {
        const double start_us = usage_own_cpu_us();
        sample_frame(&grid, frame * 1000 / FPS, look, detail, false);
        const double drawn_us = usage_own_cpu_us();
        painter_paint(painter, &grid, caps->colours, &output);
        const double painted_us = usage_own_cpu_us();
        refresh_with_ncurses(&grid);
        spent_us[0] += drawn_us - start_us;
        spent_us[1] += painted_us - drawn_us;
        spent_us[2] += usage_own_cpu_us() - painted_us;
    }
    const double ncurses_bytes = (double)(lseek(ncurses_fd, 0, SEEK_CUR) - ncurses_start);
    printf("  %-22s %7.1f %9.1f %6.1f %9.1f %6.1f\n", name, spent_us[0] / FRAMES,
           spent_us[1] / FRAMES, (double)output.length * FPS / FRAMES / 1000, spent_us[2] / FRAMES,
           ncurses_bytes * FPS / FRAMES / 1000);
    const double share = (double)output.length / ncurses_bytes;
    output_free(&output);
    grid_free(&grid);
    painter_free(painter);
    return share;
}

typedef struct {
    Grid grid;
    Painter *painter;
    Output output;
} Frame;

static void send_by_painter(void *context) {
    Frame *frame = context;
    painter_paint(frame->painter, &frame->grid, 256, &frame->output);
}

static void send_by_ncurses(void *context) {
    const Frame *frame = context;
    refresh_with_ncurses(&frame->grid);
}

/* Runs under callgrind. */
static void send_counted_frames(const Caps *caps, void (*send)(void *context)) {
    Frame frame = {.painter = painter_new(caps)};
    painter_resize(frame.painter, WIDTH, HEIGHT);
    grid_resize(&frame.grid, WIDTH, HEIGHT);
    for (int64_t i = 0; i < COUNTED_FRAMES; i++) {
        sample_frame(&frame.grid, i * 1000 / FPS, (Look){0}, DETAIL_FULL, false);
        bench_counted(send, &frame);
    }
    output_free(&frame.output);
    grid_free(&frame.grid);
    painter_free(frame.painter);
}

static void compare_all(const Caps *caps, int ncurses_fd) {
    printf("A frame at 80x24 in 256 colours, 60 a second\n  %-22s %7s %9s %6s %9s %6s\n", "",
           "draw us", "paint us", "KB/s", "ncurses us", "KB/s");
    double worst = 0;
    for (int32_t i = 0; i < ENVIRONMENT_COUNT; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "look %d", (int)i + 1);
        const Look look = {.environment = (Environment)i, .palette = (Palette)i, .curve = (Curve)i};
        worst = fmax(worst, compare(caps, ncurses_fd, look, DETAIL_FULL, name));
    }
    const Look first = {0};
    worst = fmax(worst, compare(caps, ncurses_fd, first, DETAIL_NO_SCENERY, "look 1, no scenery"));
    worst = fmax(worst, compare(caps, ncurses_fd, first, DETAIL_THRIFT, "look 1, thrift"));
    bench_at_most("bytes as a share of ncurses', at worst", worst, MOST_SHARE_OF_BYTES);
    if (bench_can_count()) {
        bench_at_most("instructions as a share of ncurses'",
                      bench_count_self(ARGS("painter")) / bench_count_self(ARGS("ncurses")),
                      MOST_SHARE_OF_INSTRUCTIONS);
    }
}

int main(int count, char **words) {
    Caps caps;
    FILE *sink = tmpfile();
    if (sink == NULL || !caps_load(&caps, "xterm-256color", fileno(sink), NULL)) {
        return 1;
    }
    use_env(FALSE);
    SCREEN *screen = newterm("xterm-256color", sink, sink);
    start_color();
    use_default_colors();
    leaveok(stdscr, TRUE);
    if (count > 1) {
        const bool by_painter = strcmp(words[1], "painter") == 0;
        send_counted_frames(&caps, by_painter ? send_by_painter : send_by_ncurses);
    } else {
        compare_all(&caps, fileno(sink));
    }
    endwin();
    delscreen(screen);
    (void)fclose(sink);
    return bench_status();
}
