#include "ui/editor/enter.h"

void editor_enter(App *app, const char *entry_path) {
    (void)entry_path;
    app_notice(app, TONE_WARNING, "Not built yet");
}
