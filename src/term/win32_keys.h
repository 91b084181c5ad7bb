/* Decodes keys sent in win32-input-mode, which is how Windows Terminal reports releases:
 * ESC [ virtual key ; scan code ; UTF-16 unit ; is down ; control keys ; repeat count _ */
#ifndef TERM_WIN32_KEYS_H
#define TERM_WIN32_KEYS_H

#include "term/framer.h"
#include "term/releases.h"

/* Returns false for keys that the game does not use, such as Shift by itself. */
bool win32_keys_decode(const Csi *csi, KeyReport *report);

/* The character that a record of a press carries, or 0. One beyond U+FFFF takes two records, and
 * `first_half` keeps the first of them. */
uint32_t win32_keys_character(const Csi *csi, uint32_t *first_half);
/* Whether a record carries text alone. Windows also wraps answers, mouse reports and the brackets
 * of a paste in such records, a character to each. */
bool win32_keys_is_text(const Csi *csi);

#endif
