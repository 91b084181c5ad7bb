#include "ui/guide.h"

#include "ui/pager.h"

static const char LEVEL_ABOUT[] =
    "Reach the goal on the top line without a hit. Obstacles come on the beat, in a pattern that "
    "repeats and grows, and each one you pass raises the tempo. A press right on time scores "
    "double, and a streak of them scores more. Coins show the way through.";

static const char OBSTACLES[] =
    "\n# Obstacles\n"
    "  [###]   A wall. Slide to the lane that is open.\n"
    "  [^^^]   A hurdle. Jump, and hold for as long or as high as it is. Behind the smallest hangs "
    "a "
    "wire: only tap for that one.\n"
    "  =vvv=   A bar. Duck, and hold until you are out. The meter shows the duck running out.\n";

static void write_holds(const App *app, Buffer *text) {
    const KeyTiming timing = app_timing(app);
    buffer_append(text, "\n# Holding a key\n");
    if (timing.mode == KEYS_EXACT) {
        buffer_append(
            text, "This terminal reports releases, so a move lasts exactly as long as you hold.\n");
    } else if (timing.mode == KEYS_TOGGLE) {
        buffer_append(text, "Your keys do not repeat, so press once to start a jump or a duck, and "
                            "again to end it.\n");
    } else {
        buffer_printf(
            text,
            "This terminal never says when you let go, and for the first %d ms a tap and a hold "
            "look the same. Until then a move lasts as long as the obstacle needs; a longer one "
            "takes a real hold. Pressing another key ends a hold.\n",
            (int)timing.delay_ms);
    }
}

void guide_show(App *app, Mode mode, const char *about) {
    KeyAction actions[CONTROL_COUNT];
    int32_t count = 0;
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        if (mode == MODE_RUSH || control < CONTROL_BANK || control > CONTROL_FIRE) {
            actions[count] = CONTROLS[control];
            actions[count++].keys = app->preferences.keys[control];
        }
    }
    Buffer text = {0};
    buffer_printf(&text, "%s\n\n# Keys\n", about != NULL ? about : LEVEL_ABOUT);
    keys_write_help((KeyTable){actions, count}, &text);
    buffer_append(&text, OBSTACLES);
    write_holds(app, &text);
    pager_show(app, "How to play", buffer_text(&text));
    buffer_free(&text);
}
