#include "ui/play/mode_screen.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* Short enough to pass on to a friend. */
enum { FRESH_SEEDS = 1000000 };

/* NULL for a level, and for a number that is no Mode. */
static const ModeScreens *screens_of(Mode mode) {
    const ModeDescriptor *descriptor = mode_descriptor(mode);
    return descriptor != NULL ? descriptor->screens : NULL;
}

static bool check_has_screens(App *app, Mode mode) {
    if (screens_of(mode) == NULL) {
        app_notice(app, TONE_BAD, "this release has no mode number %d", (int)mode);
        return false;
    }
    return true;
}

void modes_enter(App *app, Mode mode) {
    if (check_has_screens(app, mode)) {
        screens_of(mode)->enter(app);
    }
}

PlayResult modes_play(App *app, Mode mode, PlaySpec spec) {
    if (!check_has_screens(app, mode)) {
        return (PlayResult){.end = PLAY_LEFT};
    }
    return screens_of(mode)->play(app, spec);
}

void modes_teach(App *app) {
    for (Mode mode = MODE_LEVEL + 1; mode < MODE_COUNT && !app->is_leaving; mode++) {
        if (screens_of(mode)->teach != NULL) {
            screens_of(mode)->teach(app);
        }
    }
}

static const ModeKey *find_key(Mode mode, Control control) {
    const ModeScreens *screens = screens_of(mode);
    for (int32_t i = 0; screens != NULL && i < screens->key_count; i++) {
        if (screens->keys[i].control == control) {
            return &screens->keys[i];
        }
    }
    return NULL;
}

ControlHelp modes_control_help(Control control) {
    ControlHelp help;
    text_copy(help.text, sizeof help.text, CONTROLS[control].help);
    for (Mode mode = MODE_LEVEL + 1; mode < MODE_COUNT; mode++) {
        const ModeKey *key = find_key(mode, control);
        if (key != NULL && key->help == NULL) {
            const size_t used = strlen(help.text);
            snprintf(help.text + used, sizeof help.text - used, " (%s)", MODES[mode]->title);
        }
    }
    return help;
}

ControlHelp modes_control_help_in(Mode mode, Control control) {
    const ModeKey *key = find_key(mode, control);
    ControlHelp help = {""};
    if (key != NULL && key->help != NULL) {
        text_copy(help.text, sizeof help.text, key->help);
    } else if (key != NULL || control < CONTROL_BANK || control > CONTROL_FIRE) {
        help = modes_control_help(control);
    }
    return help;
}

uint32_t modes_fresh_seed(App *app) {
    return (uint32_t)rng_below(&app->rng, FRESH_SEEDS);
}

Template modes_level(App *app, Mode mode) {
    Template level = template_default();
    snprintf(level.name, sizeof level.name, "%s", mode_descriptor(mode)->title);
    level.seed = app->options.has_seed ? app->options.seed : modes_fresh_seed(app);
    return level;
}

bool modes_open_course(App *app, PlaySpec *spec) {
    Error error;
    if (!mode_open(&spec->start, &spec->course, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return false;
    }
    if (screens_of(spec->start.mode)->guide != NULL) {
        spec->about = screens_of(spec->start.mode)->guide;
    }
    return true;
}
