#include "ui/guide.h"

#include "ui/play/mode_screen.h"
#include "ui/widget/pager.h"
#include "view/palette.h"

static const char LEVEL_ABOUT[] =
    "Reach the goal on the top line. Obstacles come on the beat. Press as a white strip meets the "
    "line at your feet: right on time scores double. If the strip has a tail, hold the key until "
    "the strip marked x meets the line. Coins show the way through.\n\n"
    "A hit costs a life, if the top line shows any. With none left you go back to the last "
    "checkpoint, or to the start. A win earns a star, good timing a second, and better timing in a "
    "whole run with no hit a third.";

static const struct {
    const char *sample;
    ObstacleKind kind;
    const char *text;
} OBSTACLES[] = {
    {"|#######|", OBSTACLE_WALL, "A wall. Slide to the lane that is open."},
    {"|##<=>##|", OBSTACLE_WALL, "A moving wall. It stops a beat before you must choose a lane."},
    {" \\/ \\/   ", OBSTACLE_WALL, "A cracked floor. It falls away, so keep out of that lane."},
    {"[m ^ mm ]", OBSTACLE_HURDLE,
     "A small hurdle. Tap jump. On some levels a wire hangs behind it."},
    {"[m ^^ mm]", OBSTACLE_HURDLE, "A deep hurdle. Hold jump until you are over; ^^^ is deeper."},
    {"HA A A AH", OBSTACLE_FENCE, "A high fence. Hold jump to get high enough."},
    {"(= v == )", OBSTACLE_BAR, "A bar. Tap duck."},
    {"(= vv ==)", OBSTACLE_BAR, "A tunnel. Hold duck until you are out; vvv is longer."},
};

static void write_obstacles(Buffer *text, PagerMark marks[COUNT_OF(OBSTACLES)]) {
    buffer_append(text, "\n# Obstacles\n");
    for (size_t i = 0; i < COUNT_OF(OBSTACLES); i++) {
        buffer_printf(text, "  %s  %s\n", OBSTACLES[i].sample, OBSTACLES[i].text);
        marks[i] = (PagerMark){OBSTACLES[i].sample, obstacle_style(OBSTACLES[i].kind)};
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
