/* The sky and the skyline of each environment. They stand still, and so cost nothing to show. */
#include "view/ascii/ascii.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum { TWINKLE_MS = 900 };

static int32_t sun_x(const Stage *stage) {
    return stage->width * 3 / 4;
}

static void draw_stars(Stage *stage, int32_t rows, int32_t cells_per_star) {
    const Scene *scene = stage->scene;
    const int32_t count = stage->width * rows * (2 + stage->sight->intensity) / 2 / cells_per_star;
    const int32_t bright = scene->is_motion_reduced || count == 0
                               ? -1
                               : scatter(scene->clock_ms / TWINKLE_MS, 0, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t y = scatter(i, 2, rows);
        const char *glyphs = i == bright ? "********" : "....'...";
        if (y < stage->camera->horizon) {
            stage_put(stage, scatter(i, 1, stage->width), y, glyphs[i % 8], stage->inks[INK_STAR]);
        }
    }
}

/* A disc of `rows`, filled in colour and hatched in monochrome, cut off at the horizon. */
static void draw_disc(Stage *stage, int32_t x, int32_t top, int32_t rows) {
    for (int32_t row = 0; row < rows && top + row < stage->camera->horizon; row++) {
        const float up = (2 * (float)row + 1 - (float)rows) / ((float)rows - 0.55F);
        const int32_t half = round_i32((float)rows * 1.05F * sqrtf(1 - up * up));
        const bool is_low = 2 * row >= rows;
        const char *glyphs = stage->is_painted ? " _" : ":=";
        stage_span(stage, x - half, x + half, top + row, glyphs[is_low],
                   stage->inks[is_low ? INK_SUN_LOW : INK_SUN]);
    }
}

static void draw_sun(Stage *stage, int32_t rows_up) {
    /* Behind a hill it sinks, rather than lose its top to the edge of the screen. */
    draw_disc(stage, sun_x(stage), max_i32(0, stage->camera->horizon - rows_up),
              camera_sky_rows(stage->camera) * 5 / 6);
}

/* One row of a shape: filled between two edge glyphs that stand against whatever is behind. */
static void draw_strip(Stage *stage, int32_t left, int32_t right, int32_t y, const char *edges,
                       int32_t ink) {
    stage_span(stage, left, right, y, ' ', stage->inks[ink]);
    if (!stage->is_painted || ink == INK_LAND) {
        stage_put(stage, left, y, edges[0], stage->inks[ink]);
        stage_put(stage, right, y, edges[1], stage->inks[ink]);
    }
}

static void draw_peak(Stage *stage, int32_t x, int32_t rows, int32_t ink) {
    for (int32_t row = 0; row < rows; row++) {
        const int32_t y = stage->camera->horizon - rows + row;
        const int32_t half = 2 * row;
        draw_strip(stage, x - half, x + half + 1, y, "/\\", ink);
        if (row > 0 && (ink == INK_LAND || !stage->is_painted)) {
            stage_put(stage, x - half + 1, y, '\'', stage->inks[ink]);
            stage_put(stage, x + half, y, '`', stage->inks[ink]);
        }
        if (ink == INK_LAND && rows > 3 && row > 0 && row <= rows / 3) {
            stage_pattern(stage, x - half + 1, x + half, y, row == rows / 3 ? "^" : ".", x,
                          stage->inks[INK_LAND_LIGHT]);
        } else if (ink == INK_LAND && row > 1) {
            stage_put(stage, x + row / 2 + (row % 2), y, '\\', stage->inks[ink]);
        }
    }
}

static void draw_conifer(Stage *stage, int32_t x, int32_t rows, int32_t ink) {
    for (int32_t row = 0; row < rows; row++) {
        const int32_t y = stage->camera->horizon - rows + row;
        const int32_t half = row - row / 3;
        draw_strip(stage, x - half, x + half, y, row == 0 ? "^^" : "/\\", ink);
        if (ink == INK_LAND && half > 0) {
            stage_pattern(stage, x - half + 1, x + half - 1, y, "^ ", x + row, stage->inks[ink]);
        }
    }
}

