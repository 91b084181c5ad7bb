/* towlower depends on the locale, and who has a name must not, so this uses utf8proc. */
#include "base/name.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/text.h"

/* The longest decomposition in Unicode has 18 characters. */
enum { MOST_PARTS = 20 };

/* Each group is drawn alike, and its first character stands for all of it. Unicode's decompositions
 * join the styles of one letter, but not the letters of different alphabets, so those are here. */
static const char *const SAME_SHAPES[] = {
    /* Capitals, and then small letters, that look like Latin ones. */
    "AАΑᎪꓮ",
    "BВΒᏴꓐ",
    "CСϹᏟꓚⲤ",
    "DᎠꓓ",
    "EЕΕᎬꓰⴹ",
    "FϜꓝ",
    "GԌᏀᏳꓖ",
    "HНΗᎻꓧⲎ",
    "JЈͿᎫꓙ",
    "KКΚᏦꓗⲔ",
    "LᏞꓡԼ",
    "MМΜϺᎷꓟⲘ",
    "NΝꓠⲚ",
    "O0ОΟՕꓳⲞⵔ〇",
    "PРΡᏢꓑⲢ",
    "QԚ",
    "RᎡᏒꓣ",
    "SЅՏᏚꓢ",
    "TТΤᎢꓔⲦ",
    "UՍꓴ",
    "VѴᏙꓦ",
    "WԜᎳᏔꓪ",
    "XХΧꓫⲬⵝ",
    "YУҮΥꓬⲨ",
    "ZΖᏃꓜ",
    "aаαɑ",
    "bЬƄ",
    "cсϲᴄⲥ",
    "dԁ",
    "eеҽ",
    "gɡց",
    "hһհ",
    "iіιıɩ",
    "jјϳȷ",
    "kкκĸᴋ",
    "lI1|ІӀӏΙƖǀꓲⲒⵏ",
    "nո",
    "oоοσօᴏⲟ०๐໐ჿ",
    "pрρⲣ",
    "qԛզ",
    "sѕꜱ",
    "uυսᴜ",
    "vνѵᴠ",
    "wԝѡաᴡ",
    "xхχ×",
    "yуүγ",
    "zᴢ",
    "3ЗƷӠ",
    "6б",
    /* Letters that look alike but are not in ASCII. */
    "ГΓ",
    "ПΠ",
    "пπ",
    "ФΦ",
    "фφ",
    "ЛΛ",
    "ДΔ",
    "ӨΘƟѲ",
    "ƏӘ",
    "əәǝ",
    "æӕ",
    "ÆӔ",
    "ÐĐƉ",
    "вʙ",
    "нʜ",
    "мᴍ",
    "тᴛτ",
    "يیى",
    "كک",
    "هھہە",
    "カ力",
    "エ工",
    "ロ口囗",
    "ー一",
    "ニ二",
    "タ夕",
    "ト卜",
    "ハ八",
    "ヘへ",
    /* Punctuation. */
    "-‐‒–—−",
    "'`‘’ʼʻ′",
    "\"“”",
};

bool name_char_is_space(uint32_t code) {
    return utf8proc_category((utf8proc_int32_t)code) == UTF8PROC_CATEGORY_ZS;
}

/* The small form of the capital, so that a final sigma is a sigma and the Turkish i's are an i. */
static uint32_t fold(uint32_t code) {
    if (code < 0x80) { /* a search goes through many thousands of names */
        return code >= 'A' && code <= 'Z' ? code + ('a' - 'A') : code;
    }
    if (name_char_is_space(code)) {
        return ' ';
    }
    return (uint32_t)utf8proc_tolower(utf8proc_toupper((utf8proc_int32_t)code));
}

static const char *skip_spaces(const char *text) {
    for (const char *next = text; name_char_is_space(text_decode(&next));) {
        text = next;
    }
    return text;
}

bool name_is_same(const char *a, const char *b) {
    a = skip_spaces(a);
    b = skip_spaces(b);
    while (*a != '\0' && *b != '\0') {
        if (fold(text_decode(&a)) != fold(text_decode(&b))) {
            return false;
        }
    }
    return *skip_spaces(a) == '\0' && *skip_spaces(b) == '\0';
}

