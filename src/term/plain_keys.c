#include "term/plain_keys.h"

#include <string.h>
#include <termkey.h>

enum { LONGEST_KEY_BYTES = 32 };

static const uint32_t symbol_keys[TERMKEY_N_SYMS] = {
    [TERMKEY_SYM_BACKSPACE] = KEY_BACKSPACE,
    [TERMKEY_SYM_DEL] = KEY_BACKSPACE,
    [TERMKEY_SYM_TAB] = KEY_TAB,
    [TERMKEY_SYM_ENTER] = KEY_ENTER,
    [TERMKEY_SYM_KPENTER] = KEY_ENTER,
    [TERMKEY_SYM_ESCAPE] = KEY_ESCAPE,
    [TERMKEY_SYM_SPACE] = KEY_SPACE,
    [TERMKEY_SYM_UP] = KEY_UP,
    [TERMKEY_SYM_DOWN] = KEY_DOWN,
    [TERMKEY_SYM_LEFT] = KEY_LEFT,
    [TERMKEY_SYM_RIGHT] = KEY_RIGHT,
    [TERMKEY_SYM_INSERT] = KEY_INSERT,
    [TERMKEY_SYM_DELETE] = KEY_DELETE,
    [TERMKEY_SYM_PAGEUP] = KEY_PAGE_UP,
    [TERMKEY_SYM_PAGEDOWN] = KEY_PAGE_DOWN,
    [TERMKEY_SYM_HOME] = KEY_HOME,
    [TERMKEY_SYM_END] = KEY_END,
    /* The VT220's names for what screen, tmux and the Linux console send for Home and End. */
    [TERMKEY_SYM_FIND] = KEY_HOME,
    [TERMKEY_SYM_SELECT] = KEY_END,
};

PlainKeys *plain_keys_new(const char *term_name) {
    return termkey_new_abstract(term_name, TERMKEY_FLAG_UTF8 | TERMKEY_FLAG_CONVERTKP |
                                               TERMKEY_FLAG_NOTERMIOS);
}

void plain_keys_free(PlainKeys *keys) {
    if (keys != NULL) {
        termkey_destroy(keys);
    }
}

static uint32_t code_of(const TermKeyKey *key) {
    switch (key->type) {
    case TERMKEY_TYPE_UNICODE:
        return key_is_character((uint32_t)key->code.codepoint) ? (uint32_t)key->code.codepoint
                                                               : KEY_NONE;
    case TERMKEY_TYPE_FUNCTION:
        return key->code.number >= 1 && key->code.number <= 12
                   ? KEY_F1 + (uint32_t)key->code.number - 1
                   : KEY_NONE;
    case TERMKEY_TYPE_KEYSYM:
        return key->code.sym > 0 && key->code.sym < TERMKEY_N_SYMS ? symbol_keys[key->code.sym]
                                                                   : KEY_NONE;
    default:
        return KEY_NONE;
    }
}

static Key key_of(const TermKeyKey *decoded) {
    /* libtermkey's modifier bits are ours. */
    const Key key = {code_of(decoded), decoded->modifiers & (MOD_SHIFT | MOD_ALT | MOD_CTRL)};
    /* The Linux console sends Shift-Tab in the way that others send Alt-Tab. */
    if (key_equal(key, (Key){KEY_TAB, MOD_ALT})) {
        return (Key){KEY_TAB, MOD_SHIFT};
    }
    if (key_equal(key, (Key){'h', MOD_CTRL})) {
        return (Key){KEY_BACKSPACE, 0};
    }
    if (key_equal(key, (Key){'j', MOD_CTRL})) {
        return (Key){KEY_ENTER, 0};
    }
    return key_canonical(key);
}

/* rxvt ends an arrow with a small letter for Shift, and other keys with '$', '^' or '@' for Shift,
 * Ctrl or both. Returns those modifiers, and changes the sequence to the key without them. */
static uint8_t take_rxvt_modifiers(char *sequence, size_t length) {
    char *final = &sequence[length - 1];
    if (length == 3 && *final >= 'a' && *final <= 'd') {
        *final = (char)(*final - 'a' + 'A');
        return sequence[1] == '[' ? MOD_SHIFT : MOD_CTRL;
    }
    const uint8_t modifiers = *final == '$'   ? MOD_SHIFT
                              : *final == '^' ? MOD_CTRL
                              : *final == '@' ? MOD_SHIFT | MOD_CTRL
                                              : 0;
    if (length == 3 || modifiers == 0) {
        return 0;
    }
    *final = '~';
    return modifiers;
}

bool plain_keys_decode(PlainKeys *keys, const uint8_t *bytes, size_t length, KeyEvent *event) {
    char sequence[LONGEST_KEY_BYTES];
    if (length > sizeof sequence) {
        return false;
    }
    memcpy(sequence, bytes, length);
    const bool is_sequence =
        length >= 3 && bytes[0] == '\033' && (bytes[1] == '[' || bytes[1] == 'O');
    const uint8_t modifiers = is_sequence ? take_rxvt_modifiers(sequence, length) : 0;
    termkey_push_bytes(keys, sequence, length);
    Key key = {0};
    int32_t count = 0;
    for (TermKeyKey decoded = {0}; termkey_getkey_force(keys, &decoded) == TERMKEY_RES_KEY;) {
        key = key_of(&decoded);
        count++;
    }
    /* libtermkey splits a sequence that it does not know into keys that nobody typed. */
    if (count != 1 || key.code == KEY_NONE) {
        return false;
    }
    key.modifiers |= modifiers;
    *event = key_typed(key_canonical(key));
    return true;
}
