#include "ui/guide.h"

#include "ui/play/mode_screen.h"
#include "ui/widget/pager.h"
#include "view/ascii/ink.h"

static const char LEVEL_ABOUT[] =
    "Reach the goal on the top line without a hit. Obstacles come on the beat, in a pattern that "
    "repeats. Press as the small arrows on the road reach your feet: right on time scores double. "
    "Coins show the way through.";

static const struct {
    const char *sample;
    Ink ink;
    const char *text;
} OBSTACLES[] = {
    {"|#######|", INK_WALL, "A wall. Slide to the lane that is open."},
    {"[_^___^_]", INK_HURDLE, "A small hurdle. Only tap jump: a wire hangs behind it."},
    {"[^^___^^]", INK_HURDLE, "A deep hurdle. Hold jump until you are over; ^^^ is deeper."},
    {"HA A A AH", INK_FENCE, "A high fence. Jump early, and hold."},
    {"(=v===v=)", INK_BAR, "A bar. Tap duck."},
    {"(vv===vv)", INK_BAR, "A tunnel. Hold duck until you are out; vvv is longer."},
};

static void write_obstacles(Buffer *text, PagerMark marks[COUNT_OF(OBSTACLES)]) {
    buffer_append(text, "\n# Obstacles\n");
    for (size_t i = 0; i < COUNT_OF(OBSTACLES); i++) {
        buffer_printf(text, "  %s  %s\n", OBSTACLES[i].sample, OBSTACLES[i].text);
        marks[i] = (PagerMark){OBSTACLES[i].sample, ink_of_sign(OBSTACLES[i].ink)};
    }
}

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
    ControlHelp helps[CONTROL_COUNT];
    int32_t count = 0;
    for (Control control = 0; control < CONTROL_COUNT; control++) {
        helps[control] = modes_control_help_in(mode, control);
        if (helps[control].text[0] != '\0') {
            actions[count] = CONTROLS[control];
            actions[count].help = helps[control].text;
            actions[count++].keys = app->preferences.keys[control];
        }
    }
    Buffer text = {0};
    buffer_printf(&text, "%s\n\n# Keys\n", about != NULL ? about : LEVEL_ABOUT);
    keys_write_help((KeyTable){actions, count}, &text);
    PagerMark marks[COUNT_OF(OBSTACLES)];
    write_obstacles(&text, marks);
    write_holds(app, &text);
    pager_show_marked(app, "How to play", buffer_text(&text), marks, COUNT_OF(marks));
    buffer_free(&text);
}