static void draw_mesa(Stage *stage, int32_t x, int32_t rows, int32_t ink) {
    const int32_t top_half = 1 + scatter(x, 3, camera_sky_rows(stage->camera));
    if (!stage->is_painted) {
        stage_span(stage, x - top_half + 1, x + top_half - 1, stage->camera->horizon - rows - 1,
                   '_', stage->inks[ink]);
    }
    for (int32_t row = 0; row < rows; row++) {
        const int32_t y = stage->camera->horizon - rows + row;
        const int32_t skirt = max_i32(0, row - (rows - 1) / 2);
        const int32_t half = top_half + 2 * skirt;
        draw_strip(stage, x - half, x + half, y, skirt > 0 ? "/\\" : "||", ink);
        if (ink == INK_LAND && row % 2 == 0) {
            stage_pattern(stage, x - half + 1, x + half - 1, y, "-- -  ", x + 2 * row,
                          stage->inks[ink]);
        }
    }
}

static void draw_tower(Stage *stage, int32_t x, int32_t rows, int32_t ink) {
    const int32_t half = 2 + scatter(x, 3, 1 + camera_sky_rows(stage->camera) / 4);
    const int32_t top = stage->camera->horizon - rows;
    if (!stage->is_painted) {
        stage_span(stage, x - half + 1, x + half - 1, top - 1, '_', stage->inks[ink]);
    }
    if (scatter(x, 4, 3) == 0) {
        stage_put(stage, x, top - 1, '|', stage->inks[INK_LAND_EDGE]);
    }
    for (int32_t y = top; y < stage->camera->horizon; y++) {
        draw_strip(stage, x - half, x + half, y, stage->is_painted ? "  " : "||", ink);
        for (int32_t at = x - half + 1; ink == INK_LAND && at < x + half; at += 2) {
            const int32_t light = scatter(at * 256 + y - top, 5, 5);
            stage_put(stage, at, y, "::.  "[light],
                      stage -> inks[light < 2 ? INK_LAND_LIGHT : ink]);
        }
    }
}

typedef void DrawShape(Stage *stage, int32_t x, int32_t rows, int32_t ink);

/* A row of shapes about `spacing` apart. They stay low in the middle, where obstacles appear, and
 * under the sun. */
static void draw_range(Stage *stage, DrawShape *draw_shape, int32_t spacing, int32_t rows,
                       int32_t ink) {
    const int32_t middle = stage->width / 2;
    spacing = max_i32(spacing, 3);
    for (int32_t i = -middle / spacing - 1; i <= middle / spacing + 1; i++) {
        const int32_t x = middle + i * spacing + scatter(i, ink, spacing * 2 / 3);
        float share = fminf(1, 0.2F + 1.2F * (float)abs(x - middle) / (float)(middle + 1));
        share *= 0.65F + 0.035F * (float)scatter(i, ink + 16, 11);
        share *= abs(x - sun_x(stage)) < camera_sky_rows(stage->camera) * 3 / 2 ? 0.55F : 1;
        const int32_t height = round_i32(share * (float)rows);
        if (height > 0 && (ink != INK_LAND || abs(x - middle) > stage->width / 7)) {
            draw_shape(stage, x, height, ink);
        }
    }
}

static void draw_ranges(Stage *stage, DrawShape *draw_shape, int32_t spacing, int32_t rows) {
    if (stage->is_painted) {
        draw_range(stage, draw_shape, spacing * 3 / 4, rows, INK_FAR_LAND);
    }
    draw_range(stage, draw_shape, spacing, rows, INK_LAND);
}

