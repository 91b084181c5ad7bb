#include "app/modes.h"

#include "features/endless/play.h"
#include "features/rush/screen/rush.h"
#include "features/training/play.h"

typedef struct {
    void (*enter)(App *app);
    PlayResult (*play)(App *app, PlaySpec spec);
} ModeScreens;

static const ModeScreens SCREENS[MODE_COUNT] = {
    [MODE_ENDLESS] = {endless_enter, endless_play},
    [MODE_TRAINING] = {training_enter, training_play},
    [MODE_RUSH] = {rush_enter, rush_play},
};

void modes_enter(App *app, Mode mode) {
    SCREENS[mode].enter(app);
}

PlayResult modes_play(App *app, Mode mode, PlaySpec spec) {
    return SCREENS[mode].play(app, spec);
}

void modes_teach(App *app) {
    training_teach(app);
}
