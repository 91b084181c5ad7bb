#include "base/text.h"

#include <string.h>

static bool is_character(uint32_t code) {
    return code < TEXT_INVALID && (code < 0xD800 || code > 0xDFFF);
}

uint32_t text_decode(const char **text) {
    static const uint32_t SMALLEST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*text;
    if (bytes[0] < 0x80) {
        *text += bytes[0] != 0;
        return bytes[0];
    }
    ++*text;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4) {
        return TEXT_INVALID;
    }
    const uint32_t tail = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t code = bytes[0] & (0x3FU >> tail);
    for (uint32_t i = 1; i <= tail; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return TEXT_INVALID;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < SMALLEST[tail] || !is_character(code)) {
        return TEXT_INVALID;
    }
    *text += tail;
    return code;
}

size_t text_encode(uint32_t code, char out[TEXT_CHAR_BYTES]) {
    static const uint32_t LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    code = is_character(code) ? code : 0xFFFD;
    const size_t tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    for (size_t i = tail; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    out[0] = (char)(LEADS[tail] | code);
    return tail + 1;
}

bool text_is_valid(const char *text) {
    while (*text != '\0') {
        if (text_decode(&text) == TEXT_INVALID) {
            return false;
        }
    }
    return true;
}

bool text_char_is_safe(uint32_t code) {
    if (code < 0xA0) {
        return code >= ' ' && code < 0x7F;
    }
    const bool steers = code == 0x061C || code == 0x200E || code == 0x200F ||
                        (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x206F) ||
                        (code >= 0xFFF9 && code <= 0xFFFB);
    return !steers && is_character(code) && (code & 0xFFFE) != 0xFFFE;
}

uint32_t text_char_shown(uint32_t code) {
    if (text_char_is_safe(code)) {
        return code;
    }
    return code == '\t' || code == '\n' || code == '\r' ? ' ' : '?';
}

static bool copy(char *out, size_t size, const char *text, bool safely) {
    size_t length = 0;
    bool whole = size > 0;
    while (whole && *text != '\0') {
        const char *from = text;
        const uint32_t code = text_decode(&text);
        const bool replaced = safely && !text_char_is_safe(code);
        const char stand_in = (char)text_char_shown(code);
        const size_t count = replaced ? 1 : (size_t)(text - from);
        whole = length + count < size;
        if (whole) {
            memmove(out + length, replaced ? &stand_in : from, count);
            length += count;
        }
    }
    if (size > 0) {
        out[length] = '\0';
    }
    return whole;
}

bool text_copy(char *out, size_t size, const char *text) {
    return copy(out, size, text, false);
}

bool text_copy_safe(char *out, size_t size, const char *text) {
    return copy(out, size, text, true);
}

const char *text_excerpt(char out[TEXT_EXCERPT_BYTES], const char *text) {
    static const char MORE[] = "...";
    if (!text_copy_safe(out, TEXT_EXCERPT_BYTES - strlen(MORE), text)) {
        memcpy(out + strlen(out), MORE, sizeof MORE);
    }
    return out;
}
