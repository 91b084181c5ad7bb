/* The words in a scene. */
#include <inttypes.h>
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"
#include "view/sight.h"

enum { NAME_MOST_COLUMNS = 22 };

static Style style_of(const Scene *scene, int32_t colour, uint32_t attributes) {
    if (scene->is_monochrome) {
        return (Style){COLOUR_DEFAULT, COLOUR_DEFAULT, attributes};
    }
    return (Style){colour, COLOUR_ROAD, attributes};
}

/* With `side` -1 the text ends at `x`, and with 1 it starts there. It is moved to fit. */
static void put_label(Grid *grid, Rect rect, int32_t x, int32_t y, int32_t side, Style style,
                      const char *text) {
    const int32_t width = min_i32(text_width(text), min_i32(rect.width, NAME_MOST_COLUMNS));
    x = clamp_i32(side < 0 ? x - width + 1 : x, 0, rect.width - width);
    draw_text_cut(grid, rect.x + x, rect.y + clamp_i32(y, 0, rect.height - 1), width, style, text);
}

/* Beside the road, level with the ghost. Ghosts take the two sides in turn. */
static void name_ghost(Grid *grid, Rect rect, const Sight *sight, int32_t index) {
    const Ghost *ghost = &sight->scene->ghosts[index];
    const float depth = scene_depth(sight->scene, ghost->pose.at);
    const Slice slice = camera_at_depth(&sight->camera, depth > 0 ? depth : 0);
    const int32_t side = index % 2 == 0 ? 1 : -1;
    const int32_t y = floor_i32(slice.y) - 1 - index / 2;
    char text[128];
    if (depth > CAMERA_FAR || depth < 2 * CAMERA_NEAR) {
        snprintf(text, sizeof text, "%+" PRId32 " %s", round_i32(depth), ghost->label);
    } else {
        text_copy(text, sizeof text, ghost->label);
    }
    put_label(grid, rect, slice_x(&slice, 1 + 1.5F * (float)side) + 2 * side, y, side,
              style_of(sight->scene, COLOUR_GHOST, 0), text);
}

void labels_draw_names(Grid *grid, Rect rect, const Sight *sight) {
    const Scene *scene = sight->scene;
    for (int32_t i = 0; i < sight->marker_count; i++) {
        const Marker *marker = &sight->markers[i];
        const Slice slice = camera_at_depth(&sight->camera, marker->depth);
        if (marker->depth > 0.5F) {
            /* A change of tempo often comes with a checkpoint, so it takes the other side. */
            const int32_t side = marker->kind == MARKER_TEMPO ? -1 : 1;
            put_label(grid, rect, slice_x(&slice, 1 + 1.5F * (float)side) + 3 * side,
                      floor_i32(slice.y), side, style_of(scene, marker->colour, ATTR_BOLD),
                      marker->label);
        }
    }
    for (int32_t i = 0; i < scene->ghost_count; i++) {
        if (scene->ghosts[i].label != NULL) {
            name_ghost(grid, rect, sight, i);
        }
    }
}

/* Points show on one side of the runner and coins on the other, behind the line at the feet. */
void labels_draw_points(Grid *grid, Rect rect, const Sight *sight) {
    const Scene *scene = sight->scene;
    for (int32_t i = 0; i < scene->feedback_count; i++) {
        const Feedback *feedback = &scene->feedback[i];
        if (feedback->points == 0 || feedback->age_ms < 0 || feedback->age_ms >= FEEDBACK_MS) {
            continue;
        }
        char text[40];
        const bool has_word = feedback->word != NULL && scene->detail != DETAIL_THRIFT;
        snprintf(text, sizeof text, "%+" PRId32 "%s%s", feedback->points, has_word ? " " : "",
                 has_word ? feedback->word : "");
        const bool is_coin = feedback->kind == FEEDBACK_COIN;
        const int32_t side = is_coin ? -1 : 1;
        const int32_t colour = is_coin ? COLOUR_GOLD : feedback->is_praise ? COLOUR_ENERGY : 252;
        const Slice feet = camera_at_depth(&sight->camera, 0);
        const int32_t x =
            slice_x(&feet, (float)scene->pose.lane_milli / 1000 + 0.25F * (float)side);
        put_label(grid, rect, x, sight->camera.feet + 1, side, style_of(scene, colour, ATTR_BOLD),
                  text);
    }
}
