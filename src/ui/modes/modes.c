#include "ui/modes/modes.h"

void modes_enter(App *app, Mode mode) {
    app_notice(app, TONE_WARNING, "%s is not built yet", MODE_NAMES[mode]);
}
PlayResult modes_play(App *app, Mode mode, PlaySpec spec) {
    (void)spec;
    modes_enter(app, mode);
    return (PlayResult){.end = PLAY_LEFT};
}
void modes_teach(App *app) {
    (void)app;
}
