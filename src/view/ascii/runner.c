/* The runner and its shadow, at a size that suits the screen. */
#include "view/ascii/parts.h"

#include <stddef.h>
#include <string.h>

#include "base/number.h"

typedef enum {
    FIGURE_STRIDE,
    FIGURE_PASS,
    FIGURE_LEAN,
    FIGURE_RISE,
    FIGURE_FALL,
    FIGURE_SLIDE,
    FIGURE_CRASH,
    FIGURE_CHEER,
    FIGURE_COUNT
} Figure;

enum { SMALL_ROWS = 3, LARGE_ROWS = 6, CHEER_MS = 350 };

/* Small and large, seen from behind. '#' is the shirt. */
static const char *const FIGURES[FIGURE_COUNT][2] = {
    [FIGURE_STRIDE] =
        {
            "  O  \n"
            " /#> \n"
            " | ' \n",

            "   _   \n"
            "  (_)  \n"
            " /###\\_\n"
            " \\###  \n"
            "  | )  \n"
            "  U    \n",
        },
    [FIGURE_PASS] =
        {
            "  O  \n"
            " /#\\ \n"
            " / \\ \n",

            "   _   \n"
            "  (_)  \n"
            " /###\\ \n"
            " |###| \n"
            "  | |  \n"
            "  U '  \n",
        },
    [FIGURE_LEAN] =
        {
            "   O \n"
            " -#\\ \n"
            " //  \n",

            "     _   \n"
            "    (_)  \n"
            " __/###\\ \n"
            "   ### | \n"
            "  / /    \n"
            " U U     \n",
        },
    [FIGURE_RISE] =
        {
            " \\O/ \n"
            "  #  \n"
            " < > \n",

            "    _    \n"
            " \\ (_) / \n"
            "  \\###/  \n"
            "   ###   \n"
            "  (   )  \n"
            "   U U   \n",
        },
    [FIGURE_FALL] =
        {
            " _O_ \n"
            "  #  \n"
            " / \\ \n",

            "     _     \n"
            "    (_)    \n"
            " `--###--' \n"
            "    ###    \n"
            "   /   \\   \n"
            "  U     U  \n",
        },
    [FIGURE_SLIDE] =
        {
            "_/#O#\\_\n",

            "     _     \n"
            "  __(_)__  \n"
            "_/_#####_\\_\n",
        },
    [FIGURE_CRASH] =
        {
            " * . * \n"
            "  \\X/  \n"
            " _/#\\_ \n",

            "  *  .  *  \n"
            "    _      \n"
            " \\ (x)  /  \n"
            "  \\####/   \n"
            " __/###\\__ \n",
        },
    [FIGURE_CHEER] =
        {
            " \\O/ \n"
            "  #  \n"
            " / \\ \n",

            " o  _  o \n"
            " \\ (_) / \n"
            "  \\###/  \n"
            "   ###   \n"
            "   / \\   \n"
            "  U   U  \n",
        },
};

typedef struct {
    Figure figure;
    bool is_mirrored;
} Frame;

/* A foot comes down on every beat and every half beat. */
static Frame running_frame(const Scene *scene) {
    if (scene->pose.lean != 0) {
        return (Frame){FIGURE_LEAN, scene->pose.lean < 0};
    }
    const int64_t quarter = scene->pose.at / (BEAT / 4) % 4;
    const bool is_passing = quarter % 2 != 0 && scene->detail != DETAIL_THRIFT;
    return (Frame){is_passing || scene->pose.at == 0 ? FIGURE_PASS : FIGURE_STRIDE, quarter >= 2};
}

static Frame frame_of(const Scene *scene) {
    switch (scene->pose.stance) {
    case STANCE_RISING:
        return (Frame){FIGURE_RISE, false};
    case STANCE_FALLING:
        return (Frame){FIGURE_FALL, false};
    case STANCE_DUCKING:
        return (Frame){FIGURE_SLIDE, false};
    case STANCE_HIT:
        return (Frame){FIGURE_CRASH, false};
    case STANCE_WON:
        return (Frame){FIGURE_CHEER, false};
    default:
        return running_frame(scene);
    }
}

