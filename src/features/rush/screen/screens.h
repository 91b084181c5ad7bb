/* The parts of Rush that its descriptor joins, and the screens before and after a run. */
#ifndef FEATURES_RUSH_SCREEN_SCREENS_H
#define FEATURES_RUSH_SCREEN_SCREENS_H

#include "cli/mode_command.h"
#include "features/rush/rush.h"
#include "features/rush/screen/progress.h"
#include "ui/play/mode_screen.h"
#include "ui/widget/still.h"

extern const ModeScreens RUSH_SCREENS;
extern const ModeCommands RUSH_COMMANDS;

enum { RUSH_RULES_BYTES = 1024 };
/* The rules in full, with the player's own keys, for the help. Returns `out`. */
const char *rush_rules_text(const App *app, char out[RUSH_RULES_BYTES]);

/* Explains the game, and lets the player change the choices in `progress`. False to go back. */
bool rush_lobby(App *app, RushProgress *progress, const Still *still);

typedef struct {
    Rush rush;
    Run run;
    bool is_ranked;
    int64_t best_before;
} RushOutcome;

/* True to play again. */
bool rush_results(App *app, const RushOutcome *outcome);

#endif
