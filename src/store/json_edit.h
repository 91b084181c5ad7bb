/* Saves a JSON file by editing its text, so that its layout, order and comments stay and a change
 * of one value is a change of one line.
 *
 * Three versions take part: the file as its author wrote it, the same content as the program would
 * write it, and the new content as the program would write it. What differs between the last two is
 * changed in the first, and the result is read back to prove that it means the new content. */
#ifndef STORE_JSON_EDIT_H
#define STORE_JSON_EDIT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"
#include "store/json.h"

/* Reads a document and appends it as the program would write it. False if it does not open. */
typedef bool (*JsonRewrite)(const JsonValue *root, Buffer *out);

/* Appends text that means `wanted` and is laid out like the bytes of `old`, with their line ends
 * and their UTF-8 mark. Fails, appending nothing, if `old` does not open or cannot be edited. */
bool json_edit(const Buffer *old, const Buffer *wanted, JsonRewrite rewrite, Buffer *out);

/* Saves `wanted` at `path`, laid out like the file at `like` if that can be done. `like` may be
 * NULL. If the file at `path` is the model and its comments cannot be kept, it is first copied to
 * PATH.bak. */
bool json_edit_save(const char *path, const char *like, const Buffer *wanted, JsonRewrite rewrite,
                    Error *error);

#endif
