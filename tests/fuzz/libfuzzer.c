/* libFuzzer's entry points. FUZZ_TARGET names the target, and FUZZ_CORPUS a folder for its samples.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/target.h"
#include "store/file.h"

/* NOLINTBEGIN(readability-identifier-naming): libFuzzer's names */
int LLVMFuzzerInitialize(const int *count, char ***words);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t most, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t most);

static const FuzzTarget *target;

int LLVMFuzzerInitialize(const int *count, char ***words) {
    (void)count;
    (void)words;
    const char *name = getenv("FUZZ_TARGET");
    const char *corpus = getenv("FUZZ_CORPUS");
    for (const FuzzTarget *const *each = FUZZ_TARGETS; *each != NULL && name != NULL; each++) {
        target = strcmp((*each)->name, name) == 0 ? *each : target;
    }
    if (target == NULL) {
        fputs("FUZZ_TARGET names no target of tests/fuzz/target.c\n", stderr);
        exit(2);
    }
    for (int32_t i = 0; corpus != NULL && i < target->sample_count; i++) {
        Buffer path = {0};
        Buffer sample = {0};
        buffer_printf(&path, "%s/sample-%d", corpus, (int)i);
        target->sample(i, &sample);
        FUZZ_REQUIRE(file_save(path.data, sample.data, sample.length, NULL));
        buffer_free(&path);
        buffer_free(&sample);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    target->parse((const char *)bytes, length);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t most, unsigned seed) {
    Rng rng = rng_seeded(seed, 0);
    if (rng_chance_milli(&rng, 400)) {
        return LLVMFuzzerMutate(bytes, length, most);
    }
    Buffer input = {0};
    buffer_append_bytes(&input, bytes, length);
    fuzz_mutate(&input, &rng);
    length = input.length < most ? input.length : most;
    memcpy(bytes, buffer_text(&input), length);
    buffer_free(&input);
    return length;
}
/* NOLINTEND(readability-identifier-naming) */
