/* What it takes for people's names to be told apart on a screen, whatever the locale. */
#ifndef BASE_NAME_H
#define BASE_NAME_H

#include <stdbool.h>
#include <stdint.h>

/* Any of Unicode's spaces, such as U+00A0. */
bool name_char_is_space(uint32_t code);

/* Ignores the case of Latin, Greek and Cyrillic letters, the kind of a space, and spaces at either
 * end. Accents count. */
bool name_is_same(const char *a, const char *b);

#endif
