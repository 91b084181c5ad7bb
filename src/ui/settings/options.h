/* The settings other than keys. One table gives their fields in the file and their rows on the
 * screen; each is a whole number from `least` to `most`. */
#ifndef UI_SETTINGS_OPTIONS_H
#define UI_SETTINGS_OPTIONS_H

#include "ui/preferences.h"

typedef enum {
    SETTING_COLOURS,
    SETTING_FPS,
    SETTING_MOTION,
    SETTING_MUSIC,
    SETTING_EFFECTS,
    SETTING_CUES,
    SETTING_PICTURE,
    SETTING_AUDIO_OFFSET,
    SETTING_LAG,
    SETTING_GHOST,
    SETTING_PREDICTIONS,
    SETTING_WATCHERS,
    SETTING_COUNT
} Setting;

typedef enum { SETTING_IS_CHOICE, SETTING_IS_FLAG, SETTING_IS_NUMBER } SettingKind;

typedef struct {
    const char *field;
    const char *label;
    const char *help;
    SettingKind kind;
    int32_t least;
    int32_t most;
} SettingInfo;

extern const SettingInfo SETTINGS[SETTING_COUNT];

/* The values of SETTING_COLOURS: each level's own, none, and then the palettes. */
enum { COLOURS_LEVEL, COLOURS_NONE, COLOURS_FIRST_PALETTE };
enum { COLOURS_COUNT = COLOURS_FIRST_PALETTE + PALETTE_COUNT };
/* For a setting that is a choice. None has more values than SETTING_COLOURS. */
const char *setting_choice_name(Setting setting, int32_t value);

int32_t setting_get(const Preferences *preferences, Setting setting);
void setting_set(Preferences *preferences, Setting setting, int32_t value);
/* To the next value above or below. Choices and flags go round; numbers stop at their ends. */
void setting_step(Preferences *preferences, Setting setting, int32_t direction);

#endif
