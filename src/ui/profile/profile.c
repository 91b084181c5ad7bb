#include "ui/profile/profile.h"

void profile_play_adaptive(App *app) {
    app_notice(app, TONE_WARNING, "Not built yet");
}
void profile_show(App *app) {
    profile_play_adaptive(app);
}
void profile_show_settings(App *app) {
    profile_play_adaptive(app);
}
