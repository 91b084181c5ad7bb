#include "ui/settings/capture.h"

#include <stdio.h>

#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { BOX_WIDTH = 36, BOX_HEIGHT = 5 };

typedef struct {
    Control control;
    Key key;
} Capture;

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Capture *capture = screen->self;
    const Rect box = rect_centred(body, BOX_WIDTH, BOX_HEIGHT);
    const Rect inside = draw_box(grid, box, THEME_ACCENT, THEME_TITLE, NULL);
    char text[BOX_WIDTH];
    snprintf(text, sizeof text, "Press the key for %s", CONTROLS[capture->control].hint);
    draw_text_centred(grid, inside.x, inside.y + 1, inside.width, THEME_TITLE, text);
}

static bool use_event(Screen *screen, const Event *event) {
    Capture *capture = screen->self;
    if (event->kind != EVENT_KEY) {
        return false;
    }
    if (event->key.phase == PHASE_REPEAT) {
        return true;
    }
    if (event->key.key.code != KEY_ESCAPE || capture->control == CONTROL_PAUSE) {
        capture->key = event->key.key;
    }
    screen->is_done = true;
    return true;
}

bool capture_key(App *app, Control control, Key *key) {
    static const ScreenOps OPS = {.draw = draw, .event = use_event};
    static const KeyAction KEYS[] = {{0, "Escape", "cancel", NULL}};
    Capture capture = {.control = control};
    Screen screen = {.ops = &OPS,
                     .self = &capture,
                     .keys = control == CONTROL_PAUSE ? (KeyTable){0} : KEY_TABLE(KEYS),
                     .is_overlay = true,
                     .has_no_help = true};
    screen_run(app, &screen);
    *key = capture.key;
    return key->code != KEY_NONE;
}
