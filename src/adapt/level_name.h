/* Titles for levels that nobody named. */
#ifndef ADAPT_LEVEL_NAME_H
#define ADAPT_LEVEL_NAME_H

#include "base/rng.h"
#include "game/level/template.h"
#include "game/rules/run.h"

/* Gives the template a look that shares nothing with `last`, and a name such as "Leaping Canyon"
 * that says where it is set and, from `tally`, what the runner mostly does there. */
void level_draw_name_and_look(Template *template, const Tally *tally, Look last, Rng *rng);

#endif
