/* What it takes for people's names to be told apart on a screen, whatever the locale. */
#ifndef BASE_NAME_H
#define BASE_NAME_H

#include <stdbool.h>
#include <stdint.h>

/* Any of Unicode's spaces, such as U+00A0. */
bool name_char_is_space(uint32_t code);

/* Ignores case, the kind of a space, and spaces at either end. Accents count. */
bool name_is_same(const char *a, const char *b);

/* Whether each word of `search` is somewhere in `text`, whatever its case. */
bool name_has_words(const char *text, const char *search);

/* Whether a reader could take one for the other: they are the same, or differ only in how an accent
 * is encoded, in a style such as full width, or in letters of the same shape, such as Latin "a" and
 * Cyrillic "а", or "l" and "1". */
bool name_looks_like(const char *a, const char *b);

/* Whether `name` is `original` in a thin disguise: it looks like it once the spaces and punctuation
 * of both are left out, and perhaps some digits at its own end. */
bool name_imitates(const char *name, const char *original);

#endif
