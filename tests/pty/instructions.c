#include "pty/instructions.h"

#include "pty/pty.h"
#include "support/bench.h"

enum { COUNTED_MS = 6000 };

static double count_for(Command command, const char *first_text, int32_t duration_ms) {
    Callgrind callgrind;
    Pty *pty = pty_start((PtyOptions){.command = bench_under_callgrind(&callgrind, command)});
    pty_expect(pty, first_text);
    pty_run_for(pty, duration_ms);
    pty_key(pty, "Ctrl-C");
    pty_wait_exit(pty);
    pty_free(pty);
    return bench_instructions(&callgrind);
}

PtyInstructions pty_count_instructions(Command command, const char *first_text) {
    command.env = ARGS("SSH_TTY=none");
    const double start = count_for(command, first_text, 0);
    const double whole = count_for(command, first_text, COUNTED_MS);
    return (PtyInstructions){start, (whole - start) * 1000 / COUNTED_MS};
}
