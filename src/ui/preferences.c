#include "ui/preferences.h"

#include "base/text.h"

const KeyAction CONTROLS[CONTROL_COUNT] = {
    {CONTROL_LEFT, "Left a h", "left", "Slide one lane left"},
    {CONTROL_RIGHT, "Right d l", "right", "Slide one lane right"},
    {CONTROL_JUMP, "Up Space w k", "jump", "Jump; hold to go higher and further"},
    {CONTROL_DUCK, "Down s j", "duck", "Duck while held; in the air, dive"},
    {CONTROL_BANK, "b z", "bank", "Bank your points"},
    {CONTROL_BOOST, "e x", "boost", "Boost"},
    {CONTROL_FIRE, "f c", "fire", "Fire"},
    {CONTROL_PAUSE, "p Escape q", "pause", "Pause, restart or give up"},
    {CONTROL_RESTART, "r", "restart", "Start again"},
};

Preferences preferences_default(void) {
    Preferences preferences = {
        .palette = PALETTE_COUNT, .fps = 60, .music_percent = 50, .effects_percent = 70};
    for (int32_t i = 0; i < CONTROL_COUNT; i++) {
        text_copy(preferences.keys[i], BINDING_BYTES, CONTROLS[i].keys);
    }
    return preferences;
}

Look preferences_look(const Preferences *preferences, Look own) {
    own.palette = preferences->palette < PALETTE_COUNT ? preferences->palette : own.palette;
    return own;
}

Control preferences_control(const Preferences *preferences, const KeyEvent *event) {
    for (KeyMatch match = MATCH_EXACT; match < MATCH_COUNT; match++) {
        for (Control control = 0; control < CONTROL_COUNT; control++) {
            if (keys_match(preferences->keys[control], event, match)) {
                return control;
            }
        }
    }
    return CONTROL_COUNT;
}

KeyName preferences_key_name(const Preferences *preferences, Control control) {
    return keys_first_name(preferences->keys[control]);
}
