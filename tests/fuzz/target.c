#include "fuzz/target.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

const FuzzTarget *const FUZZ_TARGETS[] = {&FUZZ_JSON,    &FUZZ_TEMPLATE, &FUZZ_PACK,
                                          &FUZZ_KEYS,    &FUZZ_REPLAY,   &FUZZ_SETTINGS,
                                          &FUZZ_PROFILE, &FUZZ_CHART,    NULL};

static const char *const NUMBERS[] = {
    "0",
    "1",
    "2",
    "3",
    "7",
    "63",
    "64",
    "200",
    "999",
    "1000",
    "2000",
    "20000",
    "100000",
    "86400000",
    "2147483647",
    "-2147483648",
    "-1",
    "0.001",
    "1e-400",
    "1e400",
    "4294967295",
    "1000000000000",
    "9223372036854775807",
};

static const char *const SCRAPS[] = {
    "\"", "\\",   "\\u001b",  "\\ud800", ",",        "[",    "{",     "}",         "null", "/*",
    "\r", "\xFF", "\xC2\x9B", "\\u202e", "\xE6\xBC", "\033", "\033[", "\033[200~", ";",    ":3u",
};

static void splice(Buffer *input, size_t at, size_t dropped, const char *bytes, size_t count) {
    Buffer out = {0};
    buffer_append_bytes(&out, buffer_text(input), at);
    buffer_append_bytes(&out, bytes, count);
    buffer_append_bytes(&out, buffer_text(input) + at + dropped, input->length - at - dropped);
    buffer_free(input);
    *input = out;
}

static size_t any_place(const Buffer *input, Rng *rng) {
    return (size_t)rng_below(rng, (int32_t)input->length + 1);
}

/* Moves `*at` to the start of the next run of these characters, and returns its length. */
static size_t next_run(const char *text, size_t *at, const char *characters) {
    *at += strspn(text + *at, characters);
    *at += strcspn(text + *at, characters);
    return strspn(text + *at, characters);
}

void fuzz_mutate(Buffer *input, Rng *rng) {
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyz-_";
    const char *text = buffer_text(input);
    size_t at = any_place(input, rng);
    size_t from = any_place(input, rng);
    const int32_t kind = rng_below(rng, 10);
    if (kind < 5) {
        const char *number = NUMBERS[rng_below(rng, COUNT_OF(NUMBERS))];
        const size_t length = next_run(text, &at, "0123456789.");
        splice(input, at, length, number, strlen(number));
    } else if (kind < 7) {
        const size_t length = next_run(text, &at, LETTERS);
        const size_t count = next_run(text, &from, LETTERS);
        splice(input, at, length, text + from, count);
    } else if (kind == 7) {
        at += strcspn(text + at, "\n");
        const size_t line = text[at] == '\0' ? 0 : 1 + strcspn(text + at + 1, "\n");
        const bool drops = rng_chance_milli(rng, 500);
        splice(input, at, drops ? line : 0, text + at, drops ? 0 : line);
    } else if (kind == 8) {
        const char *scrap = SCRAPS[rng_below(rng, COUNT_OF(SCRAPS))];
        splice(input, at, 0, scrap, strlen(scrap));
    } else {
        splice(input, at, at < input->length, &(char){(char)rng_below(rng, 256)}, 1);
    }
}

void fuzz_require(bool holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, what);
        abort();
    }
}

bool fuzz_is_safe(const char *text) {
    bool safe = true;
    while (safe && *text != '\0') {
        safe = text_char_is_safe(text_decode(&text));
    }
    return safe;
}

bool fuzz_refused(const Error *error) {
    FUZZ_REQUIRE(error->message[0] != '\0' && fuzz_is_safe(error->message));
    return false;
}
