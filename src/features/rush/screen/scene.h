/* What Rush adds to the scene: its path and drifting palette, the drones and the shots. */
#ifndef FEATURES_RUSH_SCREEN_SCENE_H
#define FEATURES_RUSH_SCREEN_SCENE_H

#include "features/rush/rules/rush.h"
#include "view/scene.h"
#include <stdint.h>

/* What the scene points at. */
typedef struct {
    ScenePath path;
    Sprite sprites[5 * RAID_MOST_DRONES + 1];
    Feedback feedback[4];
} RushSceneParts;

/* `run` is as shown, and so may be a moment ahead of `rush`. */
void rush_scene_adjust(Scene *scene, RushSceneParts *parts, const Rush *rush, const Run *run);

enum { RUSH_PIECE_BEATS = 24 };

/* The bends and hills of the track, as cubic Bezier pieces that join smoothly. They affect only
 * the picture. */
void rush_path_ahead(ScenePath *path, uint32_t seed, int64_t at);

#endif
