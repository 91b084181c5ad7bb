/* Prepares text for cJSON, which keeps no positions, knows no comments, rounds numbers, follows the
 * locale and cuts strings short at a bad escape. The scan splits the text into tokens, checks each,
 * and hands cJSON strict JSON in which every number is 0; the digits are kept here. */
#ifndef STORE_JSON_SCAN_H
#define STORE_JSON_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "store/file.h"

typedef struct {
    FilePlace place;
    uint32_t start; /* in the text that was scanned */
    uint32_t end;
    uint32_t offset; /* in `strict` */
    uint32_t digits; /* of a number: the offset in `numbers` */
    int32_t opener;  /* the token of the innermost bracket open before this one, or -1 */
    char kind;       /* the first byte in `strict`; '\0' for the token that ends the list */
} JsonToken;

typedef struct {
    JsonToken *tokens;
    size_t count;
    size_t capacity;
    size_t value_count; /* no fewer than the document has */
    Buffer strict;      /* each token and a space */
    Buffer numbers;     /* each number in strict form and a terminator */
    size_t most_values;
    bool had_comments;
} JsonScan;

/* `text` is UTF-8 with '\n' line ends. Free the scan either way. */
bool json_scan(JsonScan *scan, const char *text, const char *source, size_t most_values,
               Error *error);
void json_scan_free(JsonScan *scan);

/* Says what is wrong at the offset in `strict` where cJSON gave up. Returns false. */
bool json_scan_explain(const JsonScan *scan, size_t offset, const char *source, Error *error);

#endif
