#include "base/grid.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

enum { CUBE_FIRST = 16, GREYS_FIRST = 232, GREY_COUNT = 24 };

static const int32_t CUBE_LEVELS[] = {0, 95, 135, 175, 215, 255};

int32_t colour_to_rgb(int32_t colour) {
    static const int32_t FIRST[CUBE_FIRST] = {
        0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xE5E5E5,
        0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
    if (colour >= COLOUR_RGB) {
        return colour - COLOUR_RGB;
    }
    if (colour >= GREYS_FIRST) {
        return (8 + 10 * (colour - GREYS_FIRST)) * 0x010101;
    }
    if (colour < CUBE_FIRST) {
        return FIRST[colour];
    }
    const uint32_t cube = (uint32_t)(colour - CUBE_FIRST);
    return CUBE_LEVELS[cube / 36] << 16 | CUBE_LEVELS[cube / 6 % 6] << 8 | CUBE_LEVELS[cube % 6];
}

int32_t colour_to_index(int32_t colour) {
    if (colour < COLOUR_RGB) {
        return colour;
    }
    const int32_t channels[] = {colour >> 16 & 0xFF, colour >> 8 & 0xFF, colour & 0xFF};
    const int32_t mean = (channels[0] + channels[1] + channels[2]) / 3;
    const int32_t grey = clamp_i32((mean - 3) / 10, 0, GREY_COUNT - 1);
    int32_t cube = 0;
    int32_t cube_error = 0;
    int32_t grey_error = 0;
    for (size_t i = 0; i < COUNT_OF(channels); i++) {
        const int32_t step = channels[i] < 48 ? 0 : max_i32(1, (channels[i] - 35) / 40);
        cube = cube * 6 + step;
        cube_error += abs(channels[i] - CUBE_LEVELS[step]);
        grey_error += abs(channels[i] - (8 + 10 * grey));
    }
    return grey_error < cube_error ? GREYS_FIRST + grey : CUBE_FIRST + cube;
}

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
