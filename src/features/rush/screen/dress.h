/* What Rush adds to the scene: its path and drifting palette, the drones and the shots. */
#ifndef FEATURES_RUSH_SCREEN_DRESS_H
#define FEATURES_RUSH_SCREEN_DRESS_H

#include "features/rush/rules/rush.h"
#include "view/scene.h"

/* What the scene points at. */
typedef struct {
    ScenePath path;
    Sprite sprites[4 * RAID_MOST_DRONES + 1];
    Feedback feedback[4];
} RushProps;

/* `run` is as shown, and so may be a moment ahead of `rush`. */
void rush_dress(Scene *scene, RushProps *props, const Rush *rush, const Run *run);

#endif
