#include "view/ascii/stage.h"

#include <string.h>

#include "base/number.h"
#include "base/rng.h"

void stage_set(Stage *stage, Grid *grid, Rect rect, const Scene *scene) {
    stage->scene = scene;
    stage->cells = &grid->cells[rect.y * grid->width + rect.x];
    stage->stride = grid->width;
    stage->width = rect.width;
    stage->height = rect.height;
    stage->is_painted = !scene->is_monochrome && scene->detail != DETAIL_THRIFT;
    ink_mix(stage->inks, scene);
    camera_set(&stage->camera, scene, rect.width, rect.height);
}

void stage_span(Stage *stage, int32_t left, int32_t right, int32_t y, char glyph, int32_t ink) {
    if (y < 0 || y >= stage->height) {
        return;
    }
    GridCell *row = &stage->cells[y * stage->stride];
    GridCell cell = {(uint32_t)glyph, 0, stage->inks[ink]};
    const int32_t last = min_i32(right, stage->width - 1);
    const int16_t wanted = cell.style.background;
    if (wanted != COLOUR_UNDER && wanted != COLOUR_ON_ROAD) {
        for (int32_t x = max_i32(left, 0); x <= last; x++) {
            memcpy(&row[x], &cell, sizeof cell);
        }
        return;
    }
    for (int32_t x = max_i32(left, 0); x <= last; x++) {
        const int16_t under = row[x].style.background;
        const bool stays = wanted == COLOUR_UNDER ||
                           under == stage->inks[INK_ROAD_BAND].background ||
                           under == stage->inks[INK_SHADOW].background;
        cell.style.background = (int16_t)(stays ? under : stage->inks[INK_ROAD].background);
        row[x] = cell;
    }
}

void stage_put(Stage *stage, int32_t x, int32_t y, char glyph, int32_t ink) {
    stage_span(stage, x, x, y, glyph, ink);
}

void stage_pattern(Stage *stage, int32_t left, int32_t right, int32_t y, const char *pattern,
                   int32_t anchor, int32_t ink) {
    if (y < 0 || y >= stage->height) {
        return;
    }
    stage_span(stage, left, right, y, ' ', ink);
    left = max_i32(left, 0);
    const int32_t length = (int32_t)strlen(pattern);
    int32_t at = ((left - anchor) % length + length) % length;
    for (int32_t x = left; x <= min_i32(right, stage->width - 1); x++) {
        stage->cells[y * stage->stride + x].glyph = (uint32_t)pattern[at];
        at = at + 1 < length ? at + 1 : 0;
    }
}

void stage_text(Stage *stage, int32_t x, int32_t y, const char *text, int32_t ink) {
    x -= (int32_t)strlen(text) / 2;
    for (; *text != '\0'; text++, x++) {
        if (*text != ' ') {
            stage_put(stage, x, y, *text, ink);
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

void stage_art(Stage *stage, int32_t x, int32_t y, const char *art, bool is_mirrored, int32_t ink) {
    const int32_t width = (int32_t)strcspn(art, "\n");
    const int32_t height = (int32_t)strlen(art) / (width + 1);
    for (int32_t row = 0; row < height; row++) {
        for (int32_t column = 0; column < width; column++) {
            const char glyph = art[row * (width + 1) + column];
            const int32_t aside = column - width / 2;
            if (glyph != ' ' && is_mirrored) {
                stage_put(stage, x - aside, y - height + 1 + row, glyph_mirrored(glyph), ink);
            } else if (glyph != ' ') {
                stage_put(stage, x + aside, y - height + 1 + row, glyph, ink);
            }
        }
    }
}

int32_t stage_scatter(int64_t index, int32_t salt, int32_t bound) {
    const uint64_t bits = rng_hash((uint64_t)index * 64 + (uint64_t)salt) >> 32;
    return (int32_t)((bits * (uint64_t)max_i32(bound, 1)) >> 32);
}
