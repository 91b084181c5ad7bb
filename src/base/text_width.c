/* How much room text takes on a screen. wcwidth depends on the locale, and what is drawn must not,
 * so the facts about each character come from utf8proc. */
#include <utf8proc.h>

#include "base/buffer.h"
#include "base/text.h"

/* Every character below this one takes one column. */
enum { FIRST_COMBINING_MARK = 0x300 };

int32_t text_char_width(uint32_t code) {
    if (code < FIRST_COMBINING_MARK || !text_char_is_safe(code)) {
        return 1;
    }
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)code);
    /* Terminals differ from utf8proc in two ways: they join Hangul's vowels and finals to the
     * letter before, and give a spacing mark a column. */
    if (property->boundclass == UTF8PROC_BOUNDCLASS_V ||
        property->boundclass == UTF8PROC_BOUNDCLASS_T) {
        return 0;
    }
    return property->category == UTF8PROC_CATEGORY_MC ? 1 : property->charwidth;
}

bool text_char_is_invisible(uint32_t code) {
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)code);
    /* The empty Braille cell and the like, which Unicode counts as symbols. */
    const bool is_blank_symbol =
        code == 0x2800 || code == 0x303F || code == 0xFFFC || code == 0x16FE4 || code == 0x1D159;
    const bool is_kept_for_formats = code == 0x2065 || (code >= 0xFFF0 && code <= 0xFFF8) ||
                                     (code >= 0xE0000 && code <= 0xE0FFF);
    return property->ignorable || property->category == UTF8PROC_CATEGORY_CF || is_blank_symbol ||
           is_kept_for_formats;
}

int32_t text_width(const char *text) {
    int32_t width = 0;
    while (*text != '\0') {
        width += text_char_width(text_decode(&text));
    }
    return width;
}

size_t text_fit(const char *text, int32_t columns) {
    const char *end = text;
    while (*end != '\0') {
        const char *next = end;
        columns -= text_char_width(text_decode(&next));
        if (columns < 0) {
            break;
        }
        end = next;
    }
    return (size_t)(end - text);
}

void buffer_append_column(Buffer *buffer, const char *text, int32_t columns) {
    for (const char *end = text + text_fit(text, columns); text < end;) {
        const uint32_t code = text_char_shown(text_decode(&text));
        buffer_append_char(buffer, code);
        columns -= text_char_width(code);
    }
    buffer_repeat(buffer, ' ', columns);
}
