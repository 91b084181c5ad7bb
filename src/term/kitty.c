#include "term/kitty.h"

#include <wctype.h>

#include "base/memory.h"

enum { PRIVATE_FIRST = 0xE000, PRIVATE_LAST = 0xF8FF, KEYPAD_FIRST = 57399 };
enum { SUPER_HYPER_META = 8 | 16 | 32, CAPS_LOCK = 64 };
enum { TYPE_REPEAT = 2, TYPE_RELEASE = 3 };

static const uint32_t keypad_keys[] = {
    '0',      '1',         '2',           '3',      '4',      '5',        '6',
    '7',      '8',         '9',           '.',      '/',      '*',        '-',
    '+',      KEY_ENTER,   '=',           ',',      KEY_LEFT, KEY_RIGHT,  KEY_UP,
    KEY_DOWN, KEY_PAGE_UP, KEY_PAGE_DOWN, KEY_HOME, KEY_END,  KEY_INSERT, KEY_DELETE,
};

static const uint32_t tilde_keys[] = {
    [1] = KEY_HOME,    [2] = KEY_INSERT,    [3] = KEY_DELETE,   [4] = KEY_END,
    [5] = KEY_PAGE_UP, [6] = KEY_PAGE_DOWN, [7] = KEY_HOME,     [8] = KEY_END,
    [11] = KEY_F1,     [12] = KEY_F1 + 1,   [13] = KEY_F1 + 2,  [14] = KEY_F1 + 3,
    [15] = KEY_F1 + 4, [17] = KEY_F1 + 5,   [18] = KEY_F1 + 6,  [19] = KEY_F1 + 7,
    [20] = KEY_F1 + 8, [21] = KEY_F1 + 9,   [23] = KEY_F1 + 10, [24] = KEY_F12,
};

static const uint32_t letter_keys[] = {
    ['A'] = KEY_UP,   ['B'] = KEY_DOWN, ['C'] = KEY_RIGHT,  ['D'] = KEY_LEFT,   ['F'] = KEY_END,
    ['H'] = KEY_HOME, ['P'] = KEY_F1,   ['Q'] = KEY_F1 + 1, ['R'] = KEY_F1 + 2, ['S'] = KEY_F1 + 3,
};

static uint32_t numbered_key(uint32_t number) {
    switch (number) {
    case '\t':
        return KEY_TAB;
    case '\r':
        return KEY_ENTER;
    case 0x1B:
        return KEY_ESCAPE;
    case '\b':
    case 0x7F:
        return KEY_BACKSPACE;
    default:
        break;
    }
    if (number >= KEYPAD_FIRST && number - KEYPAD_FIRST < COUNT_OF(keypad_keys)) {
        return keypad_keys[number - KEYPAD_FIRST];
    }
    const bool functional = number >= PRIVATE_FIRST && number <= PRIVATE_LAST;
    return !functional && key_is_character(number) ? number : KEY_NONE;
}

static uint32_t unshifted_key(const Csi *csi) {
    const uint32_t number = csi->values[0][0];
    const size_t final = (uint8_t)csi->final;
    if (csi->marker != 0) {
        return KEY_NONE;
    }
    if (final == 'u') {
        return numbered_key(number);
    }
    if (final == '~') {
        return number < COUNT_OF(tilde_keys) ? tilde_keys[number] : KEY_NONE;
    }
    return number <= 1 && final < COUNT_OF(letter_keys) ? letter_keys[final] : KEY_NONE;
}

/* What the key gives with Shift as it is held, leaving Caps Lock out. */
static uint32_t shifted_character(const Csi *csi, uint32_t code, uint32_t modifiers) {
    if ((modifiers & MOD_SHIFT) == 0) {
        return code;
    }
    return key_is_character(csi->values[0][1]) ? csi->values[0][1]
                                               : (uint32_t)towupper((wint_t)code);
}

static bool is_same_letter(uint32_t a, uint32_t b) {
    return towlower((wint_t)a) == towlower((wint_t)b);
}

static void read_character(const Csi *csi, uint32_t code, uint32_t sent, KeyEvent *event) {
    uint32_t character = shifted_character(csi, code, sent);
    uint8_t modifiers = event->key.modifiers & (MOD_ALT | MOD_CTRL);
    uint32_t text = csi->values[2][0];
    if (!key_is_character(text)) {
        const uint32_t capital = (uint32_t)towupper((wint_t)code);
        const bool is_swapped = (sent & CAPS_LOCK) != 0 && capital != code;
        text = !is_swapped ? character : character == code ? capital : code;
    } else if (!is_same_letter(text, character)) {
        /* AltGr, Option or a dead key made another character, and used up the modifiers. */
        character = text;
        modifiers = 0;
    }
    /* Ctrl-C is Ctrl-C on a Cyrillic layout too, as it is in a plain terminal. */
    if ((modifiers & MOD_CTRL) != 0 && code > 0x7F) {
        character = event->base;
    }
    event->key = key_canonical((Key){character, modifiers});
    event->text = modifiers == 0 && event->phase != PHASE_RELEASE ? text : 0;
}

bool kitty_decode(const Csi *csi, KeyReport *report) {
    const uint32_t code = unshifted_key(csi);
    if (code == KEY_NONE) {
        return false;
    }
    const uint32_t sent = csi->values[1][0] > 0 ? csi->values[1][0] - 1 : 0;
    const uint32_t type = csi->values[1][1];
    uint8_t modifiers = sent & (MOD_SHIFT | MOD_ALT | MOD_CTRL);
    modifiers |= (sent & SUPER_HYPER_META) != 0 ? MOD_ALT : 0;
    report->identity = code;
    report->event = (KeyEvent){
        .key = {code, modifiers},
        .base = key_is_character(csi->values[0][2]) ? csi->values[0][2] : key_place(code),
        .phase = type == TYPE_RELEASE  ? PHASE_RELEASE
                 : type == TYPE_REPEAT ? PHASE_REPEAT
                                       : PHASE_PRESS,
    };
    if (code < KEY_UP) {
        read_character(csi, code, sent, &report->event);
    }
    return true;
}

const uint32_t *kitty_composed_text(const Csi *csi) {
    const bool is_composed = csi->values[0][0] == 0 || csi->values[2][1] != 0;
    return csi->final == 'u' && is_composed && csi->values[1][1] != TYPE_RELEASE ? csi->values[2]
                                                                                 : NULL;
}
