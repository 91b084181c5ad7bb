/* The terminal layer in real time, showing a run in a pseudo-terminal over simulated lines. Each
 * frame carries the time it was drawn, which gives how far behind the picture is. */
#include <stdio.h>
#include <sys/resource.h>

#include "base/number.h"
#include "pty/pty.h"
#include "term/sample_frame.h"
#include "term/term.h"

enum { WARM_UP_MS = 3000, MEASURED_MS = 5000, STAMP_DIGITS = 5, STAMP_WRAP_MS = 100000 };

static TermOptions options;

static void stamp(Grid *grid, int64_t now_ms) {
    for (int32_t i = STAMP_DIGITS - 1; i >= 0; i--, now_ms /= 10) {
        grid->cells[i] =
            (GridCell){(uint32_t)('0' + now_ms % 10), 0, {COLOUR_DEFAULT, COLOUR_DEFAULT, 0}};
    }
}

static int animate(void) {
    Terminal *terminal = term_open(&options, NULL);
    if (terminal == NULL) {
        return 1;
    }
    Grid grid = {0};
    grid_resize(&grid, term_size(terminal).width, term_size(terminal).height);
    term_set_animating(terminal, true);
    const int64_t start_ms = term_now_ms();
    EventKind kind = EVENT_TIMEOUT;
    while (kind != EVENT_QUIT && kind != EVENT_HANGUP) {
        const int64_t time_ms = term_now_ms() - start_ms;
        if (kind == EVENT_TIMEOUT && term_ready_for_frame(terminal)) {
            const bool full = term_link(terminal).quality == QUALITY_FULL;
            const Detail lean = options.budget_bytes_per_s > 0 ? DETAIL_THRIFT : DETAIL_NO_SCENERY;
            sample_frame(&grid, time_ms, (Look){0}, full ? DETAIL_FULL : lean,
                         term_colours(terminal) == 0);
            stamp(&grid, start_ms + time_ms);
            term_show(terminal, &grid);
        }
        kind = term_wait(terminal, start_ms + divide_up((time_ms * 60 / 1000 + 1) * 1000, 60)).kind;
    }
    term_close(terminal);
    return 0;
}

static double children_cpu_ms(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000 +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1000;
}

static int64_t shown_stamp(const Pty *pty) {
    int64_t value = 0;
    for (int32_t x = 0; x < STAMP_DIGITS; x++) {
        value = value * 10 + emulator_cell(&pty->emulator, x, 0).glyph - '0';
    }
    return value;
}

static void measure(const char *name, LineShape line, int32_t budget_bytes_per_s) {
    options.budget_bytes_per_s = budget_bytes_per_s;
    const double cpu_before_ms = children_cpu_ms();
    Pty *pty = pty_start((PtyOptions){.command.function = animate, .line = line});
    pty_run_for(pty, WARM_UP_MS);
    const size_t bytes_before = pty->transcript.length;
    const int64_t frames_before = pty->frames;
    int64_t worst_ms = 0;
    int64_t seen = shown_stamp(pty);
    for (const int64_t end_ms = pty_now_ms() + MEASURED_MS; pty_now_ms() < end_ms;) {
        pty_run_for(pty, 1);
        const int64_t shown = shown_stamp(pty);
        /* A stamp that has arrived only in part reads as a time still to come. */
        const int64_t age_ms = (pty_now_ms() - seen) % STAMP_WRAP_MS;
        worst_ms = max_i64(worst_ms, age_ms < STAMP_WRAP_MS / 2 ? age_ms : 0);
        seen = shown;
    }
    const double fps = (double)(pty->frames - frames_before) * 1000 / MEASURED_MS;
    const double kb_per_s = (double)(pty->transcript.length - bytes_before) / MEASURED_MS;
    pty_key(pty, "Ctrl-C");
    pty_wait_exit(pty);
    const double core =
        (children_cpu_ms() - cpu_before_ms) / (double)(pty_now_ms() - pty->started_ms);
    printf("  %-28s %5.1f %6.1f %10d %7.2f\n", name, fps, kb_per_s, (int)worst_ms, 100 * core);
    pty_free(pty);
}

int main(void) {
    printf("A run at 80x24 over simulated lines\n  %-28s %5s %6s %10s %7s\n", "", "fps", "KB/s",
           "oldest ms", "% core");
    measure("local", (LineShape){0}, 0);
    measure("local, thrift", (LineShape){0}, TERM_THRIFT_BYTES_PER_S);
    measure("150 ms, 20 ms of jitter", (LineShape){150, 20, 0}, 0);
    measure("56 kbit/s", (LineShape){0, 0, 7000}, 0);
    measure("56 kbit/s, 150 ms, jitter", (LineShape){150, 20, 7000}, 0);
    return 0;
}
