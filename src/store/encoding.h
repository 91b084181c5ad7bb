/* Turns the bytes of a text file, as any editor saved it, into UTF-8 with '\n' line ends. */
#ifndef STORE_ENCODING_H
#define STORE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"
#include "base/error.h"
#include "store/file.h"

/* Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. What is none of these is read
 * as Windows-1252; that is a guess, so `legacy_place` gets the first byte that forced it, and else
 * line 0. Appends to `text`, which the caller frees either way. */
bool encoding_to_utf8(const char *bytes, size_t length, const char *source, Buffer *text,
                      FilePlace *legacy_place, Error *error);

/* Appends a path so that it is safe to show. A name from a locale such as ISO-8859-1 is not UTF-8,
 * and is read as the text of a file would be. */
void encoding_append_path(Buffer *out, const char *path);

#endif
