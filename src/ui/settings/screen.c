/* The settings screen. Each change takes effect, and is saved, at once. */
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/calibration.h"
#include "ui/hidden_lag.h"
#include "ui/play/mode_screen.h"
#include "ui/screen.h"
#include "ui/settings/bindings.h"
#include "ui/settings/options.h"
#include "ui/settings/settings.h"
#include "ui/sound.h"
#include "ui/tap_along.h"
#include "ui/widget/dialog.h"
#include "ui/widget/list.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/theme.h"

/* The rows that follow the settings. */
enum {
    ROW_KEYBOARD = SETTING_COUNT,
    ROW_FIRST_CONTROL,
    ROW_DEFAULTS = ROW_FIRST_CONTROL + CONTROL_COUNT,
    ROW_COUNT
};
enum { DO_CHANGE, DO_LESS, DO_MORE, DO_ADD, DO_RESET, DO_BACK };
enum { LABEL_COLUMNS = 17, LIST_COLUMNS = 44, LEAST_PREVIEW_COLUMNS = 30, HELP_ROWS = 2 };

static const KeyAction KEYS[] = {
    {DO_CHANGE, "Enter Space", "change", "Change the setting, or give the control a new key"},
    {DO_LESS, "Left h -", NULL, "The value before"},
    {DO_MORE, "Right l + =", NULL, "The value after"},
    {DO_ADD, "a", "add a key", "Give the control one more key"},
    {DO_RESET, "d Delete Backspace", "default", "Put this row back to its default"},
    {DO_BACK, "Escape q", "back", "Go back; changes are saved as you make them"},
};

typedef struct {
    List list;
    Still still;
} View;

static bool is_control(int32_t row) {
    return row >= ROW_FIRST_CONTROL && row < ROW_DEFAULTS;
}

static void write_setting(const Preferences *preferences, Setting setting, Buffer *out) {
    const int32_t value = setting_get(preferences, setting);
    buffer_append_column(out, SETTINGS[setting].label, LABEL_COLUMNS);
    if (SETTINGS[setting].kind == SETTING_IS_CHOICE) {
        const bool is_own = setting == SETTING_COLOURS && value == COLOURS_LEVEL;
        buffer_printf(out, "< %s >",
                      is_own ? "each level's own" : setting_choice_name(setting, value));
    } else if (setting == SETTING_AUDIO_OFFSET || setting == SETTING_LAG) {
        buffer_printf(out, "< %d ms >", (int)value);
    } else if (setting == SETTING_FPS) {
        buffer_printf(out, "< %d a second >", (int)value);
    } else if (value == 0 || SETTINGS[setting].kind == SETTING_IS_FLAG) {
        buffer_printf(out, "< %s >", value == 0 ? "off" : "on");
    } else {
        buffer_printf(out, "< %d%% >", (int)value);
    }
}

static void write_keyboard(const App *app, Buffer *out) {
    const KeyTiming timing = app_timing(app);
    buffer_append_column(out, "Recalibrate", LABEL_COLUMNS);
    if (timing.mode != KEYS_REPEAT) {
        buffer_append(out, timing.mode == KEYS_EXACT ? "exact: no need" : "press to toggle");
    } else if (timing.known) {
        buffer_printf(out, "repeats after %d ms", (int)timing.delay_ms);
    } else {
        buffer_append(out, "not measured yet");
    }
}

static void write_control(const Preferences *preferences, Control control, Buffer *out) {
    char label[LABEL_COLUMNS];
    snprintf(label, sizeof label, "Key: %s", CONTROLS[control].hint);
    buffer_append_column(out, label, LABEL_COLUMNS);
    const Binding binding = binding_of(preferences, control);
    for (int32_t i = 0; i < binding.count; i++) {
        buffer_printf(out, "%s ", keys_first_name(key_name(binding.keys[i]).text).text);
    }
}

static void write_row(const App *app, int32_t row, Buffer *out) {
    buffer_clear(out);
    if (row < SETTING_COUNT) {
        write_setting(&app->preferences, (Setting)row, out);
    } else if (is_control(row)) {
        write_control(&app->preferences, (Control)(row - ROW_FIRST_CONTROL), out);
    } else if (row == ROW_KEYBOARD) {
        write_keyboard(app, out);
    } else {
        buffer_append(out, "Restore all defaults");
    }
}

