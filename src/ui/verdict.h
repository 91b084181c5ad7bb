/* The sentences in which the results tell a player what to do better. Each returns `out`. */
#ifndef UI_VERDICT_H
#define UI_VERDICT_H

#include "game/grade.h"
#include "ui/play/play.h"

enum { VERDICT_BYTES = 96 };

/* The grade and stars of a win, and only what the next star still lacks. */
const char *verdict_on_grade(Grade grade, char out[VERDICT_BYTES]);
/* How often the player was hit in all their tries, the commonest cause, and its remedy. It is empty
 * if they were never hit. */
const char *verdict_on_hits(const PlayResult *result, char out[VERDICT_BYTES]);

#endif
