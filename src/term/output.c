#include "term/output.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

char *output_reserve(Output *output, size_t count) {
    if (output->length + count >= output->capacity) {
        output->bytes =
            memory_reserve(output->bytes, &output->capacity, output->length + count + 1, 1);
    }
    return output->bytes + output->length;
}

void output_commit(Output *output, const char *end) {
    output->length = (size_t)(end - output->bytes);
}

void output_add(Output *output, const char *text) {
    output_commit(output, stpcpy(output_reserve(output, strlen(text)), text));
}

void output_drop(Output *output, size_t count) {
    if (count > 0) {
        output->length -= count;
        memmove(output->bytes, output->bytes + count, output->length);
    }
}

void output_free(Output *output) {
    free(output->bytes);
    *output = (Output){0};
}
