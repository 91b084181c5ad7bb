#include "audio/recording.h"

#include <math.h>
#include <stdio.h>

#include "audio/voice.h"
#include "base/memory.h"
#include "base/number.h"
#include "support/testing.h"

enum { FRAME_BYTES = 4, HOP = 44, BEFORE_HOPS = 18, AFTER_HOPS = 3, APART_MS = 40 };

void recording_write_wav(const Recording *recording, const char *path) {
    const uint32_t bytes = (uint32_t)recording->frame_count * FRAME_BYTES;
    const uint32_t format[] = {16, 0x20001, SOUND_RATE, SOUND_RATE * FRAME_BYTES, 0x100004};
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs("RIFF", file);
    fwrite(&(uint32_t){bytes + RECORDING_WAV_HEADER - 8}, 4, 1, file);
    fputs("WAVEfmt ", file);
    fwrite(format, sizeof format, 1, file);
    fputs("data", file);
    fwrite(&bytes, 4, 1, file);
    assert_int_equal(fwrite(recording->samples, 1, bytes, file), bytes);
    assert_int_equal(fclose(file), 0);
}

Recording recording_read(const char *path, int32_t header_bytes) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return (Recording){0};
    }
    fseek(file, 0, SEEK_END);
    const size_t count = (size_t)(ftell(file) - header_bytes) / FRAME_BYTES;
    Recording recording = {memory_new(count, FRAME_BYTES), 0};
    fseek(file, header_bytes, SEEK_SET);
    recording.frame_count = (int32_t)fread(recording.samples, FRAME_BYTES, count, file);
    fclose(file);
    return recording;
}

double recording_loudness(const Recording *recording, double from_ms, double to_ms) {
    const int32_t first = 2 * (int32_t)(from_ms * SOUND_RATE / 1000);
    const int32_t end = 2 * (int32_t)fmin(recording->frame_count, to_ms * SOUND_RATE / 1000);
    double sum = 0;
    for (int32_t i = first; i < end; i++) {
        sum += (double)recording->samples[i] * recording->samples[i];
    }
    return sqrt(sum / max_i32(1, end - first)) / 32768;
}

/* Of the change from sample to sample, which stresses attacks over the hum of the bass. */
static double edge_energy(const Recording *recording, int32_t first_hop, int32_t hops) {
    const int16_t *samples = recording->samples;
    double sum = 0;
    for (int32_t i = max_i32(1, first_hop * HOP); i < (first_hop + hops) * HOP; i++) {
        const double edge =
            samples[2 * i] + samples[2 * i + 1] - samples[2 * i - 2] - samples[2 * i - 1];
        sum += edge * edge;
    }
    return sum / hops / HOP;
}

int32_t recording_onsets(const Recording *recording, double *onsets_ms, int32_t capacity) {
    int32_t count = 0;
    for (int32_t hop = 0; (hop + AFTER_HOPS) * HOP < recording->frame_count && count < capacity;
         hop++) {
        const double at_ms = (hop + AFTER_HOPS - 1) * HOP * 1000.0 / SOUND_RATE;
        if ((count == 0 || at_ms > onsets_ms[count - 1] + APART_MS) &&
            edge_energy(recording, hop, AFTER_HOPS) >
                5 * edge_energy(recording, hop - BEFORE_HOPS, BEFORE_HOPS) + 20000) {
            onsets_ms[count++] = at_ms;
        }
    }
    return count;
}
