/* Decodes keys sent in the kitty keyboard protocol, which reports presses, repeats and releases.
 * https://sw.kovidgoyal.net/kitty/keyboard-protocol/ */
#ifndef TERM_KITTY_H
#define TERM_KITTY_H

#include "term/framer.h"
#include "term/key.h"

enum { KITTY_HELD_KEYS = 16 };

typedef struct {
    uint32_t identity; /* the key, whatever the modifiers */
    Key pressed_as;
} HeldKey;

/* Zeroed means that every key is up. */
typedef struct {
    HeldKey held[KITTY_HELD_KEYS];
    int32_t count;
} KittyKeys;

/* Returns false for keys that the game does not use, such as Shift by itself. */
bool kitty_decode(const Csi *csi, KeyEvent *event);

/* The same, and remembers what is down: a second press becomes a repeat, as some terminals mean it,
 * and the release of a key that was never seen down is dropped. */
bool kitty_track(KittyKeys *keys, const Csi *csi, KeyEvent *event);

#endif
