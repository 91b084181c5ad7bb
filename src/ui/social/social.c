#include "ui/social/social.h"

void social_show_challenges(App *app) {
    app_notice(app, TONE_WARNING, "Not built yet");
}
void social_show_leaderboards(App *app) {
    social_show_challenges(app);
}
void social_show_published(App *app) {
    social_show_challenges(app);
}
void social_show_achievements(App *app) {
    social_show_challenges(app);
}
void social_show_inbox(App *app) {
    social_show_challenges(app);
}
int32_t social_unread_count(App *app) {
    (void)app;
    return 0;
}
