#include "ui/profile/profile.h"

void profile_show(App *app) {
    app_notice(app, TONE_WARNING, "Not built yet");
}
void profile_show_settings(App *app) {
    profile_show(app);
}
