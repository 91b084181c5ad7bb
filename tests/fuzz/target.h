/* The parsers, each with samples and with what must hold for any input at all. test_parsers.c tries
 * a few seeded mutations on them; tests/fuzz/run hands them to libFuzzer. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/rng.h"

typedef struct {
    const char *name;
    int32_t sample_count;
    void (*sample)(int32_t index, Buffer *out);
    /* Returns whether the input was accepted. Aborts if a property fails. */
    bool (*parse)(const char *bytes, size_t length);
} FuzzTarget;

extern const FuzzTarget FUZZ_JSON;
extern const FuzzTarget FUZZ_TEMPLATE;
extern const FuzzTarget FUZZ_PACK;
extern const FuzzTarget FUZZ_KEYS;
extern const FuzzTarget FUZZ_REPLAY;
extern const FuzzTarget FUZZ_SETTINGS;
extern const FuzzTarget FUZZ_PROFILE;
extern const FuzzTarget FUZZ_CHART;

/* Ends with NULL. */
extern const FuzzTarget *const FUZZ_TARGETS[];

/* One small change. Most keep JSON well formed, so that they get past its reader. */
void fuzz_mutate(Buffer *input, Rng *rng);

#define FUZZ_REQUIRE(condition) fuzz_require((condition), #condition, __FILE__, __LINE__)
void fuzz_require(bool holds, const char *what, const char *file, int line);
bool fuzz_is_safe(const char *text);
/* Requires a message that says something and is safe to show. Returns false. */
bool fuzz_refused(const Error *error);

#endif
