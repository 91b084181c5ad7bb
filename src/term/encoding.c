#include "term/encoding.h"

#include <ctype.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static const char UTF8[] = "UTF-8";

/* The encodings of locales. All keep ASCII as it is and have no shift states. A remote player
 * chooses the locale's name, so iconv is given no other. */
static const char *const NAMES[] = {
    UTF8,          "ISO-8859-1",  "ISO-8859-2",  "ISO-8859-3", "ISO-8859-4",  "ISO-8859-5",
    "ISO-8859-6",  "ISO-8859-7",  "ISO-8859-8",  "ISO-8859-9", "ISO-8859-10", "ISO-8859-13",
    "ISO-8859-14", "ISO-8859-15", "ISO-8859-16", "KOI8-R",     "KOI8-U",      "KOI8-T",
    "CP1250",      "CP1251",      "CP1252",      "CP866",      "TIS-620",     "EUC-JP",
    "EUC-KR",      "EUC-TW",      "GB2312",      "GBK",        "GB18030",     "BIG5",
    "BIG5-HKSCS",  "SJIS",
};

/* "iso88591@euro" is "ISO-8859-1": only letters and digits count, up to any '@'. */
static bool is_spelling_of(const char *spelling, const char *name) {
    for (;; spelling++, name++) {
        spelling += strspn(spelling, "-_");
        name += strspn(name, "-");
        if (*name == '\0' || toupper((unsigned char)*spelling) != *name) {
            return *name == '\0' && (*spelling == '\0' || *spelling == '@');
        }
    }
}

static const char *find_name(const char *spelling) {
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (is_spelling_of(spelling, NAMES[i])) {
            return NAMES[i];
        }
    }
    return "";
}

void encoding_named_by_locale(char name[ENCODING_NAME_BYTES]) {
    static const char *const VARIABLES[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    name[0] = '\0';
    for (size_t i = 0; i < COUNT_OF(VARIABLES); i++) {
        const char *locale = getenv(VARIABLES[i]);
        if (locale != NULL && locale[0] != '\0') {
            const char *dot = strchr(locale, '.');
            text_copy(name, ENCODING_NAME_BYTES, find_name(dot != NULL ? dot + 1 : locale));
            return;
        }
    }
}

static bool is_open(iconv_t converter) {
    return (intptr_t)converter != -1;
}

static Encoding open_legacy(const char *name) {
    iconv_t to_locale = iconv_open(name, UTF8);
    if (!is_open(to_locale)) {
        return (Encoding){0};
    }
    iconv_t from_locale = iconv_open(UTF8, name);
    if (!is_open(from_locale)) {
        iconv_close(to_locale);
        return (Encoding){0};
    }
    return (Encoding){.kind = ENCODING_LEGACY, .to_locale = to_locale, .from_locale = from_locale};
}

Encoding encoding_open(void) {
    char name[ENCODING_NAME_BYTES];
    encoding_named_by_locale(name);
    locale_t installed = name[0] == '\0' ? newlocale(LC_CTYPE_MASK, "", NULL) : NULL;
    if (installed != NULL) {
        text_copy(name, sizeof name, find_name(nl_langinfo_l(CODESET, installed)));
        freelocale(installed);
    }
    if (name[0] == '\0') {
        return (Encoding){0};
    }
    return strcmp(name, UTF8) == 0 ? (Encoding){.kind = ENCODING_UTF8} : open_legacy(name);
}

void encoding_close(Encoding *encoding) {
    if (encoding->kind == ENCODING_LEGACY) {
        iconv_close(encoding->to_locale);
        iconv_close(encoding->from_locale);
    }
    *encoding = (Encoding){0};
}

typedef struct {
    char bytes[2 * ENCODING_CHAR_BYTES];
    size_t length; /* 0 on failure */
    bool needs_more;
} Converted;

static Converted convert(iconv_t converter, char *bytes, size_t length) {
    Converted result = {0};
    char *out = result.bytes;
    size_t room = sizeof result.bytes;
    const size_t inexact = iconv(converter, &bytes, &length, &out, &room);
    result.needs_more = inexact == SIZE_MAX && errno == EINVAL;
    iconv(converter, NULL, NULL, &out, &room);
    result.length = inexact == 0 ? sizeof result.bytes - room : 0;
    return result;
}

static Converted encode(const Encoding *encoding, uint32_t code) {
    char bytes[TEXT_CHAR_BYTES];
    return convert(encoding->to_locale, bytes, text_encode(code, bytes));
}

bool encoding_is_needless(const char *text) {
    while (*text != '\0' && (unsigned char)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

bool encoding_has(const Encoding *encoding, uint32_t code) {
    return code < 0x80 || encoding->kind == ENCODING_UTF8 ||
           (encoding->kind == ENCODING_LEGACY && encode(encoding, code).length > 0);
}

void encoding_write(const Encoding *encoding, const char *text, size_t length, Buffer *out) {
    for (size_t at = 0; at < length;) {
        char character[TEXT_CHAR_BYTES + 1] = {0};
        memcpy(character, text + at, length - at < TEXT_CHAR_BYTES ? length - at : TEXT_CHAR_BYTES);
        const char *end = character;
        const uint32_t code = text_decode(&end);
        if (code < 0x80 || code == TEXT_INVALID) {
            buffer_append_bytes(out, text + at++, 1);
            continue;
        }
        const Converted converted = encode(encoding, code);
        if (converted.length > 0) {
            buffer_append_bytes(out, converted.bytes, converted.length);
        } else {
            buffer_repeat(out, '?', text_char_width(code));
        }
        at += (size_t)(end - character);
    }
}

void encoding_read(Encoding *encoding, uint8_t byte, Buffer *out) {
    /* No character continues with a control, so a broken one cannot swallow Esc or Ctrl-C. */
    if (byte < ' ' || (byte < 0x80 && encoding->partial_length == 0)) {
        encoding->partial_length = 0;
        buffer_append_bytes(out, (const char *)&byte, 1);
        return;
    }
    encoding->partial[encoding->partial_length++] = (char)byte;
    const Converted converted =
        convert(encoding->from_locale, encoding->partial, encoding->partial_length);
    buffer_append_bytes(out, converted.bytes, converted.length);
    if (!converted.needs_more || encoding->partial_length == ENCODING_CHAR_BYTES) {
        encoding->partial_length = 0;
    }
}
