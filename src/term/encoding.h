/* The locale's character encoding. Text is UTF-8 everywhere else in the program, and is converted
 * here on its way in and out. */
#ifndef TERM_ENCODING_H
#define TERM_ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

typedef enum {
    ENCODING_ASCII, /* the locale names none: screens keep to ASCII, and the rest passes as UTF-8 */
    ENCODING_UTF8,
    ENCODING_LEGACY, /* such as ISO-8859-1, KOI8-R or EUC-JP */
} EncodingKind;

enum { ENCODING_NAME_BYTES = 16, ENCODING_CHAR_BYTES = 4 };

/* Zeroed is ASCII. */
typedef struct {
    EncodingKind kind;
    iconv_t to_locale; /* these two only for ENCODING_LEGACY */
    iconv_t from_locale;
    char partial[ENCODING_CHAR_BYTES]; /* the start of a character that is being read */
    size_t partial_length;
} Encoding;

/* The encoding in the name of the environment's locale, as iconv spells it, or "" if there is none
 * that can be used. This opens no file. */
void encoding_named_by_locale(char name[ENCODING_NAME_BYTES]);

/* Goes by the locale's name where the locale is not installed, as is common over SSH. */
Encoding encoding_open(void);
void encoding_close(Encoding *encoding);

/* Whether the text is ASCII, which is the same in every encoding. */
bool encoding_is_needless(const char *text);
bool encoding_has(const Encoding *encoding, uint32_t code);

/* The rest are for ENCODING_LEGACY only. */

/* Appends UTF-8 text in the encoding. A character that it lacks becomes a '?' for each column, and
 * a byte that is not UTF-8 passes unchanged. */
void encoding_write(const Encoding *encoding, const char *text, size_t length, Buffer *out);
/* Takes one byte of input, and appends UTF-8 once a character is whole. Bad bytes are dropped. */
void encoding_read(Encoding *encoding, uint8_t byte, Buffer *out);

#endif
