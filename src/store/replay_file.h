/* Replays as JSON. docs/playing.md describes the format. */
#ifndef STORE_REPLAY_FILE_H
#define STORE_REPLAY_FILE_H

#include "base/buffer.h"
#include "game/replay.h"
#include "store/json.h"
#include "store/json_writer.h"

enum { REPLAY_FORMAT = 1, REPLAY_MOST_SETUP = 200000, REPLAY_MOST_MS = 24 * 60 * 60 * 1000 };

/* After a failure `*replay` is zeroed. `source` is the file name for messages. */
bool replay_file_load(const char *path, Replay *replay, Error *error);
bool replay_file_parse(const char *bytes, size_t length, const char *source, Replay *replay,
                       Error *error);
bool replay_file_read_value(const JsonValue *object, Replay *replay, Error *error);

void replay_file_write(const Replay *replay, Buffer *out);
void replay_file_write_value(JsonWriter *writer, const char *key, const Replay *replay);
bool replay_file_save(const char *path, const Replay *replay, Error *error);

#endif
