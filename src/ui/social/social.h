/* Playing with others. */
#ifndef UI_SOCIAL_SOCIAL_H
#define UI_SOCIAL_SOCIAL_H

#include <stddef.h>

#include "ui/app.h"

void social_show_challenges(App *app);
void social_show_leaderboards(App *app);
void social_show_published(App *app);
void social_show_achievements(App *app);
void social_show_inbox(App *app);
/* Also posts the news of the day's challenges, if nobody has yet. */
int32_t social_unread_count(App *app);

/* Asks, publishes the level for everyone on this database, and tells how that went. A level without
 * a name is offered `fallback_name`, which may be NULL. */
void social_publish(App *app, const Template *level, const char *fallback_name);

/* A line on where the player stands on that leaderboard. False if they are not on it, or are there
 * alone. `level` is read only for MODE_LEVEL. */
bool social_standing_text(App *app, Mode mode, const Template *level, char *out, size_t size);

#endif
