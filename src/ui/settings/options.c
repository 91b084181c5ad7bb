#include "ui/settings/options.h"

#include "base/number.h"
#include "game/level/field.h"
#include "ui/lag.h"

enum { NUMBER_STEP = 10 };

const SettingInfo SETTINGS[SETTING_COUNT] = {
    {"colours", "Colours", "Each level's own colours, none, or one palette for every level.",
     SETTING_IS_CHOICE, 0, COLOURS_COUNT - 1},
    {"fps", "Frame cap", "Fewer frames use less CPU and bandwidth. The rules stay the same.",
     SETTING_IS_NUMBER, FPS_LEAST, FPS_MOST},
    {"reduced_motion", "Reduced motion", "Calms the camera, the scenery and the effects.",
     SETTING_IS_FLAG, 0, 1},
    {"music_volume", "Music", "How loud the music is.", SETTING_IS_NUMBER, 0, 100},
    {"effects_volume", "Effects", "How loud jumps, coins and hits are.", SETTING_IS_NUMBER, 0, 100},
    {"cues", "Cues", "Strips on the road that show when to press and when to let go.",
     SETTING_IS_FLAG, 0, 1},
    {"picture", "Picture",
     "Fine needs UTF-8 and 256 colours. On a slow line it gives way to ASCII.", SETTING_IS_CHOICE,
     0, PICTURE_COUNT - 1},
    {"audio_offset_ms", "Audio offset",
     "Plays sound earlier, for headphones that are late. Enter measures it.", SETTING_IS_NUMBER,
     -200, 560},
    {"lag_ms", "Lag", "The round trip, where tmux, screen or mosh hides it. Enter measures it.",
     SETTING_IS_NUMBER, 0, LAG_MOST_MS},
    {"ghost", "Ghost", "Race your best run, the board's leader or a simulated player's par.",
     SETTING_IS_CHOICE, 0, GHOST_CHOICE_COUNT - 1},
    {"predictions", "Show difficulty", "Says how many tries a level is likely to take.",
     SETTING_IS_FLAG, 0, 1},
    {"watchers", "Watchers", "Lets other players here watch your runs as they happen.",
     SETTING_IS_FLAG, 0, 1},
};

const char *setting_choice_name(Setting setting, int32_t value) {
    static const char *const GHOSTS[GHOST_CHOICE_COUNT] = {"best", "leader", "par", "none"};
    if (setting == SETTING_GHOST) {
        return GHOSTS[value];
    }
    if (setting == SETTING_PICTURE) {
        return PICTURE_NAMES[value];
    }
    if (value >= COLOURS_FIRST_PALETTE) {
        return FIELDS[FIELD_PALETTE].names[value - COLOURS_FIRST_PALETTE];
    }
    return value == COLOURS_LEVEL ? "level" : "none";
}

static int32_t get_colours(const Preferences *preferences) {
    if (preferences->is_monochrome) {
        return COLOURS_NONE;
    }
    const bool is_own = preferences->palette == PALETTE_COUNT;
    return is_own ? COLOURS_LEVEL : COLOURS_FIRST_PALETTE + (int32_t)preferences->palette;
}

int32_t setting_get(const Preferences *preferences, Setting setting) {
    const int32_t values[SETTING_COUNT] = {
        [SETTING_COLOURS] = get_colours(preferences),
        [SETTING_FPS] = preferences->fps,
        [SETTING_MOTION] = preferences->is_motion_reduced,
        [SETTING_MUSIC] = preferences->music_percent,
        [SETTING_AUDIO_OFFSET] = preferences->audio_offset_ms,
        [SETTING_LAG] = preferences->lag_ms,
        [SETTING_EFFECTS] = preferences->effects_percent,
        [SETTING_GHOST] = (int32_t)preferences->ghost,
        [SETTING_PREDICTIONS] = !preferences->hides_predictions,
        [SETTING_WATCHERS] = !preferences->hides_runs,
        [SETTING_CUES] = !preferences->hides_cues,
        [SETTING_PICTURE] = (int32_t)preferences->picture,
    };
    return values[setting];
}

void setting_set(Preferences *preferences, Setting setting, int32_t value) {
    switch (setting) {
    case SETTING_COLOURS:
        preferences->is_monochrome = value == COLOURS_NONE;
        preferences->palette = value < COLOURS_FIRST_PALETTE
                                   ? PALETTE_COUNT
                                   : (Palette)(value - COLOURS_FIRST_PALETTE);
        break;
    case SETTING_FPS:
        preferences->fps = value;
        break;
    case SETTING_MOTION:
        preferences->is_motion_reduced = value != 0;
        break;
    case SETTING_GHOST:
        preferences->ghost = (GhostChoice)value;
        break;
    case SETTING_PREDICTIONS:
        preferences->hides_predictions = value == 0;
        break;
    case SETTING_WATCHERS:
        preferences->hides_runs = value == 0;
        break;
    case SETTING_CUES:
        preferences->hides_cues = value == 0;
        break;
    case SETTING_PICTURE:
        preferences->picture = (Picture)value;
        break;
    case SETTING_AUDIO_OFFSET:
        preferences->audio_offset_ms = value;
        break;
    case SETTING_LAG:
        preferences->lag_ms = value;
        break;
    case SETTING_MUSIC:
        preferences->music_percent = value;
        break;
    default:
        preferences->effects_percent = value;
        break;
    }
}

static int32_t step_fps(int32_t fps, int32_t direction) {
    static const int32_t RATES[] = {10, 15, 20, 30, 45, 60, 90, 120, FPS_MOST};
    const int32_t count = (int32_t)COUNT_OF(RATES);
    for (int32_t i = 0; i < count; i++) {
        const int32_t rate = RATES[direction > 0 ? i : count - 1 - i];
        if ((rate - fps) * direction > 0) {
            return rate;
        }
    }
    return fps;
}

void setting_step(Preferences *preferences, Setting setting, int32_t direction) {
    const SettingInfo *info = &SETTINGS[setting];
    int32_t value = setting_get(preferences, setting);
    if (setting == SETTING_FPS) {
        value = step_fps(value, direction);
    } else if (info->kind == SETTING_IS_NUMBER) {
        value = clamp_i32(value + direction * NUMBER_STEP, info->least, info->most);
    } else {
        value = (value + direction + info->most + 1) % (info->most + 1);
    }
    setting_set(preferences, setting, value);
}
