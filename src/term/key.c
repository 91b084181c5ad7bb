#include "term/key.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <wctype.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const char *name;
    uint32_t value;
} Word;

/* The first name of each is the one written. */
static const Word key_words[] = {
    {"Space", KEY_SPACE},
    {"Up", KEY_UP},
    {"Down", KEY_DOWN},
    {"Left", KEY_LEFT},
    {"Right", KEY_RIGHT},
    {"Enter", KEY_ENTER},
    {"Return", KEY_ENTER},
    {"Esc", KEY_ESCAPE},
    {"Escape", KEY_ESCAPE},
    {"Tab", KEY_TAB},
    {"Backspace", KEY_BACKSPACE},
    {"Insert", KEY_INSERT},
    {"Ins", KEY_INSERT},
    {"Delete", KEY_DELETE},
    {"Del", KEY_DELETE},
    {"Home", KEY_HOME},
    {"End", KEY_END},
    {"PgUp", KEY_PAGE_UP},
    {"PageUp", KEY_PAGE_UP},
    {"PgDn", KEY_PAGE_DOWN},
    {"PageDown", KEY_PAGE_DOWN},
    {"F1", KEY_F1},
    {"F2", KEY_F1 + 1},
    {"F3", KEY_F1 + 2},
    {"F4", KEY_F1 + 3},
    {"F5", KEY_F1 + 4},
    {"F6", KEY_F1 + 5},
    {"F7", KEY_F1 + 6},
    {"F8", KEY_F1 + 7},
    {"F9", KEY_F1 + 8},
    {"F10", KEY_F1 + 9},
    {"F11", KEY_F1 + 10},
    {"F12", KEY_F12},
};

static const Word modifier_words[] = {
    {"Ctrl", MOD_CTRL}, {"Control", MOD_CTRL}, {"Alt", MOD_ALT},
    {"Meta", MOD_ALT},  {"Shift", MOD_SHIFT},
};

static bool is_lower(uint32_t code) {
    return code >= 'a' && code <= 'z';
}

static bool is_upper(uint32_t code) {
    return code >= 'A' && code <= 'Z';
}

bool key_equal(Key a, Key b) {
    return a.code == b.code && a.modifiers == b.modifiers;
}

bool key_is_character(uint32_t code) {
    return code < KEY_UP && (code < 0xD800 || code > 0xDFFF) && text_char_is_safe(code);
}

Key key_canonical(Key key) {
    if (key.code >= KEY_UP) {
        return key;
    }
    if ((key.modifiers & MOD_CTRL) != 0) {
        key.code += is_upper(key.code) ? 'a' - 'A' : 0;
    } else if ((key.modifiers & MOD_SHIFT) != 0) {
        key.code -= is_lower(key.code) ? 'a' - 'A' : 0;
    }
    key.modifiers &= MOD_ALT | MOD_CTRL;
    return key;
}

static const char *word_for(uint32_t code) {
    for (size_t i = 0; i < COUNT_OF(key_words); i++) {
        if (key_words[i].value == code) {
            return key_words[i].name;
        }
    }
    return NULL;
}

KeyName key_name(Key key) {
    const bool ctrl = (key.modifiers & MOD_CTRL) != 0;
    char character[TEXT_CHAR_BYTES + 1] = {0};
    const char *word = word_for(key.code);
    if (word == NULL && key_is_character(key.code)) {
        text_encode(ctrl && is_lower(key.code) ? key.code - ('a' - 'A') : key.code, character);
    }
    KeyName name;
    (void)snprintf(name.text, sizeof name.text, "%s%s%s%s", ctrl ? "Ctrl-" : "",
                   (key.modifiers & MOD_ALT) != 0 ? "Alt-" : "",
                   (key.modifiers & MOD_SHIFT) != 0 ? "Shift-" : "",
                   word != NULL ? word : character);
    return name;
}

/* Steps over one leading modifier and returns it, or 0. */
static uint8_t take_modifier(const char **text) {
    for (size_t i = 0; i < COUNT_OF(modifier_words); i++) {
        const size_t length = strlen(modifier_words[i].name);
        if (strncasecmp(*text, modifier_words[i].name, length) == 0 &&
            ((*text)[length] == '-' || (*text)[length] == '+')) {
            *text += length + 1;
            return (uint8_t)modifier_words[i].value;
        }
    }
    return 0;
}

static uint32_t parse_code(const char *text) {
    const char *rest = text;
    const uint32_t first = text_decode(&rest);
    if (*rest == '\0') {
        return key_is_character(first) ? first : KEY_NONE;
    }
    for (size_t i = 0; i < COUNT_OF(key_words); i++) {
        if (text_matches(text, key_words[i].name)) {
            return key_words[i].value;
        }
    }
    return KEY_NONE;
}

