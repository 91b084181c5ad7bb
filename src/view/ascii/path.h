/* How each of the curves bends and rolls. */
#ifndef VIEW_ASCII_PATH_H
#define VIEW_ASCII_PATH_H

#include "view/scene.h"

void path_ahead(ScenePath *path, Curve curve, int64_t at);

#endif