static void draw_coast(Stage *stage) {
    static const char LIGHTHOUSE[] = "   ^   \n"
                                     "= [*] =\n"
                                     "  |=|  \n"
                                     "  |=|  \n";
    static const char BOAT[] = "  |\\  \n"
                               " /|_\\ \n"
                               "\\____/\n";
    const int32_t rows = camera_sky_rows(stage->camera);
    const int32_t x = stage->width / 8;
    draw_peak(stage, x - rows, rows / 2, INK_FAR_LAND);
    for (int32_t row = 0; row <= rows / 6; row++) {
        draw_strip(stage, x - rows + 3 * row, x + rows - 3 * row, stage->camera->horizon - 1 - row,
                   "/\\", INK_LAND);
    }
    stage_art(stage, x, stage->camera->horizon - 2 - rows / 6, LIGHTHOUSE, false,
              stage->inks[INK_STAR]);
    stage_text(stage, stage->width * 5 / 16, stage->camera->horizon - rows + 1, "-v-",
               stage->inks[INK_STAR]);
    stage_text(stage, stage->width * 5 / 16 + 5, stage->camera->horizon - rows + 2, "-v-",
               stage->inks[INK_STAR]);
    stage_art(stage, stage->width * 15 / 16, stage->camera->horizon - 1, BOAT, false,
              stage->inks[INK_STAR]);
}

static void draw_space(Stage *stage) {
    const int32_t rows = camera_sky_rows(stage->camera) * 5 / 6;
    const int32_t x = sun_x(stage);
    const int32_t top = max_i32(0, stage->camera->horizon - rows - 1);
    draw_disc(stage, x, top, rows);
    const int32_t y = min_i32(top + rows / 2, stage->camera->horizon - 1);
    stage_span(stage, x - 2 * rows, x + 2 * rows, y, '=', stage->inks[INK_LAND_EDGE]);
    stage_span(stage, x - 2 * rows - 2, x - 2 * rows - 1, y, '-', stage->inks[INK_LAND_EDGE]);
    stage_span(stage, x + 2 * rows + 1, x + 2 * rows + 2, y, '-', stage->inks[INK_LAND_EDGE]);
    draw_disc(stage, stage->width / 6, top + 1, max_i32(1, rows / 3));
}

static void draw_skyline(Stage *stage) {
    const int32_t rows = camera_sky_rows(stage->camera);
    const Environment environment = stage->scene->look.environment;
    if (environment == ENVIRONMENT_SPACE) {
        draw_stars(stage, rows + rows / 2, 16);
        draw_space(stage);
        return;
    }
    draw_stars(stage, rows / 3, 18);
    draw_sun(stage, environment == ENVIRONMENT_COAST ? rows * 2 / 3 : rows * 5 / 6);
    if (environment == ENVIRONMENT_MOUNTAINS) {
        draw_ranges(stage, draw_peak, rows * 5 / 2, rows);
    } else if (environment == ENVIRONMENT_FOREST) {
        draw_ranges(stage, draw_conifer, rows, rows);
    } else if (environment == ENVIRONMENT_DESERT) {
        draw_ranges(stage, draw_mesa, rows * 4, rows * 3 / 4);
    } else if (environment == ENVIRONMENT_CITY) {
        draw_ranges(stage, draw_tower, 5 + rows / 2, rows);
    } else {
        draw_coast(stage);
    }
}

void sky_draw(Stage *stage) {
    for (int32_t y = 0; y < stage->camera->horizon; y++) {
        const int32_t below =
            (stage->camera->horizon - 1 - y) * SKY_BANDS / camera_sky_rows(stage->camera);
        const bool is_line = y == stage->camera->horizon - 1 && !stage->is_painted;
        stage_span(stage, 0, stage->width - 1, y, is_line ? '_' : ' ',
                   stage->inks[INK_SKY + max_i32(0, SKY_BANDS - 1 - below)]);
    }
    if (stage->scene->detail == DETAIL_FULL) {
        draw_skyline(stage);
    }
}
