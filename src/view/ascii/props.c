/* Scenery beside the road. */
#include "view/ascii/ascii.h"

#include <stdlib.h>

#include "base/number.h"

enum { PROP_SIZES = 5 };

#define PROP_BLOCKS 2.6F

/* As seen on the left of the road, from far to near. */
static const char *const PROPS[ENVIRONMENT_COUNT][PROP_SIZES] = {
    [ENVIRONMENT_MOUNTAINS] =
        {
            "^\n",

            " ^ \n"
            " | \n",

            "  ^  \n"
            " /^\\ \n"
            "  |  \n",

            "   ^   \n"
            "  /^\\  \n"
            " // \\\\ \n"
            "//_^_\\\\\n"
            "   |   \n",

            "     ^     \n"
            "    /^\\    \n"
            "   // \\\\   \n"
            "   /^ ^\\   \n"
            "  // ^ \\\\  \n"
            " //^ ^ ^\\\\ \n"
            "//___^___\\\\\n"
            "    | |    \n",
        },
    [ENVIRONMENT_FOREST] =
        {
            "T\n",

            "&&&\n"
            " | \n",

            " &&& \n"
            "&&&&&\n"
            "  |  \n",

            "  .-.  \n"
            " ( ' ) \n"
            "(_'_._)\n"
            "  \\|/  \n"
            "   |   \n",

            "    .--.     \n"
            "  .(  ' )-.  \n"
            " (  '   .  ) \n"
            "(  .  '   ' )\n"
            " (__ \\ /___) \n"
            "     \\|/     \n"
            "     | |     \n"
            "   _/___\\_   \n",
        },
    [ENVIRONMENT_DESERT] =
        {
            "Y\n",

            "\\|/\n"
            " | \n",

            ". | .\n"
            "'-|-'\n"
            "  |  \n",

            "   n   \n"
            "n  |  n\n"
            "|__|  |\n"
            "   |--'\n"
            "  .|.  \n",

            "    .-.    \n"
            "    | |  _ \n"
            " _  | | | |\n"
            "| | | |_| |\n"
            "| |_|  ___/\n"
            "\\___  |    \n"
            "    | |    \n"
            " ..-|_|-.. \n",
        },
    [ENVIRONMENT_CITY] =
        {
            "i\n",

            " .*\n"
            " | \n",

            "  .-*\n"
            "  |  \n"
            "  |  \n",

            "   .--.\n"
            "   |  *\n"
            "   |   \n"
            "   |   \n"
            "  _|_  \n",

            "     .----.  \n"
            "     |   (*) \n"
            "     |   ' ' \n"
            "     |       \n"
            "     |       \n"
            "     |       \n"
            "     |       \n"
            "    [_]      \n",
        },
    [ENVIRONMENT_COAST] =
        {
            "'\n",

            "'Y`\n"
            " ) \n",

            ".-Y-.\n"
            "  )  \n"
            " _)_ \n",

            " _. ._ \n"
            "/ _Y_ \\\n"
            " / ) \\ \n"
            "   )   \n"
            " __)__ \n",

            "   __   __   \n"
            " .'  \\ /  `. \n"
            "  .---Y---.  \n"
            " /   / \\   \\ \n"
            "     ))      \n"
            "     ))      \n"
            "    ((       \n"
            " .-~((__~-.  \n",
        },
    [ENVIRONMENT_SPACE] =
        {
            ".\n",

            " T \n"
            " | \n",

            "\\_/\n"
            " | \n"
            "/ \\\n",

            " \\ ' / \n"
            "  \\_/  \n"
            "   |   \n"
            "  /|\\  \n"
            " / | \\ \n",

            "  \\   '   /  \n"
            "   \\  |  /   \n"
            "    `-.-'    \n"
            "      |      \n"
            "     /|\\     \n"
            "    /_|_\\    \n"
            "   /  |  \\   \n"
            " _/_     _\\_ \n",
        },
};

/* A texture that does not move: near the horizon, where nothing would seem to, or stars. */
static void draw_texture(Stage *stage) {
    static const char *const MARKS[ENVIRONMENT_COUNT][2] = {
        [ENVIRONMENT_MOUNTAINS] = {".", "^"}, [ENVIRONMENT_FOREST] = {"\"", ","},
        [ENVIRONMENT_DESERT] = {".", "-."},   [ENVIRONMENT_CITY] = {".", "_"},
        [ENVIRONMENT_COAST] = {"~", "~~"},    [ENVIRONMENT_SPACE] = {".", "."},
    };
    const Environment environment = stage->scene->look.environment;
    const bool is_deep = environment == ENVIRONMENT_SPACE || environment == ENVIRONMENT_COAST;
    const int32_t rows = (stage->camera->feet - stage->camera->horizon) / (is_deep ? 1 : 3);
    for (int32_t row = 0; row < rows; row++) {
        const int32_t y = stage->camera->horizon + row;
        const Slice slice = stage_slice(stage, y);
        const int32_t left = slice_x(&slice, ROAD_LEFT) - 4;
        const int32_t right = slice_x(&slice, ROAD_RIGHT) + 4;
        /* Without colour it is harder to tell from the track, so there is less of it. */
        const int32_t count = round_i32((float)stage->width / ((stage->is_painted ? 50.0F : 90.0F) *
                                                               slice.lane / stage->camera->lane));
        for (int32_t i = 0; i < count; i++) {
            const int32_t x = scatter(row * 256 + i, 6, stage->width);
            const bool is_sunlit = environment == ENVIRONMENT_COAST &&
                                   abs(x - stage->width * 3 / 4) < stage->height / 3;
            if (x < left || x > right) {
                stage_text(stage, x, y, MARKS[environment][i % 2],
                           stage->inks[is_sunlit ? INK_GLINT : INK_GROUND]);
            }
        }
    }
}

static int32_t size_for(const Slice *slice) {
    const float rows = PROP_BLOCKS * slice->block;
    return rows < 1.7F ? 0 : rows < 2.5F ? 1 : rows < 3.7F ? 2 : rows < 6.2F ? 3 : 4;
}

void props_draw(Stage *stage) {
    const Scene *scene = stage->scene;
    if (scene->detail != DETAIL_FULL) {
        return;
    }
    draw_texture(stage);
    if (scene->is_motion_reduced) {
        return;
    }
    /* The furthest would be a single character. */
    for (int32_t i = 1; i < PROP_COUNT; i++) {
        const Prop prop = sight_prop(stage->sight, i);
        if (prop.is_spare) {
            continue;
        }
        /* They move two rows at a time to save bytes. */
        const int32_t y = stage_even_row(stage, stage_row(stage, prop.depth) + 1);
        const Slice slice = stage_slice(stage, y);
        stage_art(stage, slice_x(&slice, prop.lane), y,
                  PROPS[scene->look.environment][size_for(&slice)], prop.lane > 1,
                  stage->inks[INK_GROUND]);
    }
}
