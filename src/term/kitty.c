#include "term/kitty.h"

#include <string.h>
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

static uint32_t character_typed(const Csi *csi, uint32_t code, uint32_t modifiers) {
    const bool shift = (modifiers & MOD_SHIFT) != 0;
    const uint32_t capital = (uint32_t)towupper((wint_t)code);
    if (key_is_character(csi->values[2][0])) {
        return csi->values[2][0];
    }
    if (capital != code && (modifiers & CAPS_LOCK) != 0) {
        return shift ? code : capital;
    }
    if (!shift) {
        return code;
    }
    return key_is_character(csi->values[0][1]) ? csi->values[0][1] : capital;
}

bool kitty_decode(const Csi *csi, KeyEvent *event) {
    const uint32_t code = unshifted_key(csi);
    if (code == KEY_NONE) {
        return false;
    }
    const uint32_t sent = csi->values[1][0] > 0 ? csi->values[1][0] - 1 : 0;
    const uint32_t type = csi->values[1][1];
    uint8_t modifiers = sent & (MOD_SHIFT | MOD_ALT | MOD_CTRL);
    modifiers |= (sent & SUPER_HYPER_META) != 0 ? MOD_ALT : 0;
    *event = (KeyEvent){
        .key = {code, modifiers},
        .base = key_is_character(csi->values[0][2]) ? csi->values[0][2] : code,
        .phase = type == TYPE_RELEASE  ? PHASE_RELEASE
                 : type == TYPE_REPEAT ? PHASE_REPEAT
                                       : PHASE_PRESS,
    };
    if (code >= KEY_UP) {
        return true;
    }
    /* Ctrl-C is Ctrl-C on a Cyrillic layout too, as it is in a plain terminal. */
    const bool foreign_shortcut = (modifiers & MOD_CTRL) != 0 && code > 0x7F;
    const uint32_t character = foreign_shortcut ? event->base : character_typed(csi, code, sent);
    event->key = key_canonical((Key){character, modifiers & (MOD_ALT | MOD_CTRL)});
    event->text = event->key.modifiers == 0 && type != TYPE_RELEASE ? character : 0;
    return true;
}

static void forget(KittyKeys *keys, int32_t index) {
    keys->count--;
    memmove(&keys->held[index], &keys->held[index + 1],
            (size_t)(keys->count - index) * sizeof(HeldKey));
}

bool kitty_track(KittyKeys *keys, const Csi *csi, KeyEvent *event) {
    if (!kitty_decode(csi, event)) {
        return false;
    }
    const uint32_t identity = unshifted_key(csi);
    for (int32_t i = 0; i < keys->count; i++) {
        if (keys->held[i].identity != identity) {
            continue;
        }
        /* A press with other modifiers is a new press: the release of the last one was lost. */
        if (event->phase == PHASE_PRESS && !key_equal(event->key, keys->held[i].pressed_as)) {
            forget(keys, i);
            break;
        }
        event->key = keys->held[i].pressed_as;
        if (event->phase == PHASE_RELEASE) {
            forget(keys, i);
        } else {
            event->phase = PHASE_REPEAT;
        }
        return true;
    }
    if (event->phase == PHASE_RELEASE) {
        return false;
    }
    if (keys->count == KITTY_HELD_KEYS) {
        forget(keys, 0);
    }
    keys->held[keys->count++] = (HeldKey){identity, event->key};
    return true;
}
