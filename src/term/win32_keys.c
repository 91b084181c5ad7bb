#include "term/win32_keys.h"

#include <wctype.h>

#include "base/memory.h"

enum { FIELD_VIRTUAL_KEY, FIELD_SCAN_CODE, FIELD_UNIT, FIELD_IS_DOWN, FIELD_CONTROL_KEYS };
enum { HELD_ALT = 0x01 | 0x02, HELD_CTRL = 0x04 | 0x08, HELD_SHIFT = 0x10, CAPS_LOCK = 0x80 };
enum { VIRTUAL_F1 = 0x70, VIRTUAL_PACKET = 0xE7 };
enum { FIRST_HALVES = 0xD800, SECOND_HALVES = 0xDC00, AFTER_HALVES = 0xE000 };

static const uint32_t NAMED_KEYS[] = {
    [0x08] = KEY_BACKSPACE, [0x09] = KEY_TAB,       [0x0D] = KEY_ENTER, [0x1B] = KEY_ESCAPE,
    [0x21] = KEY_PAGE_UP,   [0x22] = KEY_PAGE_DOWN, [0x23] = KEY_END,   [0x24] = KEY_HOME,
    [0x25] = KEY_LEFT,      [0x26] = KEY_UP,        [0x27] = KEY_RIGHT, [0x28] = KEY_DOWN,
    [0x2D] = KEY_INSERT,    [0x2E] = KEY_DELETE,
};

static uint32_t field(const Csi *csi, int32_t index) {
    return csi->values[index][0];
}

static uint32_t named_key(uint32_t virtual_key) {
    if (virtual_key >= VIRTUAL_F1 && virtual_key <= VIRTUAL_F1 + KEY_F12 - KEY_F1) {
        return KEY_F1 + virtual_key - VIRTUAL_F1;
    }
    return virtual_key < COUNT_OF(NAMED_KEYS) ? NAMED_KEYS[virtual_key] : KEY_NONE;
}

/* The virtual key of a letter, a digit or the space bar is its ASCII code, in other alphabets too.
 */
static uint32_t ascii_of(uint32_t virtual_key) {
    if (virtual_key >= 'A' && virtual_key <= 'Z') {
        return virtual_key - 'A' + 'a';
    }
    return virtual_key == ' ' || (virtual_key >= '0' && virtual_key <= '9') ? virtual_key : 0;
}

static void read_character(const Csi *csi, KeyEvent *event) {
    const uint32_t unit = field(csi, FIELD_UNIT);
    const uint32_t ascii = ascii_of(field(csi, FIELD_VIRTUAL_KEY));
    const uint8_t modifiers = event->key.modifiers;
    event->base = ascii != 0 ? ascii : key_place(unit);
    if (!key_is_character(unit)) {
        const bool is_dead_key = (modifiers & MOD_CTRL) == 0 && event->phase != PHASE_RELEASE;
        event->key = key_canonical((Key){is_dead_key ? KEY_NONE : ascii, modifiers});
        return;
    }
    /* AltGr comes as Ctrl and Alt together, with the character that it types. */
    const bool is_alt_gr = (modifiers & MOD_CTRL) != 0 && (modifiers & MOD_ALT) != 0;
    event->key = (Key){unit, is_alt_gr ? 0 : modifiers & (MOD_ALT | MOD_CTRL)};
    if ((field(csi, FIELD_CONTROL_KEYS) & CAPS_LOCK) != 0) {
        event->key.code = (uint32_t)((modifiers & MOD_SHIFT) != 0 ? towupper((wint_t)unit)
                                                                  : towlower((wint_t)unit));
    }
    event->key = key_canonical(event->key);
    event->text = event->key.modifiers == 0 && event->phase != PHASE_RELEASE ? unit : 0;
}

bool win32_keys_decode(const Csi *csi, KeyReport *report) {
    const uint32_t held = field(csi, FIELD_CONTROL_KEYS);
    const uint32_t code = named_key(field(csi, FIELD_VIRTUAL_KEY));
    const int modifiers = ((held & HELD_SHIFT) != 0 ? MOD_SHIFT : 0) |
                          ((held & HELD_ALT) != 0 ? MOD_ALT : 0) |
                          ((held & HELD_CTRL) != 0 ? MOD_CTRL : 0);
    report->identity = field(csi, FIELD_VIRTUAL_KEY);
    report->event = (KeyEvent){
        .key = {code, (uint8_t)modifiers},
        .base = code,
        .phase = field(csi, FIELD_IS_DOWN) != 0 ? PHASE_PRESS : PHASE_RELEASE,
    };
    if (code == KEY_NONE) {
        read_character(csi, &report->event);
    }
    return report->event.key.code != KEY_NONE;
}

uint32_t win32_keys_character(const Csi *csi, uint32_t *first_half) {
    const uint32_t unit = field(csi, FIELD_UNIT);
    if (field(csi, FIELD_IS_DOWN) == 0 || unit == 0 || unit > UINT16_MAX) {
        return 0;
    }
    const uint32_t first = *first_half;
    *first_half = unit >= FIRST_HALVES && unit < SECOND_HALVES ? unit : 0;
    if (unit < FIRST_HALVES || unit >= AFTER_HALVES) {
        return unit;
    }
    if (first == 0 || unit < SECOND_HALVES) {
        return 0;
    }
    return 0x10000 + ((first - FIRST_HALVES) << 10) + (unit - SECOND_HALVES);
}

bool win32_keys_is_text(const Csi *csi) {
    const uint32_t virtual_key = field(csi, FIELD_VIRTUAL_KEY);
    const uint32_t unit = field(csi, FIELD_UNIT);
    return virtual_key == 0 || virtual_key == VIRTUAL_PACKET ||
           (unit >= FIRST_HALVES && unit < AFTER_HALVES);
}
