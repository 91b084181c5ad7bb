#include "pty/easy_level.h"

#include "base/buffer.h"

#define FILE_NAME "levels/easy.json"
#define GATE "{\"lanes\": [\"wall\", \"open\", \"wall\"]}"

ScratchPath easy_level_of_gates(const ScratchPath *folder, int seconds) {
    Buffer text = {0};
    buffer_append(&text,
                  "{\"name\": \"Easy\", \"bpm\": 200, \"bpm_increase\": 0,"
                  " \"look\": {\"curve\": \"coaster\", \"environment\": \"city\"}, \"chunks\": [");
    for (int i = 0; i < seconds; i += 2) {
        buffer_printf(&text, "%s{\"notes\": [" GATE ", " GATE "]}", i > 0 ? ", " : "");
    }
    buffer_append(&text, "]}");
    const ScratchPath path = scratch_write(folder, FILE_NAME, buffer_text(&text));
    buffer_free(&text);
    return path;
}

ScratchPath easy_level_of_one_step(const ScratchPath *folder) {
    return scratch_write(
        folder, FILE_NAME,
        "{\"name\": \"Easy\", \"bpm\": 140, \"chunks\": [{\"notes\": [\"left\"]}]}");
}
