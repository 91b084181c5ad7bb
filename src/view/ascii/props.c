/* Scenery beside the road. */
#include "view/ascii/parts.h"

#include <stdlib.h>

#include "base/number.h"

enum { PROP_SIZES = 5 };

#define PROP_BLOCKS 2.6F
#define PROPS_TO 6.0F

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
            "o\n",

            "(_)\n"
            " | \n",

            " .-. \n"
            "(_._)\n"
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
            "!\n",

            "(|)\n"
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
            "  .--(o)--.  \n"
            " /   / \\   \\ \n"
            "     ))      \n"
            "     ))      \n"
            "    ((       \n"
            " .-~((__~-.  \n",
        },
    [ENVIRONMENT_SPACE] =
        {
            "+\n",

            "<+>\n"
            " . \n",

            "  .  \n"
            " <+> \n"
            "  '  \n",

            "   .   \n"
            "  /|\\  \n"
            " <-+-> \n"
            "  \\|/  \n"
            "   '   \n",

            "     .     \n"
            "    /|\\    \n"
            "   / | \\   \n"
            "  <--+-->  \n"
            "   \\ | /   \n"
            "    \\|/    \n"
            "     '     \n"
            "   - - -   \n",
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
    const int32_t rows = (stage->camera.feet->y - stage->camera.horizon) / (is_deep ? 1 : 3);
    for (int32_t row = 0; row < rows; row++) {
        const Slice *slice = &stage->camera.slices[row];
        const int32_t left = slice_x(slice, -0.5F) - 3;
        const int32_t right = slice_x(slice, 2.5F) + 3;
        /* Without colour it is harder to tell from the track, so there is less of it. */
        const int32_t count =
            round_i32((float)stage->width / ((stage->is_painted ? 40.0F : 75.0F) * slice->scale));
        for (int32_t i = 0; i < count; i++) {
            const int32_t x = stage_scatter(row * 256 + i, 6, stage->width);
            const bool is_sunlit = environment == ENVIRONMENT_COAST &&
                                   abs(x - stage->width * 3 / 4) < stage->height / 3;
            if (x < left || x > right) {
                stage_text(stage, x, slice->y, MARKS[environment][i % 2],
                           is_sunlit ? INK_GLINT : INK_GROUND);
            }
        }
    }
}

static int32_t size_for(const Slice *slice) {
    const float rows = PROP_BLOCKS * slice->block;
    return rows < 1.7F ? 0 : rows < 2.5F ? 1 : rows < 3.7F ? 2 : rows < 6.2F ? 3 : 4;
}

/* One a beat, on alternate sides. They share the beat lines' slices, and so their frames. */
void props_draw(Stage *stage) {
    const Scene *scene = stage->scene;
    if (scene->detail != DETAIL_FULL) {
        return;
    }
    draw_texture(stage);
    if (scene->is_motion_reduced) {
        return;
    }
    const int64_t now = (scene->pose.at - DOWNBEAT_AT) / BEAT;
    for (int64_t beat = now + (int64_t)PROPS_TO; beat >= now; beat--) {
        const Slice *slice =
            camera_slice(&stage->camera, camera_depth(&stage->camera, beat * BEAT + DOWNBEAT_AT));
        const bool is_right = beat % 2 != 0;
        const float lanes = 2.7F + 0.4F * (float)stage_scatter(beat, 7, 4);
        stage_art(stage, slice_x(slice, is_right ? 1 + lanes : 1 - lanes), slice->y,
                  PROPS[scene->look.environment][size_for(slice)], is_right, INK_GROUND);
    }
}
