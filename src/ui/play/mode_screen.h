/* How a mode appears on the screen, and what the screens of the modes share. */
#ifndef UI_PLAY_MODE_SCREEN_H
#define UI_PLAY_MODE_SCREEN_H

#include "ui/play/play.h"

/* One of the controls that only modes use: bank, boost or fire. */
typedef struct {
    Control control;
    const char *help; /* NULL if it does here what its name says */
} ModeKey;

struct ModeScreens {
    const char *menu_key;
    const char *menu_help;
    const char *guide; /* how to play it; NULL if `play` sets PlaySpec.about itself */
    const ModeKey *keys;
    int32_t key_count;
    void (*enter)(App *app);
    PlayResult (*play)(App *app, PlaySpec spec);
    void (*teach)(App *app); /* a new player's first lesson; may be NULL */
};

/* From the menu or `play --mode`: runs, results and all, until the player goes back. */
void modes_enter(App *app, Mode mode);
/* One run on the play screen, with no results. The mode completes `spec`. With `replay` set it
 * shows that, with `agent` set the agent plays, and otherwise the person does. */
PlayResult modes_play(App *app, Mode mode, PlaySpec spec);
/* Gives a new player the lessons that the modes offer. */
void modes_teach(App *app);

typedef struct {
    char text[128];
} ControlHelp;

/* The control's line of help. One that only modes use is followed by their titles. */
ControlHelp modes_control_help(Control control);
/* The same while playing `mode`; empty if the control does nothing there. */
ControlHelp modes_control_help_in(Mode mode, Control control);

/* A mode's stand-in for a level: its title, and the seed of --seed or else a fresh one. It owns
 * nothing. */
Template modes_level(App *app, Mode mode);

uint32_t modes_fresh_seed(App *app);

/* Opens `spec->course` from `spec->start` and gives `spec` the mode's guide, or tells the player
 * why not. */
bool modes_open_course(App *app, PlaySpec *spec);

#endif
