#include "cli/countdown.h"

#include <stdio.h>
#include <unistd.h>

#include "base/number.h"
#include "term/term.h"

/* A terminal has one line that is written over. A log gets a line now and then, and only for work
 * that is far from done, so that a script's output does not depend on the speed of the machine. */
enum {
    FIRST_LINE_MS = 1000,
    TERMINAL_EVERY_MS = 500,
    LOG_EVERY_MS = 30000,
    LOG_LEAST_LEFT_S = 60,
};

static void describe_time(char *out, size_t size, int64_t seconds) {
    if (seconds < 120) {
        snprintf(out, size, "%d s", (int)seconds);
    } else if (seconds < 7200) {
        snprintf(out, size, "%d minutes", (int)(seconds / 60));
    } else {
        snprintf(out, size, "%lld hours", (long long)(seconds / 3600));
    }
}

static void step(void *self) {
    Countdown *countdown = self;
    countdown->done++;
    const int64_t now_ms = term_now_ms();
    if (now_ms < countdown->next_line_ms || countdown->done >= countdown->total) {
        return;
    }
    const int64_t left_s = 1 + (now_ms - countdown->started_ms) *
                                   (countdown->total - countdown->done) / countdown->done / 1000;
    if (!countdown->is_terminal && left_s < LOG_LEAST_LEFT_S) {
        return;
    }
    char left[32];
    char line[128];
    describe_time(left, sizeof left, left_s);
    const int32_t length =
        snprintf(line, sizeof line, "tempolane: %lld of %lld %s (%d%%), about %s left",
                 (long long)countdown->done, (long long)countdown->total, countdown->units,
                 (int)(100 * countdown->done / countdown->total), left);
    if (countdown->is_terminal) {
        countdown->shown_columns = max_i32(countdown->shown_columns, length);
        fprintf(stderr, "\r%-*s", (int)countdown->shown_columns, line);
    } else {
        fprintf(stderr, "%s\n", line);
    }
    countdown->next_line_ms = now_ms + (countdown->is_terminal ? TERMINAL_EVERY_MS : LOG_EVERY_MS);
}

Meter countdown_start(Countdown *countdown, int64_t total, const char *units) {
    const int64_t now_ms = term_now_ms();
    *countdown = (Countdown){.units = units,
                             .total = total,
                             .started_ms = now_ms,
                             .next_line_ms = now_ms + FIRST_LINE_MS,
                             .is_terminal = isatty(STDERR_FILENO) == 1};
    return (Meter){step, countdown};
}

void countdown_end(Countdown *countdown) {
    if (countdown->shown_columns > 0) {
        fprintf(stderr, "\r%*s\r", (int)countdown->shown_columns, "");
        countdown->shown_columns = 0;
    }
}
