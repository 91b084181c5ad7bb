/* Decodes the keys of plain terminals, through an abstract libtermkey that touches no terminal. */
#ifndef TERM_PLAIN_KEYS_H
#define TERM_PLAIN_KEYS_H

#include <stddef.h>

#include "term/key.h"

typedef struct TermKey PlainKeys;

/* NULL if libtermkey cannot start. */
PlainKeys *plain_keys_new(const char *term_name);
void plain_keys_free(PlainKeys *keys);

/* `bytes` is one whole token from the framer. Returns false for keys that the game does not use. */
bool plain_keys_decode(PlainKeys *keys, const uint8_t *bytes, size_t length, KeyEvent *event);

#endif
