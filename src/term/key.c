#include "term/key.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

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
