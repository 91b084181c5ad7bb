/* The sky, the skyline, the ground and what stands beside the road. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "view/fine/fine.h"

enum { TWINKLE_MS = 900, MIDDLE_DOT = 0xB7, SMALL_SQUARE = 0x25AA, THIN_LINE = 0x2500 };

static int32_t sky_colour(const Canvas *canvas, int32_t dot) {
    const int32_t *sky = canvas->sight->colours.sky;
    const int32_t last = (SKY_BANDS - 1) * 256;
    const int32_t below = 2 * canvas->camera->horizon - 1 - dot;
    const int32_t place =
        clamp_i32(last - below * last / (2 * camera_sky_rows(canvas->camera) - 1), 0, last - 1);
    return canvas_mix(canvas, sky[place / 256], sky[place / 256 + 1], place % 256);
}

static void draw_stars(const Canvas *canvas, int32_t rows, int32_t cells_per_star) {
    const Scene *scene = canvas->scene;
    const int32_t count =
        canvas->width * rows * (2 + canvas->sight->intensity) / 2 / cells_per_star;
    const int32_t bright =
        scene->is_motion_reduced ? -1 : scatter(scene->clock_ms / TWINKLE_MS, 0, count);
    for (int32_t i = 0; i < count; i++) {
        const uint32_t glyph = i == bright ? '*' : i % 3 == 0 ? '.' : MIDDLE_DOT;
        canvas_glyph(canvas, scatter(i, 1, canvas->width), scatter(i, 2, rows), glyph,
                     i % 2 == 0 ? 252 : 245);
    }
}

/* A disc with a gradient from top to bottom. `y` and `radius` count dots. */
static void draw_globe(const Canvas *canvas, float x, int32_t y, int32_t radius, int32_t upper,
                       int32_t lower) {
    for (int32_t i = 0; i < 2 * radius && y - radius + i < 2 * canvas->camera->horizon; i++) {
        const float up = (float)(radius - i) - 0.5F;
        const float half = sqrtf((float)(radius * radius) - up * up);
        canvas_line(canvas, x - half, x + half, y - radius + i,
                    canvas_mix(canvas, upper, lower, i * 256 / (2 * radius - 1)));
    }
}

/* From 0 up to 1 and back, as `x` goes from one whole number to the next. */
static float zigzag(float x) {
    return fabsf(2 * (x - (float)floor_i32(x + 0.5F)));
}

/* The height of a range, from 0 to 1, at `x` sky heights from the middle of the picture. */
static float range_height(Environment environment, float x, int32_t layer) {
    x += 2.3F * (float)layer;
    const int32_t block = floor_i32(x * 1.05F);
    switch (environment) {
    case ENVIRONMENT_MOUNTAINS:
        return 0.15F + 0.55F * zigzag(x / 3.7F) + 0.3F * zigzag(x / 1.55F);
    case ENVIRONMENT_FOREST:
        return 0.15F + 0.3F * zigzag(x / 6.1F) + 0.5F * zigzag(x / 0.83F);
    case ENVIRONMENT_DESERT:
        return (float)clamp_double(3.2F * zigzag(x / 5.2F) - 1.2F, 0.08, 0.7);
    case ENVIRONMENT_CITY:
        return 0.3F + 0.1F * (float)scatter(block, layer, 8);
    default:
        return (float)clamp_double(0.9F * zigzag(x / 11) - 0.45F, 0, 1);
    }
}

