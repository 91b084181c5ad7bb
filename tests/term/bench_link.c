/* The real game over simulated lines. The picture's age is counted from when a frame was written
 * until the whole of the next one has arrived, so it includes half the round trip. */
#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "pty/pty.h"
#include "support/bench.h"
#include "term/term.h"

enum { WARM_UP_MS = 3000, MEASURED_MS = 9000, MODEM = 7000 };
/* Of SSH with its usual cipher, TCP with timestamps, and IP. */
enum { HEADER_BYTES = 36 + 32 + 20 };

static int64_t last_arrival_ms(const Line *line) {
    return line_is_empty(line) ? pty_now_ms() : line->packets[line->count - 1].due_ms;
}

typedef struct {
    double fps;
    double bytes_per_s;
    double most_bytes_per_s;
} Flow;

static Flow measure(const char *name, PtyOptions options) {
    Pty *pty = pty_start(options);
    pty->down.header_bytes = pty->up.header_bytes = HEADER_BYTES;
    pty_run_for(pty, WARM_UP_MS);
    const Pty start = *pty;
    int64_t oldest_ms = 0;
    int64_t least_frames = INT64_MAX;
    int64_t most_bytes = 0;
    for (int32_t second = 0; second < MEASURED_MS / 1000; second++) {
        const Pty was = *pty;
        for (const int64_t end_ms = pty_now_ms() + 1000; pty_now_ms() < end_ms;) {
            const int64_t written_ms = pty->output_ms;
            pty_step_all(&pty, 1, 1);
            if (pty->output_ms > written_ms) {
                oldest_ms = max_i64(oldest_ms, last_arrival_ms(&pty->down) - written_ms);
            }
        }
        least_frames = min_i64(least_frames, pty->frames - was.frames);
        most_bytes = max_i64(most_bytes, (int64_t)(pty->transcript.length - was.transcript.length));
    }
    const Flow flow = {
        .fps = (double)(pty->frames - start.frames) * 1000 / MEASURED_MS,
        .bytes_per_s =
            (double)(pty->transcript.length - start.transcript.length) * 1000 / MEASURED_MS,
        .most_bytes_per_s = (double)most_bytes,
    };
    printf("  %-32s %5.1f %6d %6.1f %6.1f %10d\n", name, flow.fps, (int)least_frames,
           flow.bytes_per_s / 1000, flow.most_bytes_per_s / 1000, (int)oldest_ms);
    pty_free(pty);
    return flow;
}

int main(void) {
    const Command full = {.args = ARGS("demo", "6-orbit", "--player", "perfect")};
    const Command thrift = {.args = ARGS("demo", "6-orbit", "--player", "perfect", "--thrift")};
    printf("The fastest fixed level at 80x24; least and most are of any one second\n"
           "  %-32s %5s %6s %6s %6s %10s\n",
           "", "fps", "least", "KB/s", "most", "oldest ms");
    const Flow distant =
        measure("150 ms, 20 ms of jitter", (PtyOptions){full, .line = {150, 20, 0}});
    const Flow thrifty = measure("thrift", (PtyOptions){.command = thrift});
    const Flow modems[] = {
        measure("56 kbit/s", (PtyOptions){full, .line = {0, 0, MODEM}}),
        measure("56 kbit/s, 150 ms, jitter", (PtyOptions){full, .line = {150, 20, MODEM}}),
        measure("56 kbit/s, 150 ms, at 132x43",
                (PtyOptions){full, 132, 43, .line = {150, 20, MODEM}}),
        measure("thrift, 56 kbit/s, 150 ms", (PtyOptions){thrift, .line = {150, 20, MODEM}}),
    };
    double least_fps = INFINITY;
    double most_bytes_per_s = 0;
    for (size_t i = 0; i < COUNT_OF(modems); i++) {
        least_fps = fmin(least_fps, modems[i].fps);
        most_bytes_per_s = fmax(most_bytes_per_s, modems[i].most_bytes_per_s);
    }
    bench_at_most("bytes in any second over a modem, as a share of its speed",
                  most_bytes_per_s / MODEM, 0.9);
    bench_at_least("frames over a modem, as a share of those on a fast line",
                   least_fps / distant.fps, 0.33);
    bench_at_least("frames 150 ms away, as a multiple of --thrift's nearby",
                   distant.fps / thrifty.fps, 1.5);
    bench_at_most("bytes in any second with --thrift", thrifty.most_bytes_per_s,
                  TERM_THRIFT_BYTES_PER_S);
    return bench_status();
}
