/* The JSON report of an attempt. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "base/buffer.h"
#include "game/replay.h"

/* It comes from running the replay again, so that of `play` and that of `replay` cannot differ. */
bool report_write(const Replay *replay, Buffer *out, Error *error);

#endif
