/* Keeps this game's record in store/presence.h up to date, and follows the operator's orders. */
#ifndef UI_ATTENDANCE_H
#define UI_ATTENDANCE_H

#include "ui/app.h"

/* Takes a seat, unless nobody plays. A folder that cannot be written leaves the game unlisted. */
void attendance_open(App *app);
void attendance_close(App *app);

/* Says what the player does until attendance_end, which takes what this returns. Whatever is
 * played inside the editor or a study is not announced. `title` may be NULL. */
Activity attendance_begin(App *app, Doing doing, const char *title);
void attendance_end(App *app, const Activity *before);

/* Called before each wait. Returns when to be called again, or TERM_NO_DEADLINE. */
int64_t attendance_tick(App *app, int64_t now_ms);

#endif
