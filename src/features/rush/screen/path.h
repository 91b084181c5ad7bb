/* The bends and hills of Rush's track: cubic Bezier pieces, joined without a kink. Decoration. */
#ifndef FEATURES_RUSH_SCREEN_PATH_H
#define FEATURES_RUSH_SCREEN_PATH_H

#include <stdint.h>

#include "view/scene.h"

enum { RUSH_PIECE_BEATS = 24 };

void rush_path_ahead(ScenePath *path, uint32_t seed, int64_t at);

#endif
