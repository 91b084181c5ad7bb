/* Shows a replay of any mode. */
#ifndef UI_WATCH_H
#define UI_WATCH_H

#include "ui/play/play.h"

/* `title` may be NULL. */
PlayResult watch_replay(App *app, const Replay *replay, const char *title);

#endif
