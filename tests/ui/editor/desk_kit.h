/* Desks for tests: the average player on a repeating keyboard. */
#ifndef UI_EDITOR_DESK_KIT_H
#define UI_EDITOR_DESK_KIT_H

#include "ui/editor/pane/pane.h"

/* Takes over the template, as the saved version. */
Desk *kit_desk(Template template);
/* From a template's JSON. */
Desk *kit_desk_of(const char *json);
void kit_free(Desk *desk);

/* Finishes the slower views and draws. The caller frees the text. */
char *kit_picture(Desk *desk, Board *board, int32_t width, int32_t height);
/* Any edit that a designer could make, at any place. */
void kit_edit_at_random(Desk *desk, Rng *rng);

#endif
