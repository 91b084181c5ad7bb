/* Shows another player's runs as they happen. */
#ifndef FEATURES_RACE_SCREEN_SPECTATE_H
#define FEATURES_RACE_SCREEN_SPECTATE_H

#include "store/feed.h"
#include "ui/play/play.h"

/* Follows the player of the named feed from run to run, until the watcher leaves. */
void spectate_player(App *app, const char *name);

/* Shows the feed's present attempt. `extra`, which may be NULL, has a `company` and an `annotate`
 * that add to the picture. Returns false if the watcher left. */
bool spectate_attempt(App *app, FeedReader *reader, const ModeStart *start, const PlaySpec *extra);

#endif
