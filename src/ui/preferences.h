/* What a player can set, as the screens use it. */
#ifndef UI_PREFERENCES_H
#define UI_PREFERENCES_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/template.h"
#include "ui/keys.h"
#include "view/scene.h"

/* The first ones are the GameKey of the same value. */
typedef enum {
    CONTROL_LEFT,
    CONTROL_RIGHT,
    CONTROL_JUMP,
    CONTROL_DUCK,
    CONTROL_BANK,
    CONTROL_BOOST,
    CONTROL_FIRE,
    CONTROL_PAUSE,
    CONTROL_RESTART,
    CONTROL_COUNT
} Control;

/* The keys of play, with their default bindings. Each `hint` is the control's name in settings. */
extern const KeyAction CONTROLS[CONTROL_COUNT];

typedef enum { GHOST_BEST, GHOST_LEADER, GHOST_PAR, GHOST_NONE, GHOST_CHOICE_COUNT } GhostChoice;

enum { FPS_LEAST = 1, FPS_MOST = 240, BINDING_BYTES = 160 };

typedef struct {
    char keys[CONTROL_COUNT][BINDING_BYTES]; /* as in KeyAction */
    bool is_monochrome;
    Palette palette; /* for every level; PALETTE_COUNT leaves each its own */
    bool is_motion_reduced;
    bool hides_cues;
    bool hides_runs;        /* from others who would watch them live */
    bool hides_predictions; /* of how hard a level is, outside the editor */
    GhostChoice ghost;
    Picture picture;
    RunnerStyle runner;
    TrailStyle trail;
    int32_t fps;
    int32_t music_percent;
    int32_t effects_percent;
    int32_t audio_offset_ms; /* how late sound reaches the player, and so how early it is played */
    int32_t lag_ms;          /* the round trip, for a link on which it cannot be measured */
} Preferences;

Preferences preferences_default(void);

/* How a level looks to this player. */
Look preferences_look(const Preferences *preferences, Look own);

/* CONTROL_COUNT if the key is bound to none. Case and the keyboard's layout do not matter. */
Control preferences_control(const Preferences *preferences, const KeyEvent *event);
/* The first key of a control, for a prompt. */
KeyName preferences_key_name(const Preferences *preferences, Control control);

#endif