/* A range stays low in the middle, where obstacles appear. Layer 1 is the nearer. */
static void draw_range(const Canvas *canvas, int32_t layer, int32_t colour) {
    const Environment environment = canvas->scene->look.environment;
    const WorldColours *colours = &canvas->sight->colours;
    const int32_t rows = camera_sky_rows(canvas->camera);
    const int32_t base = canvas->camera->horizon * ROW;
    const int32_t middle = canvas->width / 2;
    const bool is_city = environment == ENVIRONMENT_CITY;
    const float most = (float)(rows * ROW) * (layer == 0 ? 0.85F : 0.62F);
    const int32_t snow = canvas_mix(canvas, colour, colours->sun, 150);
    for (int32_t x = 0; x < canvas->width; x++) {
        const float along = (float)(x - middle) / (float)rows;
        const float rise =
            is_city ? 1 : 0.3F + 0.75F * (float)abs(x - middle) / (float)(middle + 1);
        const int32_t height = (int32_t)(most * rise * range_height(environment, along, layer));
        canvas_fill(canvas, x, x, base - height, base, colour);
        if (environment == ENVIRONMENT_MOUNTAINS && layer == 0 && height > rows * DOT + 2) {
            canvas_fill(canvas, x, x, base - height, base - rows * DOT + x % 2 * 2, snow);
        }
        for (int32_t up = 1; is_city && layer == 1 && x % 2 == 0 && up <= height / ROW; up++) {
            if (scatter(x * 64 + up, 5, 5) < 2 + canvas->sight->intensity / 2) {
                canvas_glyph(canvas, x, canvas->camera->horizon - up, SMALL_SQUARE, colours->sun);
            }
        }
    }
}

static void draw_space(const Canvas *canvas) {
    const WorldColours *colours = &canvas->sight->colours;
    const int32_t rows = camera_sky_rows(canvas->camera);
    const int32_t radius = rows * 4 / 5;
    const int32_t x = canvas->width * 3 / 4;
    const int32_t y = max_i32(radius, 2 * canvas->camera->horizon - radius - 1);
    draw_stars(canvas, canvas->camera->feet, 32);
    draw_globe(canvas, (float)x, y, radius, colours->sun, colours->sky[SKY_BANDS - 1]);
    draw_globe(canvas, (float)canvas->width / 6, y - 1, radius / 2, colours->land_edge,
               colours->far_land);
    for (int32_t i = -2 * radius; i < 2 * radius; i++) {
        const int32_t top = y * DOT - i * 2 / 3;
        canvas_fill(canvas, x + i, x + i, top, top + DOT, colours->rail);
    }
}

/* The sun's light on the sea. */
static void draw_glints(const Canvas *canvas) {
    const Camera *camera = canvas->camera;
    const int32_t sun = canvas->width * 3 / 4;
    for (int32_t row = 0; row < (camera->feet - camera->horizon) / 2; row++) {
        for (int32_t i = 0; i < canvas->width / 10; i++) {
            const bool is_lit = i % 2 == 0;
            const int32_t x = is_lit ? sun - 4 - row + scatter(row * 64 + i, 6, 8 + 3 * row)
                                     : scatter(row * 64 + i, 6, canvas->width);
            canvas_glyph(canvas, x, camera->horizon + row, THIN_LINE,
                         is_lit ? canvas->sight->colours.sun_low : canvas->sight->colours.prop);
        }
    }
}

void fine_draw_land(const Canvas *canvas) {
    const Camera *camera = canvas->camera;
    const WorldColours *colours = &canvas->sight->colours;
    const Environment environment = canvas->scene->look.environment;
    const int32_t rows = camera_sky_rows(camera);
    const int32_t haze = colours->sky[SKY_BANDS - 1];
    for (int32_t y = 0; y < camera->horizon; y++) {
        /* A row with stars has one colour, as a cell with a character in it must. */
        const int32_t upper = sky_colour(canvas, 2 * y);
        canvas_row(canvas, y, upper, y < rows * 2 / 5 ? upper : sky_colour(canvas, 2 * y + 1));
    }
    for (int32_t y = camera->horizon; y < canvas->height; y++) {
        const int32_t left = max_i32(0, 2 * rows - (y - camera->horizon));
        const int32_t colour =
            canvas_mix(canvas, colours->ground, haze, 22 * left * left / (rows * rows));
        canvas_row(canvas, y, colour, colour);
    }
    if (environment == ENVIRONMENT_SPACE) {
        draw_space(canvas);
        return;
    }
    draw_stars(canvas, min_i32(camera->horizon, rows * 2 / 5), 16);
    draw_globe(canvas, (float)canvas->width * 0.75F, 2 * camera->horizon - rows * 3 / 5, rows,
               colours->sun, canvas_mix(canvas, colours->sun_low, colours->sky[3], 120));
    draw_range(canvas, 0, canvas_mix(canvas, colours->far_land, haze, 40));
    draw_range(canvas, 1, canvas_mix(canvas, colours->land, colours->far_land, 70));
    if (environment == ENVIRONMENT_COAST) {
        draw_glints(canvas);
    }
}