/* Returns what follows the first word of `search` if `text` starts with it, and else NULL. */
static const char *match_word(const char *text, const char *search) {
    for (const char *next = search;; search = next) {
        const uint32_t wanted = fold(text_decode(&next));
        if (wanted == '\0' || wanted == ' ') {
            return search;
        }
        if (fold(text_decode(&text)) != wanted) {
            return NULL;
        }
    }
}

bool name_has_words(const char *text, const char *search) {
    for (search = skip_spaces(search); *search != '\0';) {
        const char *rest = NULL;
        for (const char *at = text; rest == NULL && *at != '\0'; text_decode(&at)) {
            rest = match_word(at, search);
        }
        if (rest == NULL) {
            return false;
        }
        search = skip_spaces(rest);
    }
    return true;
}

static uint32_t shape_of(uint32_t code) {
    char character[TEXT_CHAR_BYTES + 1] = "";
    text_encode(code, character);
    for (size_t i = 0; i < COUNT_OF(SAME_SHAPES); i++) {
        const char *group = SAME_SHAPES[i];
        if (strstr(group, character) != NULL) {
            return text_decode(&group);
        }
    }
    return code;
}

/* A letter's shape depends on its case: Greek "Ν" looks like "N", but "ν" like "v". Names ignore
 * case, so they are compared both as typed and in small letters. */
typedef enum { AS_TYPED, IN_SMALL_LETTERS } Reading;

static void append_shapes(Buffer *out, uint32_t code, Reading reading) {
    utf8proc_int32_t parts[MOST_PARTS];
    const utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)shape_of(code), parts, MOST_PARTS,
                                UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_IGNORE, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < MOST_PARTS; i++) {
        const uint32_t part = reading == AS_TYPED ? (uint32_t)parts[i] : fold((uint32_t)parts[i]);
        const uint32_t shape = fold(shape_of(part));
        const bool is_extra_space =
            shape == ' ' && (out->length == 0 || out->data[out->length - 1] == ' ');
        if (!is_extra_space) {
            buffer_append_char(out, shape);
        }
    }
}

/* Composing first puts the accents of a letter in one order. */
static Buffer shapes_of(const char *name, Reading reading) {
    utf8proc_uint8_t *composed = utf8proc_NFC((const utf8proc_uint8_t *)name);
    const char *text = composed != NULL ? (const char *)composed : name;
    Buffer shapes = {0};
    while (*text != '\0') {
        const uint32_t code = text_decode(&text);
        append_shapes(&shapes, reading == AS_TYPED ? code : fold(code), reading);
    }
    free(composed);
    return shapes;
}

static bool has_same_shapes(const char *a, const char *b, Reading reading) {
    Buffer first = shapes_of(a, reading);
    Buffer second = shapes_of(b, reading);
    const bool is_same = name_is_same(buffer_text(&first), buffer_text(&second));
    buffer_free(&first);
    buffer_free(&second);
    return is_same;
}

bool name_looks_like(const char *a, const char *b) {
    return has_same_shapes(a, b, AS_TYPED) || has_same_shapes(a, b, IN_SMALL_LETTERS);
}

static Buffer letters_and_digits_of(const char *name) {
    Buffer kept = {0};
    for (uint32_t code = text_decode(&name); code != 0; code = text_decode(&name)) {
        const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
        const bool is_letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
        if (is_letter || (category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_NO)) {
            buffer_append_char(&kept, code);
        }
    }
    return kept;
}

bool name_imitates(const char *name, const char *original) {
    Buffer plain = letters_and_digits_of(name);
    Buffer plain_original = letters_and_digits_of(original);
    bool is_alike = name_looks_like(name, original);
    while (!is_alike && plain.length > 0) {
        is_alike = name_looks_like(buffer_text(&plain), buffer_text(&plain_original));
        const char last = plain.data[plain.length - 1];
        buffer_truncate(&plain, last >= '0' && last <= '9' ? plain.length - 1 : 0);
    }
    buffer_free(&plain);
    buffer_free(&plain_original);
    return is_alike;
}
