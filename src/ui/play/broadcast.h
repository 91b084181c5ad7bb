/* Lets other games on the data folder watch the person's runs. */
#ifndef UI_PLAY_BROADCAST_H
#define UI_PLAY_BROADCAST_H

#include "store/feed.h"
#include "ui/app.h"

/* The player's card for a new feed. It has no title if `start` is NULL. */
FeedCard broadcast_card(App *app, const ModeStart *start);
/* Gives NULL for a run that is not to be shown: that of a player who has opted out, one in a study
 * or the editor, and one on a level that is not public. */
Feed *broadcast_open(App *app, const ModeStart *start);

#endif
