#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static void (*prepare_for_message)(void);

void memory_before_failing(void (*prepare)(void)) {
    prepare_for_message = prepare;
}

void memory_fail(void) {
    if (prepare_for_message != NULL) {
        prepare_for_message();
    }
    fputs("tempolane: out of memory\n", stderr);
    _Exit(EXIT_FAILURE);
}

static void *checked(void *block) {
    if (block == NULL) {
        memory_fail();
    }
    return block;
}

void *memory_new(size_t count, size_t size) {
    return checked(calloc(count > 0 ? count : 1, size));
}

void *memory_copy(const void *items, size_t count, size_t size) {
    void *copy = memory_new(count, size);
    if (count > 0) {
        memcpy(copy, items, count * size);
    }
    return copy;
}

char *memory_copy_text(const char *text) {
    return memory_copy(text, strlen(text) + 1, 1);
}

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity) {
        return items;
    }
    const size_t doubled = *capacity > 8 ? *capacity * 2 : 16;
    *capacity = doubled > needed ? doubled : needed;
    return checked(*capacity > SIZE_MAX / size ? NULL : realloc(items, *capacity * size));
}

void memory_give_back(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void memory_prefer_small(void) {
#ifdef __GLIBC__
    enum { LARGE_BLOCK_BYTES = 32 * 1024 };
    mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK_BYTES);
#endif
}