/* 0 for the small figure, 1 for the large, and more for the large one magnified. */
static int32_t zoom_of(const Stage *stage) {
    const float rows = stage->camera.feet->block * RUNNER_HEIGHT / BLOCK;
    return rows < 4.8F ? 0 : max_i32(1, (int32_t)(rows / (LARGE_ROWS - 1)));
}

static int32_t rows_of(const Stage *stage) {
    return max_i32(SMALL_ROWS, LARGE_ROWS * zoom_of(stage));
}

int32_t runner_x(const Stage *stage) {
    return slice_x(stage->camera.feet, (float)stage->scene->pose.lane_milli / 1000);
}

int32_t runner_head_y(const Stage *stage) {
    return stage->camera.feet->y - rows_of(stage) + 1;
}

/* The rows of hurdle under the runner. */
static int32_t floor_rows(const Stage *stage) {
    const Pose *pose = &stage->scene->pose;
    const Row *row = track_row(stage->scene->track, pose->next_row);
    if (row == NULL || pose->at < row->at) {
        return 0;
    }
    const Cell cell = row->cells[clamp_i32((pose->lane_milli + 500) / 1000, 0, LANE_COUNT - 1)];
    const bool is_over =
        pose->at < row->at + cell_length(row->physics, cell) && pose->height >= CELLS[cell].top;
    return is_over ? obstacle_jump_rows(cell, stage->camera.feet) : 0;
}

/* It shrinks as the runner rises. */
static void draw_shadow(Stage *stage, int32_t feet_y) {
    const bool is_high = stage->scene->pose.height > 2 * BLOCK;
    const int32_t half = rows_of(stage) * 2 / 3 - (is_high ? 1 : 0);
    const int32_t y = stage->camera.feet->y - floor_rows(stage);
    const int32_t x = runner_x(stage);
    char glyph = ' ';
    if (!stage->is_painted) {
        glyph = y == feet_y ? '_' : '=';
    }
    stage_span(stage, x - half, x + half, y, glyph, INK_SHADOW);
}

static void draw_figure(Stage *stage, Frame frame, int32_t feet_y) {
    const int32_t zoom = max_i32(1, zoom_of(stage));
    const char *art = FIGURES[frame.figure][zoom_of(stage) > 0];
    const int32_t width = (int32_t)strcspn(art, "\n");
    const int32_t height = (int32_t)strlen(art) / (width + 1);
    const int32_t middle = runner_x(stage) - zoom / 2;
    for (int32_t row = 0; row < height * zoom; row++) {
        for (int32_t column = 0; column < width; column++) {
            char glyph = art[row / zoom * (width + 1) + column];
            if (glyph == ' ') {
                continue;
            }
            int32_t aside = column - width / 2;
            if (frame.is_mirrored) {
                aside = -aside;
                glyph = glyph_mirrored(glyph);
            }
            const int32_t ink = glyph == '#' ? INK_SHIRT : zoom > 1 ? INK_LIMB_FILL : INK_LIMB;
            const int32_t x = middle + aside * zoom;
            stage_span(stage, x, x + zoom - 1, feet_y - height * zoom + 1 + row, glyph, ink);
        }
    }
}

void runner_draw(Stage *stage) {
    const Scene *scene = stage->scene;
    int32_t feet_y = slice_y(stage->camera.feet, scene->pose.height);
    if (scene->pose.stance == STANCE_WON && !scene->is_motion_reduced) {
        feet_y -= (int32_t)(scene->clock_ms / CHEER_MS % 2);
    }
    draw_shadow(stage, feet_y);
    draw_figure(stage, frame_of(scene), feet_y);
}
