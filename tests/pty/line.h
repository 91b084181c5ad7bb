/* One direction of a simulated network connection: bytes come out in order, late. No clock. */
#ifndef PTY_LINE_H
#define PTY_LINE_H

#include "base/buffer.h"
#include "base/rng.h"

/* Zeroed is a perfect line. */
typedef struct {
    int32_t round_trip_ms; /* each direction takes half */
    int32_t jitter_ms;     /* each direction adds from none to half of this */
    int32_t bytes_per_s;
} LineShape;

typedef struct {
    int64_t due_ms;
    size_t length;
    char bytes[64];
} Packet;

/* Zeroed is ready, and `shape` may change at any time. */
typedef struct {
    LineShape shape;
    int32_t header_bytes; /* what each send costs on top of its own length */
    Rng rng;
    double busy_ms;
    Packet *packets;
    size_t first;
    size_t count;
    size_t capacity;
} Line;

void line_send(Line *line, const char *bytes, size_t length, int64_t now_ms);
/* Appends what has arrived. */
void line_receive(Line *line, Buffer *arrived, int64_t now_ms);
bool line_is_empty(const Line *line);
void line_free(Line *line);

#endif
