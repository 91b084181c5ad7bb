#include "ui/guide.h"

#include "ui/pager.h"

static const char LEVEL_ABOUT[] =
    "Reach the goal on the top line without a hit. Obstacles come on the beat, in a pattern that "
    "repeats and grows, and each one you pass raises the tempo. Press as the small arrows on the "
    "road reach your feet: right on time scores "
    "double, and a streak of them scores more. Coins show the way through.";

static const char OBSTACLES[] =
    "\n# Obstacles\n"
    "  |#######|  A wall. Slide to the lane that is open.\n"
    "  [_^___^_]  A small hurdle. Tap jump, and no more: a wire hangs behind it.\n"
    "  [^^__^^^]  A deep hurdle. Hold jump until you are over: ^^^ is the longest.\n"
    "  HA A A AH  A high fence. Jump early, and hold.\n"
    "  (v==vv==)  A bar. Hold duck until you are out: vvv is the longest, and the meter shows the "
    "duck running out.\n";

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
        const bool is_tempo_switch = mode == MODE_TRAINING && control == CONTROL_BOOST;
        if (mode == MODE_RUSH || is_tempo_switch || control < CONTROL_BANK ||
            control > CONTROL_FIRE) {
            actions[count] = CONTROLS[control];
            actions[count].help =
                is_tempo_switch ? "Switch the faster tempo on or off" : CONTROLS[control].help;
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