bool key_parse(const char *text, Key *key) {
    Key parsed = {0};
    for (uint8_t found = take_modifier(&text); found != 0; found = take_modifier(&text)) {
        parsed.modifiers |= found;
    }
    parsed.code = parse_code(text);
    if (parsed.code == KEY_NONE) {
        return false;
    }
    /* What Shift makes of any other character depends on the layout: it must be named itself. */
    if ((parsed.modifiers & MOD_SHIFT) != 0 && parsed.code < KEY_UP && !is_lower(parsed.code) &&
        !is_upper(parsed.code)) {
        return false;
    }
    *key = key_canonical(parsed);
    return true;
}

static const char US_LAYOUT[] = "qwertyuiop[]asdfghjkl;'zxcvbnm,./";

/* The letters at the places of US_LAYOUT, a row of keys to a line. A space stands for none. */
static const char *const LAYOUTS[] = {
    /* Russian */
    (u8"\u0439\u0446\u0443\u043A\u0435\u043D\u0433\u0448\u0449\u0437\u0445\u044A"
     u8"\u0444\u044B\u0432\u0430\u043F\u0440\u043E\u043B\u0434\u0436\u044D"
     u8"\u044F\u0447\u0441\u043C\u0438\u0442\u044C\u0431\u044E"),
    /* What Ukrainian and Belarusian add */
    (u8"        \u045E  \u0457"
     u8" \u0456        \u0454"),
    /* Greek */
    (u8" \u03C2\u03B5\u03C1\u03C4\u03C5\u03B8\u03B9\u03BF\u03C0  "
     u8"\u03B1\u03C3\u03B4\u03C6\u03B3\u03B7\u03BE\u03BA\u03BB  "
     u8"\u03B6\u03C7\u03C8\u03C9\u03B2\u03BD\u03BC"),
    /* Hebrew */
    (u8"  \u05E7\u05E8\u05D0\u05D8\u05D5\u05DF\u05DD\u05E4  "
     u8"\u05E9\u05D3\u05D2\u05DB\u05E2\u05D9\u05D7\u05DC\u05DA\u05E3 "
     u8"\u05D6\u05E1\u05D1\u05D4\u05E0\u05DE\u05E6\u05EA\u05E5"),
    /* Arabic */
    (u8"\u0636\u0635\u062B\u0642\u0641\u063A\u0639\u0647\u062E\u062D\u062C\u062F"
     u8"\u0634\u0633\u064A\u0628\u0644\u0627\u062A\u0646\u0645\u0643\u0637"
     u8"\u0626\u0621\u0624\u0631 \u0649\u0629\u0648\u0632\u0638"),
    /* What Persian adds */
    (u8"           \u0686"
     u8"  \u06CC      \u06A9\u06AF"
     u8"    \u0630 \u067E"),
    /* Thai */
    (u8"\u0E46\u0E44\u0E33\u0E1E\u0E30\u0E31\u0E35\u0E23\u0E19\u0E22\u0E1A\u0E25"
     u8"\u0E1F\u0E2B\u0E01\u0E14\u0E40\u0E49\u0E48\u0E32\u0E2A\u0E27\u0E07"
     u8"\u0E1C\u0E1B\u0E41\u0E2D\u0E34\u0E37\u0E17\u0E21\u0E43\u0E1D"),
    /* Georgian */
    (u8"\u10E5\u10EC\u10D4\u10E0\u10E2\u10E7\u10E3\u10D8\u10DD\u10DE  "
     u8"\u10D0\u10E1\u10D3\u10E4\u10D2\u10F0\u10EF\u10D9\u10DA  "
     u8"\u10D6\u10EE\u10EA\u10D5\u10D1\u10DC\u10DB"),
    /* Korean */
    (u8"\u3142\u3148\u3137\u3131\u3145\u315B\u3155\u3151\u3150\u3154  "
     u8"\u3141\u3134\u3147\u3139\u314E\u3157\u3153\u314F\u3163  "
     u8"\u314B\u314C\u314A\u314D\u3160\u315C\u3161"),
};

uint32_t key_place(uint32_t code) {
    const uint32_t lower = (uint32_t)towlower((wint_t)code);
    for (size_t i = 0; lower > '~' && i < COUNT_OF(LAYOUTS); i++) {
        const char *letters = LAYOUTS[i];
        for (const char *place = US_LAYOUT; *letters != '\0'; place++) {
            if (text_decode(&letters) == lower) {
                return (uint32_t)*place;
            }
        }
    }
    return lower;
}

KeyEvent key_typed(Key key) {
    const bool is_character = key.code < KEY_UP;
    return (KeyEvent){
        .key = key,
        .base = is_character ? key_place(key.code) : key.code,
        .text = is_character && key.modifiers == 0 ? key.code : 0,
        .phase = PHASE_TYPED,
    };
}
