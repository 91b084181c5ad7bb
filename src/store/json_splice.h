/* Writes a list or an object again with other items, in the white space and comments that it had.
 */
#ifndef STORE_JSON_SPLICE_H
#define STORE_JSON_SPLICE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"
#include "store/json.h"

typedef struct {
    const char *start;
    const char *end;
} TextRange;

/* What stands around one item in the file. */
typedef struct {
    TextRange lead; /* the white space and comments before it */
    TextRange before_comma;
    TextRange trail; /* the rest of its line, if no other item is on it */
} SpliceItem;

typedef struct {
    const JsonValue *container;
    Buffer *out;
    SpliceItem *items;
    TextRange closing; /* before the closing bracket */
    bool has_final_comma;
    int32_t total; /* of the items to write */
    int32_t written;
    int32_t previous;   /* the last of the file's items that was written, or -1 */
    bool needs_newline; /* a comment runs to the end of the line */
} Splice;

enum { SPLICE_NEW = -1 };

/* Writes the opening bracket of a container that will have `total` items. */
Splice splice_begin(const JsonValue *container, int32_t total, Buffer *out);
/* The caller writes an item between these two. `index` is its place in the file, or SPLICE_NEW. */
void splice_before_item(Splice *splice, int32_t index);
void splice_after_item(Splice *splice, int32_t index);
/* Writes only the comments around an item that is left out. */
void splice_keep_comments(Splice *splice, int32_t index);
/* Writes the closing bracket, and frees the splice. */
void splice_end(Splice *splice);

/* Whether an item after the last one would change the last one's line, by its comma. */
bool splice_ends_on_own_line(const JsonValue *container);

#endif
