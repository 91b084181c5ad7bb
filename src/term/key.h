/* Keys, and their names in help text and in the bindings file. */
#ifndef TERM_KEY_H
#define TERM_KEY_H

#include <stdbool.h>
#include <stdint.h>

/* A key's code is a code point, or one of these. */
enum {
    KEY_NONE = 0,
    KEY_SPACE = ' ',
    KEY_UP = 0x110000,
    KEY_DOWN,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_ENTER,
    KEY_ESCAPE,
    KEY_TAB,
    KEY_BACKSPACE,
    KEY_INSERT,
    KEY_DELETE,
    KEY_HOME,
    KEY_END,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_F1, /* Fn is KEY_F1 + n - 1 */
    KEY_F12 = KEY_F1 + 11,
};

typedef enum { MOD_SHIFT = 1, MOD_ALT = 2, MOD_CTRL = 4 } KeyModifier;

/* The same on every terminal: Shift is folded into a character ('W' and '?', with no MOD_SHIFT),
 * Caps Lock is left out where the terminal reports it, and a letter under Ctrl is lower case. */
typedef struct {
    uint32_t code;
    uint8_t modifiers;
} Key;

typedef enum {
    PHASE_TYPED, /* from a plain terminal: a press or a repeat, and no release will follow */
    PHASE_PRESS,
    PHASE_REPEAT,
    PHASE_RELEASE,
} KeyPhase;

/* A repeat or a release carries the `key` of its press, whatever the modifiers did meanwhile. */
typedef struct {
    Key key;
    uint32_t base; /* the same key, unshifted, on a US layout if that is known; never 0 */
    uint32_t text; /* the code point that it types, or 0 */
    KeyPhase phase;
} KeyEvent;

typedef struct {
    char text[32];
} KeyName;

bool key_equal(Key a, Key b);
/* "Up", "Space", "w", "Ctrl-S", "Shift-Tab". */
KeyName key_name(Key key);
/* Reads what key_name writes. Names and modifiers may be in any case, joined by '-' or '+'. */
bool key_parse(const char *text, Key *key);

/* Whether a code point can be typed and shown: not a control, a surrogate or out of range. */
bool key_is_character(uint32_t code);
/* Puts a key into the one form described at Key. */
Key key_canonical(Key key);

/* The character on a US keyboard at the place that types this one in its alphabet's usual layout.
 * For a character that is in no such layout, the character itself in lower case. */
uint32_t key_place(uint32_t code);
/* The event for a character that was typed, where the terminal says no more than that. */
KeyEvent key_typed(Key key);

#endif
