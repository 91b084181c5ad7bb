#include "ui/prepare.h"

#include "ui/practice.h"
#include "ui/settings/settings.h"
#include "ui/widget/dialog.h"

static void choose_ghost(App *app) {
    static const char *const CHOICES[GHOST_CHOICE_COUNT] = {
        [GHOST_BEST] = "Your best, once you have one",
        [GHOST_LEADER] = "Leader of the board",
        [GHOST_PAR] = "Par, run by a simulated player",
        [GHOST_NONE] = "No ghost",
    };
    const int32_t chosen = dialog_choose(
        app, "Ghost", "A ghost pulls ahead when it has more points than you. Who do you race?",
        CHOICES, GHOST_CHOICE_COUNT, (int32_t)app->preferences.ghost);
    if (chosen >= 0) {
        const Preferences old = app->preferences;
        app->preferences.ghost = (GhostChoice)chosen;
        settings_save(app, &old);
    }
}

bool prepare_act(App *app, const Template *level, int32_t part, int32_t action) {
    if (action == PREPARE_GHOST) {
        choose_ghost(app);
    } else if (action == PREPARE_PRACTICE && level != NULL) {
        practice_show(app, level, part);
    }
    return action == PREPARE_GHOST || action == PREPARE_PRACTICE;
}
