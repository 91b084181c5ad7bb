/* Practice: a level with a checkpoint at every part, from any part, looped or slowed down. Nothing
 * of it is saved. */
#ifndef UI_PRACTICE_H
#define UI_PRACTICE_H

#include "ui/app.h"

/* Offers the choices, with chunk `part` picked, and plays until the person leaves. */
void practice_show(App *app, const Template *level, int32_t part);
/* The same for a command, whose replay and report are then of the last attempt in practice. */
void practice_play(App *app, const Template *level, bool is_single_attempt);

#endif