/* One part of a prop, as seen on the left of the road, in tenths of the prop's height. Its width
 * changes evenly from the bottom to the top. */
typedef struct {
    int8_t x;
    int8_t bottom;
    int8_t top;
    int8_t bottom_width;
    int8_t top_width;
    bool is_light;
} Shape;

enum { PROP_SHAPES = 5 };

static const Shape PROPS[ENVIRONMENT_COUNT][PROP_SHAPES] = {
    [ENVIRONMENT_MOUNTAINS] = {{0, 0, 2, 1, 1, false},
                               {0, 2, 6, 7, 2, false},
                               {0, 6, 10, 5, 0, true}},
    [ENVIRONMENT_FOREST] = {{0, 0, 4, 1, 1, false}, {0, 4, 7, 6, 9, false}, {0, 7, 10, 9, 3, true}},
    [ENVIRONMENT_DESERT] = {{-3, 4, 8, 1, 1, false},
                            {3, 4, 7, 1, 1, false},
                            {0, 3, 4, 6, 6, false},
                            {0, 0, 10, 2, 2, true}},
    [ENVIRONMENT_CITY] = {{0, 0, 10, 1, 1, false}, {2, 9, 10, 5, 5, false}, {4, 8, 9, 2, 2, true}},
    [ENVIRONMENT_COAST] = {{0, 0, 4, 1, 1, false},
                           {1, 4, 8, 1, 1, false},
                           {-3, 6, 8, 1, 2, true},
                           {5, 6, 8, 1, 2, true},
                           {1, 8, 10, 9, 4, true}},
    [ENVIRONMENT_SPACE] = {{0, 0, 2, 5, 2, false}, {0, 2, 8, 2, 1, false}, {0, 8, 10, 2, 5, true}},
};

/* Props move a dot at a time: there are many cells in them, and nothing is timed by them. */
static void draw_prop(const Canvas *canvas, Prop prop) {
    const WorldColours *colours = &canvas->sight->colours;
    const int32_t base = eighths(camera_y(canvas->camera, prop.depth), DOT);
    const Slice slice = camera_at_y(canvas->camera, (float)base / ROW);
    const float unit = 0.62F * slice.block; /* dots in a tenth of its height */
    const int32_t x = slice_x(&slice, prop.lane);
    const int32_t dark = canvas_mix(canvas, colours->ground, colours->prop, 150);
    const Shape *shapes = PROPS[canvas->scene->look.environment];
    for (const Shape *shape = shapes; shape < shapes + PROP_SHAPES && shape->top > 0; shape++) {
        const int32_t middle = x + round_i32((float)shape->x * (prop.lane > 1 ? -unit : unit));
        const int32_t bottom = round_i32((float)shape->bottom * unit);
        const int32_t dots = max_i32(1, round_i32((float)shape->top * unit) - bottom);
        for (int32_t i = 0; i < dots; i++) {
            const float share = ((float)i + 0.5F) / (float)dots;
            const float width =
                (float)shape->bottom_width * (1 - share) + (float)shape->top_width * share;
            const int32_t half = (int32_t)(width * unit / 2);
            const int32_t y = base - (bottom + i + 1) * DOT;
            canvas_fill(canvas, middle - half, middle + half, y, y + DOT,
                        shape->is_light ? colours->prop : dark);
        }
    }
}

void fine_draw_props(const Canvas *canvas) {
    for (int32_t i = 0; i < PROP_COUNT && canvas->sight->is_lively; i++) {
        draw_prop(canvas, sight_prop(canvas->sight, i));
    }
}
