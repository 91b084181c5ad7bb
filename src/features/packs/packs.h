/* Making packs, and playing them in order. */
#ifndef FEATURES_PACKS_PACKS_H
#define FEATURES_PACKS_PACKS_H

#include "cli/command.h"
#include "store/pack_file.h"
#include "ui/app.h"

extern const CliCommand PACK_COMMAND;

/* Each of these takes a pack whose names are filled in by pack_fill_names. */

/* The index of the level after the furthest that the player has won; the number of levels once the
 * pack is complete. It follows that level's name when the pack is rearranged. */
int32_t packs_place(const App *app, const Pack *pack);

enum { PACKS_NOTE_BYTES = 24 };
/* "2/5" for two levels done of five, or "done". Returns `out`. */
const char *packs_note(const App *app, const Pack *pack, char out[PACKS_NOTE_BYTES]);

/* The index of the player's place, or 0 if the pack is complete. */
int32_t packs_level_to_play(const App *app, const Pack *pack);
/* For a caller that plays one of the levels itself. */
void packs_note_win(const App *app, const Pack *pack, int32_t index);

/* Plays on from the level to play. */
void packs_play(App *app, const Pack *pack);
/* Lists the levels, to play on from any of them. */
void packs_show(App *app, const Pack *pack);

#endif