static const char *help_for(int32_t row, ControlHelp *room) {
    if (row < SETTING_COUNT) {
        return SETTINGS[row].help;
    }
    if (is_control(row)) {
        *room = modes_control_help((Control)(row - ROW_FIRST_CONTROL));
        return room->text;
    }
    return row == ROW_KEYBOARD ? "Times your key repeat again, for when holds feel wrong."
                               : "Puts every setting and key back as it was at first.";
}

/* Both pictures, one above the other, with the chosen one marked. */
static void draw_pictures(const App *app, Grid *grid, Rect rect, const Still *still) {
    Scene scene = still_scene(app, still);
    for (Picture picture = 0; picture < PICTURE_COUNT; picture++) {
        const Rect half = {rect.x, rect.y + (int32_t)picture * (rect.height / 2), rect.width,
                           rect.height / 2};
        const bool is_chosen = picture == app->preferences.picture;
        scene.picture = picture;
        if (picture == PICTURE_ASCII || (app_can_show_fine(app) && scene_is_fine(&scene))) {
            scene_draw(grid, half, &scene);
        } else {
            draw_text_centred(grid, half.x, half.y + half.height / 2, half.width, THEME_QUIET,
                              "cannot be shown here");
        }
        draw_textf(grid, half.x, half.y, is_chosen ? THEME_SELECTED : THEME_PLAIN, " %s ",
                   PICTURE_NAMES[picture]);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    const Rect room = {1, body.y + 1, body.width - 2, body.height - HELP_ROWS - 2};
    const bool has_preview = room.width >= LIST_COLUMNS + LEAST_PREVIEW_COLUMNS;
    const Rect rows = {room.x, room.y, has_preview ? LIST_COLUMNS - 2 : room.width, room.height};
    const int32_t shown = list_place(&view->list, rows);
    Buffer text = {0};
    for (int32_t row = view->list.top; row < view->list.top + shown; row++) {
        write_row(screen->app, row, &text);
        list_draw_item(grid, &view->list, row, THEME_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, &view->list);
    if (has_preview && view->list.selected == SETTING_PICTURE) {
        const Rect rect = {room.x + LIST_COLUMNS, body.y, room.width - LIST_COLUMNS, body.height};
        draw_pictures(screen->app, grid, rect, &view->still);
    } else if (has_preview) {
        const int32_t width = room.width - LIST_COLUMNS;
        still_draw(screen->app, grid,
                   (Rect){room.x + LIST_COLUMNS, room.y, width,
                          min_i32(room.height, max_i32(ROW_COUNT, width / 3))},
                   &view->still);
    }
    draw_text_wrapped(grid, (Rect){room.x + 2, room.y + shown + 1, rows.width - 2, HELP_ROWS},
                      ALIGN_LEFT, THEME_QUIET, help_for(view->list.selected, &(ControlHelp){""}));
}

enum { BOX_WIDTH = 36, BOX_HEIGHT = 5 };

typedef struct {
    Control control;
    Key key;
} Capture;

static void draw_capture(Screen *screen, Grid *grid, Rect body) {
    const Capture *capture = screen->self;
    const Rect box = rect_centred(body, BOX_WIDTH, BOX_HEIGHT);
    const Rect inside = draw_box(grid, box, THEME_ACCENT, THEME_TITLE, NULL);
    char text[BOX_WIDTH];
    snprintf(text, sizeof text, "Press the key for %s", CONTROLS[capture->control].hint);
    draw_text_centred(grid, inside.x, inside.y + 1, inside.width, THEME_TITLE, text);
}

static bool use_capture_event(Screen *screen, const Event *event) {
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

/* Asks for a key by having it pressed. Esc cancels, except for the pause control. */
static bool capture_key(App *app, Control control, Key *key) {
    static const ScreenOps OPS = {.draw = draw_capture, .event = use_capture_event};
    static const KeyAction CAPTURE_KEYS[] = {{0, "Escape", "cancel", NULL}};
    Capture capture = {.control = control};
    Screen screen = {.ops = &OPS,
                     .self = &capture,
                     .keys = control == CONTROL_PAUSE ? (KeyTable){0} : KEY_TABLE(CAPTURE_KEYS),
                     .is_overlay = true,
                     .has_no_help = true};
    screen_run(app, &screen);
    *key = capture.key;
    return key->code != KEY_NONE;
}

static void change_control(App *app, Control control, int32_t action) {
    const Preferences defaults = preferences_default();
    Binding binding = {0};
    Error error;
    bool ok = true;
    Key key;
    if (action == DO_RESET) {
        binding = binding_of(&defaults, control);
    } else if ((action == DO_CHANGE || action == DO_ADD) && capture_key(app, control, &key)) {
        if (action == DO_ADD) {
            binding = binding_of(&app->preferences, control);
        }
        ok = binding_add(&binding, key, &error);
    } else {
        return;
    }
    Preferences wanted = app->preferences;
    binding_store(&wanted, control, &binding);
    const Control rival = bindings_rival(&wanted, control, &key);
    if (!ok || !bindings_assign(&app->preferences, control, &binding, &error)) {
        app_notice(app, TONE_WARNING, "Not changed: %s.", error.message);
    } else if (rival != CONTROL_COUNT) {
        app_notice(app, TONE_PLAIN, "%s is no longer a key for %s.",
                   keys_first_name(key_name(key).text).text, CONTROLS[rival].hint);
    }
}

static void change_setting(Preferences *preferences, Setting setting, int32_t action) {
    const Preferences defaults = preferences_default();
    const SettingInfo *info = &SETTINGS[setting];
    if (action == DO_RESET) {
        setting_set(preferences, setting, setting_get(&defaults, setting));
    } else if (action == DO_CHANGE && setting_get(preferences, setting) == info->most) {
        setting_set(preferences, setting, setting == SETTING_FPS ? defaults.fps / 2 : info->least);
    } else if (action != DO_ADD) {
        setting_step(preferences, setting, action == DO_LESS ? -1 : 1);
    }
}

/* Nothing on the screen moves with the beat, or the player would tap to that. */
static void give_heard_beat(App *app, Grid *grid, Rect room, int64_t elapsed_ms) {
    draw_text_centred(grid, room.x, room.y + room.height / 2, room.width, THEME_TITLE,
                      "Listen, and tap");
    sound_keep_beat(app, elapsed_ms, TAP_ALONG_BEAT_MS);
}

static void measure_audio_offset(App *app) {
    static const TapAlong TAP_ALONG = {
        "Audio offset", "Tap Space on every beat of the bass drum, until the bar is full.",
        give_heard_beat};
    const SettingInfo *info = &SETTINGS[SETTING_AUDIO_OFFSET];
    if (!sound_can_play_music(app)) {
        app_notice(app, TONE_WARNING, "That needs music, and there is none to hear here.");
        return;
    }
    int32_t late_ms;
    const bool is_measured = tap_along_run(app, &TAP_ALONG, &late_ms);
    sound_stop(app);
    if (is_measured) {
        app->preferences.audio_offset_ms = clamp_i32(late_ms, info->least, info->most);
        char text[96];
        snprintf(text, sizeof text, "You tapped %d ms %s, and sound now allows for that.",
                 abs((int)late_ms), late_ms < 0 ? "early" : "late");
        dialog_tell(app, "Measured", text);
    }
}

static void restore_defaults(App *app) {
    static const char *const CHOICES[] = {"Keep my settings", "Restore the defaults"};
    if (dialog_choose(app, "Restore all defaults?", NULL, CHOICES, 2, 0) == 1) {
        app->preferences = preferences_default();
    }
}

static void act(Screen *screen, int32_t action) {
    App *app = screen->app;
    const int32_t row = ((const View *)screen->self)->list.selected;
    const Preferences old = app->preferences;
    if (action == DO_BACK) {
        screen->is_done = true;
    } else if (action == DO_CHANGE && row == SETTING_AUDIO_OFFSET) {
        measure_audio_offset(app);
    } else if (action == DO_CHANGE && row == SETTING_LAG) {
        hidden_lag_measure(app);
    } else if (row < SETTING_COUNT) {
        change_setting(&app->preferences, (Setting)row, action);
    } else if (is_control(row)) {
        change_control(app, (Control)(row - ROW_FIRST_CONTROL), action);
    } else if (action == DO_CHANGE && row == ROW_KEYBOARD) {
        calibration_run(app);
    } else if (action == DO_CHANGE) {
        restore_defaults(app);
    }
    settings_save(app, &old);
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    if (list_clicked(&view->list, event)) {
        act(screen, DO_CHANGE);
        return true;
    }
    return list_event(&view->list, event);
}

void settings_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    View view = {.list.count = ROW_COUNT};
    const Template level = template_default();
    still_take(&view.still, &level);
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "Settings",
        .about = app->options.hosting != NULL
                     ? NULL
                     : "These are also in a file that you can edit: `tempolane profile settings` "
                       "names it and checks it.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true,
    };
    screen_run(app, &screen);
}
