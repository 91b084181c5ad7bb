#include <string.h>

#include "base/number.h"
#include "view/ascii/ascii.h"

/* The nearest in hue of the first sixteen colours, which take half the bytes to ask for. */
static int32_t basic_colour(int32_t colour) {
    enum { BLUE = 4, WHITE = 7, BRIGHT = 8 };
    const int32_t rgb = colour_to_rgb(colour);
    const int32_t red = rgb >> 16;
    const int32_t green = rgb >> 8 & 0xFF;
    const int32_t blue = rgb & 0xFF;
    const int32_t high = max_i32(red, max_i32(green, blue));
    const int32_t middle = (high + min_i32(red, min_i32(green, blue))) / 2;
    const int32_t hue = (red >= middle) | (green >= middle) << 1 | (blue >= middle) << 2;
    return high > 200 && hue != BLUE ? BRIGHT + hue : WHITE;
}

Style stage_style(const Stage *stage, int32_t foreground, int32_t background, uint32_t attributes) {
    if (stage->is_painted) {
        return (Style){foreground, background, attributes & ~(uint32_t)ATTR_DIM};
    }
    if (stage->scene->detail == DETAIL_THRIFT) {
        attributes &= ATTR_REVERSE;
    }
    if (stage->scene->is_monochrome) {
        return (Style){COLOUR_DEFAULT, COLOUR_DEFAULT, attributes};
    }
    return (Style){basic_colour(foreground), COLOUR_ROAD, attributes};
}

void stage_set(Stage *stage, Grid *grid, Rect rect, const Sight *sight) {
    const Scene *scene = sight->scene;
    const WorldColours *colours = &sight->colours;
    *stage = (Stage){
        .sight = sight,
        .scene = scene,
        .camera = &sight->camera,
        .cells = &grid->cells[rect.y * grid->width + rect.x],
        .stride = grid->width,
        .width = rect.width,
        .height = rect.height,
        .is_painted = !scene->is_monochrome && scene->detail != DETAIL_THRIFT,
        .inks =
            {
                [INK_STAR] = {252, COLOUR_UNDER, 0},
                [INK_SUN] = {colours->sun_low, colours->sun, 0},
                [INK_SUN_LOW] = {colours->sun, colours->sun_low, 0},
                [INK_FAR_LAND] = {colours->land_edge, colours->far_land, 0},
                [INK_LAND] = {colours->land_edge, colours->land, 0},
                [INK_LAND_EDGE] = {colours->land_edge, COLOUR_UNDER, 0},
                [INK_LAND_LIGHT] = {colours->sun, COLOUR_UNDER, 0},
                [INK_GROUND] = {colours->prop, colours->ground, 0},
                [INK_GLINT] = {colours->sun_low, COLOUR_UNDER, 0},
            },
    };
    for (int32_t band = 0; band < SKY_BANDS; band++) {
        stage->inks[INK_SKY + band] = (Style){252, colours->sky[band], 0};
    }
    for (int32_t ink = 0; ink < INK_COUNT && !stage->is_painted; ink++) {
        stage->inks[ink] = stage_style(stage, colours->mark, COLOUR_BLACK, ATTR_DIM);
    }
}

Slice stage_slice(const Stage *stage, int32_t y) {
    return camera_at_y(stage->camera, (float)y + 0.5F);
}

int32_t stage_row(const Stage *stage, float depth) {
    return max_i32(stage->camera->horizon, floor_i32(camera_y(stage->camera, depth)));
}

int32_t stage_even_row(const Stage *stage, int32_t y) {
    return y - ((stage->camera->feet - y) & 1);
}

int32_t stage_piece_row(const Stage *stage, float depth) {
    const int32_t y = stage_row(stage, depth);
    const bool is_coarse = stage->scene->detail == DETAIL_THRIFT && !stage->scene->hides_cues;
    return is_coarse && depth > 0 ? stage_even_row(stage, y) : y;
}

void stage_span(Stage *stage, int32_t left, int32_t right, int32_t y, char glyph, Style style) {
    if (y < 0 || y >= stage->height) {
        return;
    }
    GridCell *cell = &stage->cells[y * stage->stride + clamp_i32(left, 0, stage->width)];
    const GridCell *end = &stage->cells[y * stage->stride + clamp_i32(right + 1, 0, stage->width)];
    if (style.background != COLOUR_UNDER) {
        grid_fill_cells(cell, end, (GridCell){(uint32_t)glyph, 0, style});
        return;
    }
    for (; cell < end; cell++) {
        style.background = cell->style.background;
        *cell = (GridCell){(uint32_t)glyph, 0, style};
    }
}

void stage_put(Stage *stage, int32_t x, int32_t y, char glyph, Style style) {
    stage_span(stage, x, x, y, glyph, style);
}

void stage_pattern(Stage *stage, int32_t left, int32_t right, int32_t y, const char *pattern,
                   int32_t anchor, Style style) {
    if (y < 0 || y >= stage->height) {
        return;
    }
    stage_span(stage, left, right, y, ' ', style);
    left = max_i32(left, 0);
    const int32_t length = (int32_t)strlen(pattern);
    int32_t at = ((left - anchor) % length + length) % length;
    for (int32_t x = left; x <= min_i32(right, stage->width - 1); x++) {
        stage->cells[y * stage->stride + x].glyph = (uint32_t)pattern[at];
        at = at + 1 < length ? at + 1 : 0;
    }
}

void stage_text(Stage *stage, int32_t x, int32_t y, const char *text, Style style) {
    x -= (int32_t)strlen(text) / 2;
    for (; *text != '\0'; text++, x++) {
        if (*text != ' ') {
            stage_put(stage, x, y, *text, style);
        }
    }
}

char glyph_mirrored(char glyph) {
    static const char PAIRS[] = "/\\()<>[]{}`'";
    const char *found = strchr(PAIRS, glyph);
    if (found == NULL) {
        return glyph;
    }
    return PAIRS[(found - PAIRS) ^ 1];
}

void stage_art(Stage *stage, int32_t x, int32_t y, const char *art, bool is_mirrored, Style style) {
    const int32_t width = (int32_t)strcspn(art, "\n");
    const int32_t height = (int32_t)strlen(art) / (width + 1);
    for (int32_t row = 0; row < height; row++) {
        for (int32_t column = 0; column < width; column++) {
            const char glyph = art[row * (width + 1) + column];
            const int32_t aside = column - width / 2;
            if (glyph != ' ' && is_mirrored) {
                stage_put(stage, x - aside, y - height + 1 + row, glyph_mirrored(glyph), style);
            } else if (glyph != ' ') {
                stage_put(stage, x + aside, y - height + 1 + row, glyph, style);
            }
        }
    }
}
