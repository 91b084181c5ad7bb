/* The runner and its shadow, at a size that suits the screen. */
#include <string.h>

#include "base/number.h"
#include "view/ascii/ascii.h"
#include "view/figure.h"

/* From this many rows on, the figure is made of filled cells rather than drawn in characters. */
#define FILLED_ROWS 7.0F
#define LARGE_ROWS 4.8F

/* Small and large, seen from behind. '#' is the shirt, and 'O' is the head of the small one. */
static const char *const FIGURES[FIGURE_COUNT][2] = {
    [FIGURE_STRIDE] =
        {
            "  O  \n"
            " /#) \n"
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
            " ( ) \n",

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

/* The head of the small figure, three columns wide. */
static const char *const HEADS[RUNNER_STYLE_COUNT] = {
    [RUNNER_CLASSIC] = " O ", [RUNNER_NINJA] = " @~",     [RUNNER_ROBOT] = "[=]",
    [RUNNER_CAT] = "/O\\",    [RUNNER_ASTRONAUT] = "{0}", [RUNNER_WIZARD] = "_A_",
};

typedef struct {
    Figure figure;
    RunnerStyle style;
    int32_t x;
    int32_t y; /* the row of the feet */
    float rows;
    bool has_margin; /* a blank on each side, to stand out from what is behind */
    Style styles[BODY_PARTS];
} Body;

static void draw_characters(Stage *stage, const Body *body) {
    const char *art = FIGURES[body->figure.kind][body->rows >= LARGE_ROWS];
    const int32_t width = (int32_t)strcspn(art, "\n");
    const int32_t height = (int32_t)strlen(art) / (width + 1);
    for (int32_t row = 0; row < height; row++) {
        const int32_t y = body->y - height + 1 + row;
        if (body->has_margin) {
            stage_span(stage, body->x - width / 2, body->x + width / 2, y, ' ',
                       body->styles[BODY_LEGS]);
        }
        for (int32_t column = 0; column < width; column++) {
            char glyph = art[row * (width + 1) + column];
            int32_t aside = column - width / 2;
            if (body->figure.is_mirrored) {
                aside = -aside;
                glyph = glyph_mirrored(glyph);
            }
            if (glyph == 'O') {
                stage_text(stage, body->x + aside, y, HEADS[body->style], body->styles[BODY_HEAD]);
            } else if (glyph != ' ') {
                stage_put(stage, body->x + aside, y, glyph,
                          body->styles[glyph == '#' ? BODY_SHIRT : BODY_LEGS]);
            }
        }
    }
}

static void draw_filled(Stage *stage, const Body *body) {
    static const char GLYPHS[BODY_PARTS] = {' ', '@', '#', '8', 'H', 'M'};
    FigureDots dots;
    figure_dots(&dots, body->figure, body->style, round_i32(body->rows * 1.2F), 2);
    for (int32_t row = 0; row < dots.rows; row++) {
        for (int32_t x = -dots.half; x <= dots.half; x++) {
            const BodyPart part = dots.parts[row][FIGURE_MOST_HALF + x];
            if (part != BODY_NONE) {
                stage_put(stage, body->x + x, body->y - row, GLYPHS[part], body->styles[part]);
            }
        }
    }
}

static Body body_at(const Stage *stage, const Pose *pose, const Slice *slice, int32_t height) {
    return (Body){
        .figure = figure_of(pose, stage->scene->detail == DETAIL_THRIFT),
        .x = slice_x(slice, (float)pose->lane_milli / 1000),
        .y = floor_i32(slice_y(slice, height)),
        .rows = slice->block * RUNNER_HEIGHT / BLOCK,
    };
}

/* A ghost has no background and half the figures, so that it costs few bytes. */
void runner_draw_ghost(Stage *stage, const Ghost *ghost) {
    const float depth = scene_depth(stage->scene, ghost->pose.at);
    if (depth < 2 * CAMERA_NEAR || depth > CAMERA_FAR) {
        return;
    }
    const Slice slice = stage_slice(stage, stage_row(stage, depth));
    const Style style = stage_style(stage, COLOUR_GHOST, COLOUR_UNDER, ATTR_DIM);
    Body body = body_at(stage, &ghost->pose, &slice, ghost->pose.height);
    body.figure = figure_of(&ghost->pose, true);
    for (BodyPart part = BODY_HEAD; part < BODY_PARTS; part++) {
        body.styles[part] = style;
    }
    if (body.rows < 2) {
        stage_art(stage, body.x, body.y, "O\nH\n", false, style);
    } else {
        draw_characters(stage, &body);
    }
}

void runner_draw(Stage *stage) {
    const Scene *scene = stage->scene;
    const Slice feet = stage_slice(stage, stage->camera->feet);
    Body body = body_at(stage, &scene->pose, &feet, figure_height(scene));
    body.style = scene->runner;
    body.has_margin = scene->is_monochrome && scene->detail != DETAIL_THRIFT;
    for (BodyPart part = BODY_HEAD; part < BODY_PARTS; part++) {
        const int32_t colour = figure_colour(scene->runner, part);
        if (stage->is_painted && body.rows >= FILLED_ROWS) {
            body.styles[part] = (Style){colour, colour, 0};
        } else if (stage->is_painted && part == BODY_SHIRT) {
            body.styles[part] = (Style){COLOUR_WHITE, colour, ATTR_BOLD};
        } else {
            const bool is_own = stage->is_painted && scene->runner != RUNNER_CLASSIC;
            body.styles[part] =
                stage_style(stage, is_own ? colour : COLOUR_WHITE, COLOUR_ROAD, ATTR_BOLD);
        }
    }
    /* A gap in the line at the feet is the runner's shadow. */
    const int32_t half = round_i32(feet.block);
    stage_span(stage, body.x - half, body.x + half, stage->camera->feet, ' ',
               stage_style(stage, COLOUR_WHITE, COLOUR_ROAD, 0));
    if (body.rows >= FILLED_ROWS) {
        draw_filled(stage, &body);
    } else {
        draw_characters(stage, &body);
    }
}
