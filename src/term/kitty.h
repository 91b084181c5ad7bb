/* Decodes keys sent in the kitty keyboard protocol, which reports presses, repeats and releases.
 * https://sw.kovidgoyal.net/kitty/keyboard-protocol/ */
#ifndef TERM_KITTY_H
#define TERM_KITTY_H

#include "term/framer.h"
#include "term/releases.h"

/* Returns false for keys that the game does not use, such as Shift by itself. */
bool kitty_decode(const Csi *csi, KeyReport *report);

/* Text that no single key typed, as from a dead key or an input method. Returns its code points,
 * up to CSI_PARTS of them and ended early by a 0, or NULL if the sequence is an ordinary key. */
const uint32_t *kitty_composed_text(const Csi *csi);

#endif
