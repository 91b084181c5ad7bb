/* Playing with others. */
#ifndef UI_SOCIAL_SOCIAL_H
#define UI_SOCIAL_SOCIAL_H

#include "ui/app.h"

void social_show_challenges(App *app);
void social_show_leaderboards(App *app);
void social_show_published(App *app);
void social_show_achievements(App *app);
void social_show_inbox(App *app);
int32_t social_unread_count(App *app);

#endif
