#include "pty/line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void line_send(Line *line, const char *bytes, size_t length, int64_t now_ms) {
    const LineShape shape = line->shape;
    const int32_t delay_ms =
        shape.round_trip_ms / 2 + rng_between(&line->rng, 0, shape.jitter_ms / 2);
    line->busy_ms = fmax(line->busy_ms, (double)now_ms);
    if (length > 0 && shape.bytes_per_s > 0) {
        line->busy_ms += 1000.0 * line->header_bytes / shape.bytes_per_s;
    }
    while (length > 0) {
        line->packets =
            memory_reserve(line->packets, &line->capacity, line->count + 1, sizeof(Packet));
        Packet *packet = &line->packets[line->count++];
        packet->length = length < sizeof packet->bytes ? length : sizeof packet->bytes;
        memcpy(packet->bytes, bytes, packet->length);
        line->busy_ms +=
            shape.bytes_per_s > 0 ? 1000.0 * (double)packet->length / shape.bytes_per_s : 0;
        packet->due_ms = (int64_t)line->busy_ms + delay_ms;
        bytes += packet->length;
        length -= packet->length;
    }
}

void line_receive(Line *line, Buffer *arrived, int64_t now_ms) {
    for (; !line_is_empty(line) && line->packets[line->first].due_ms <= now_ms; line->first++) {
        const Packet *packet = &line->packets[line->first];
        buffer_append_bytes(arrived, packet->bytes, packet->length);
    }
    if (line_is_empty(line)) {
        line->first = line->count = 0;
    }
}

bool line_is_empty(const Line *line) {
    return line->first == line->count;
}

void line_free(Line *line) {
    free(line->packets);
    *line = (Line){0};
}
