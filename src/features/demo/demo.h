/* The agent plays, unattended, until a key is pressed. */
#ifndef FEATURES_DEMO_DEMO_H
#define FEATURES_DEMO_DEMO_H

#include "cli/command.h"
#include "sim/model/player.h"
#include "ui/app.h"

/* Zeroed, it goes through every level and mode for ever. */
typedef struct {
    const Template *level; /* only this one */
    Mode mode;             /* only this one, unless MODE_LEVEL */
    const Player *player;  /* else one is picked for each turn */
    int64_t limit_ms;
} DemoSpec;

void demo_show(App *app, const DemoSpec *spec);

extern const CliCommand DEMO_COMMAND;

#endif
