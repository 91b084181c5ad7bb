#include "base/grid.h"

#include <stdlib.h>

#include "base/memory.h"

void grid_resize(Grid *grid, int32_t width, int32_t height) {
    const size_t count = (size_t)width * (size_t)height;
    if (grid->cells == NULL || width != grid->width || height != grid->height) {
        free(grid->cells);
        grid->cells = memory_new(count, sizeof(GridCell));
        grid->width = width;
        grid->height = height;
    }
    for (size_t i = 0; i < count; i++) {
        grid->cells[i] = (GridCell){' ', 0, {COLOUR_DEFAULT, COLOUR_DEFAULT, 0}};
    }
}

void grid_free(Grid *grid) {
    free(grid->cells);
    *grid = (Grid){0};
}
