#include "store/encoding.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

/* Bytes 0x80 to 0x9F; the others are their own code points. */
static const uint16_t WINDOWS_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

typedef struct {
    const unsigned char *at;
    const unsigned char *end;
    size_t unit_bytes;
    bool big_endian;
    bool marked;
    bool legacy;     /* a byte that is not UTF-8 is Windows-1252 */
    bool all_legacy; /* and so is every other */
} Decoder;

static Decoder detect(const char *bytes, size_t length) {
    static const struct {
        const char *bytes;
        size_t length;
        size_t unit_bytes;
        bool big_endian;
    } MARKS[] = {
        {"\xFF\xFE\0\0", 4, 4, false}, {"\0\0\xFE\xFF", 4, 4, true},  {"\xFF\xFE", 2, 2, false},
        {"\xFE\xFF", 2, 2, true},      {"\xEF\xBB\xBF", 3, 1, false},
    };
    const unsigned char *start = (const unsigned char *)bytes;
    for (size_t i = 0; i < COUNT_OF(MARKS); i++) {
        if (length >= MARKS[i].length && memcmp(bytes, MARKS[i].bytes, MARKS[i].length) == 0) {
            return (Decoder){start + MARKS[i].length, start + length, MARKS[i].unit_bytes,
                             MARKS[i].big_endian, .marked = true};
        }
    }
    /* Our files open with an ASCII character, whose zero bytes give the encoding away. */
    Decoder decoder = {start, start + length, .unit_bytes = 1};
    if (length >= 4 && (start[0] == 0 || start[1] == 0)) {
        decoder.big_endian = start[0] == 0;
        decoder.unit_bytes = start[1] == 0 && start[2] == 0 ? 4 : 2;
    }
    return decoder;
}

static uint32_t next_unit(Decoder *decoder) {
    if ((size_t)(decoder->end - decoder->at) < decoder->unit_bytes) {
        decoder->at = decoder->end;
        return TEXT_INVALID;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < decoder->unit_bytes; i++) {
        unit = unit << 8 | decoder->at[decoder->big_endian ? i : decoder->unit_bytes - 1 - i];
    }
    decoder->at += decoder->unit_bytes;
    return unit;
}

static uint32_t next_wide(Decoder *decoder) {
    const uint32_t unit = next_unit(decoder);
    if (unit < 0xD800 || unit > 0xDFFF) {
        return unit < TEXT_INVALID ? unit : TEXT_INVALID;
    }
    const uint32_t low = next_unit(decoder);
    const bool is_pair = unit < 0xDC00 && low >= 0xDC00 && low <= 0xDFFF;
    return is_pair ? 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00) : TEXT_INVALID;
}

static uint32_t next_narrow(Decoder *decoder) {
    const unsigned char first = *decoder->at;
    if (first >= 0x80 && !decoder->all_legacy) {
        char sequence[TEXT_CHAR_BYTES + 1] = {0};
        const size_t left = (size_t)(decoder->end - decoder->at);
        memcpy(sequence, decoder->at, left < TEXT_CHAR_BYTES ? left : TEXT_CHAR_BYTES);
        const char *after = sequence;
        const uint32_t code = text_decode(&after);
        if (code != TEXT_INVALID || !decoder->legacy) {
            decoder->at += after - sequence;
            return code;
        }
    }
    decoder->at++;
    return first >= 0x80 && first < 0xA0 ? WINDOWS_1252[first - 0x80] : first;
}

/* Tells UTF-8 with a few stray bytes from Windows-1252 with a pair that looks like UTF-8. */
static bool is_mostly_utf8(Decoder decoder) {
    int32_t lead = 0;
    while (decoder.at < decoder.end) {
        const uint32_t code = next_narrow(&decoder);
        lead += code == TEXT_INVALID ? -1 : code >= 0x80;
    }
    return lead > 0;
}

typedef enum { DECODED, NOT_TEXT, MALFORMED } Outcome;

/* Most of a file is printable ASCII, which is copied a run at a time. Returns how much that was. */
static int32_t copy_ascii(Decoder *decoder, Buffer *text) {
    const unsigned char *start = decoder->at;
    while (decoder->unit_bytes == 1 && decoder->at < decoder->end && *decoder->at >= ' ' &&
           *decoder->at < 0x80) {
        decoder->at++;
    }
    buffer_append_bytes(text, start, (size_t)(decoder->at - start));
    return (int32_t)(decoder->at - start);
}

static Outcome convert(Decoder decoder, Buffer *text, FilePlace *place) {
    *place = (FilePlace){1, 1};
    for (uint32_t previous = 0; decoder.at < decoder.end;) {
        const int32_t copied = copy_ascii(&decoder, text);
        if (copied > 0) {
            place->column += copied;
            previous = ' ';
            continue;
        }
        const uint32_t code = decoder.unit_bytes > 1 ? next_wide(&decoder) : next_narrow(&decoder);
        if (code == 0 || code == TEXT_INVALID) {
            return code == 0 ? NOT_TEXT : MALFORMED;
        }
        if (code != '\r' && code != '\n') {
            buffer_append_char(text, code);
            place->column++;
        } else if (code == '\r' || previous != '\r') {
            buffer_append_char(text, '\n');
            *place = (FilePlace){place->line + 1, 1};
        }
        previous = code;
    }
    return DECODED;
}

bool encoding_to_utf8(const char *bytes, size_t length, const char *source, Buffer *text,
                      FilePlace *legacy_place, Error *error) {
    Decoder decoder = detect(bytes, length);
    const size_t start = text->length;
    FilePlace place;
    Outcome outcome = convert(decoder, text, &place);
    *legacy_place = (FilePlace){0, 0};
    if (outcome == MALFORMED && decoder.unit_bytes == 1 && !decoder.marked) {
        *legacy_place = place;
        decoder.all_legacy = !is_mostly_utf8(decoder);
        decoder.legacy = true;
        buffer_truncate(text, start);
        outcome = convert(decoder, text, &place);
    }
    if (outcome == MALFORMED && decoder.marked) {
        return file_error_at(
            error, source, place,
            "the file is marked as UTF-%d but is damaged here; save it again as UTF-8",
            (int)decoder.unit_bytes * 8);
    }
    return outcome == DECODED ||
           file_error_at(error, source, place, "this is binary data; expected a text file");
}

void encoding_append_path(Buffer *out, const char *path) {
    const unsigned char *start = (const unsigned char *)path;
    Decoder decoder = {.at = start, .end = start + strlen(path), .unit_bytes = 1, .legacy = true};
    while (decoder.at < decoder.end) {
        buffer_append_char(out, text_char_shown(next_narrow(&decoder)));
    }
}
