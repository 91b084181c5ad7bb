#include "view/figure.h"

#include <string.h>

#include "base/number.h"
#include "view/camera.h"

enum { CHEER_MS = 350, UNITS_TALL = 16 };

/* A foot comes down on every beat and every half beat. */
static Figure running_figure(const Pose *pose, bool is_simple) {
    if (pose->lean != 0) {
        return (Figure){FIGURE_LEAN, pose->lean < 0};
    }
    const int64_t quarter = pose->at / (BEAT / 4) % 4;
    const bool is_passing = quarter % 2 != 0 && !is_simple;
    return (Figure){is_passing || pose->at == 0 ? FIGURE_PASS : FIGURE_STRIDE, quarter >= 2};
}

Figure figure_of(const Pose *pose, bool is_simple) {
    static const FigureKind KINDS[] = {
        [STANCE_RISING] = FIGURE_RISE,   [STANCE_FALLING] = FIGURE_FALL,
        [STANCE_DUCKING] = FIGURE_SLIDE, [STANCE_HIT] = FIGURE_CRASH,
        [STANCE_WON] = FIGURE_CHEER,
    };
    if (pose->stance == STANCE_RUNNING) {
        return running_figure(pose, is_simple);
    }
    return (Figure){KINDS[pose->stance], false};
}

int32_t figure_height(const Scene *scene) {
    const bool hops = scene->pose.stance == STANCE_WON && !scene->is_motion_reduced &&
                      scene->clock_ms / CHEER_MS % 2 != 0;
    return scene->pose.height + (hops ? BLOCK / 2 : 0);
}

/* In units, to the right of the middle and up from the ground. */
typedef struct {
    int8_t x;
    int8_t y;
} Joint;

/* Seen from behind. Of each pair, the left comes first. */
typedef struct {
    Joint head;
    Joint neck;
    Joint hips;
    Joint elbows[2];
    Joint hands[2];
    Joint knees[2];
    Joint feet[2];
} Skeleton;

// clang-format off
static const Skeleton SKELETONS[FIGURE_COUNT] = {
    [FIGURE_STRIDE] = {{0, 13}, {0, 9}, {0, 7}, {{-4, 8}, {4, 9}}, {{-4, 6}, {5, 11}}, {{-2, 3}, {2, 4}}, {{-2, 0}, {2, 4}}},
    [FIGURE_PASS] = {{0, 13}, {0, 9}, {0, 7}, {{-4, 8}, {4, 8}}, {{-4, 7}, {4, 8}}, {{-2, 3}, {2, 3}}, {{-2, 0}, {2, 2}}},
    [FIGURE_LEAN] = {{4, 13}, {2, 9}, {0, 6}, {{-2, 10}, {6, 8}}, {{-5, 11}, {6, 6}}, {{-3, 3}, {1, 3}}, {{-5, 0}, {-1, 0}}},
    [FIGURE_RISE] = {{0, 13}, {0, 9}, {0, 7}, {{-5, 11}, {5, 11}}, {{-6, 15}, {6, 15}}, {{-4, 4}, {4, 4}}, {{-2, 1}, {2, 1}}},
    [FIGURE_FALL] = {{0, 13}, {0, 9}, {0, 7}, {{-5, 10}, {5, 10}}, {{-8, 11}, {8, 11}}, {{-2, 3}, {2, 3}}, {{-4, 0}, {4, 0}}},
    [FIGURE_SLIDE] = {{0, 5}, {0, 2}, {0, 1}, {{-4, 3}, {4, 3}}, {{-6, 0}, {6, 0}}, {{-3, 0}, {3, 0}}, {{-4, 0}, {4, 0}}},
    [FIGURE_CRASH] = {{-3, 8}, {-1, 4}, {0, 2}, {{-6, 4}, {4, 7}}, {{-9, 7}, {5, 11}}, {{-4, 0}, {5, 2}}, {{-8, 0}, {8, 0}}},
    [FIGURE_CHEER] = {{0, 13}, {0, 9}, {0, 7}, {{-5, 12}, {5, 12}}, {{-6, 17}, {6, 17}}, {{-2, 3}, {2, 3}}, {{-4, 0}, {4, 0}}},
};
// clang-format on

static const struct {
    int32_t colours[BODY_PARTS];
    Joint trim[2][2]; /* two lines from the middle of the head: a band, a hat, ears or an aerial */
} OUTFITS[RUNNER_STYLE_COUNT] = {
    [RUNNER_CLASSIC] = {{0, 223, 199, 223, 69, 130}, {{{-1, 2}, {1, 2}}, {{0, 1}, {0, 2}}}},
    [RUNNER_NINJA] = {{0, 61, 62, 104, 104, 196}, {{{-2, 1}, {2, 1}}, {{2, 1}, {6, 2}}}},
    [RUNNER_ROBOT] = {{0, 252, 33, 248, 248, 226}, {{{0, 3}, {0, 4}}, {{-3, 0}, {3, 0}}}},
    [RUNNER_CAT] = {{0, 215, 208, 215, 223, 218}, {{{-2, 2}, {-2, 4}}, {{2, 2}, {2, 4}}}},
    [RUNNER_ASTRONAUT] = {{0, 255, 202, 255, 255, 39}, {{{-2, 0}, {2, 0}}, {{2, 2}, {2, 4}}}},
    [RUNNER_WIZARD] = {{0, 253, 93, 135, 135, 171}, {{{-4, 2}, {4, 2}}, {{0, 2}, {0, 6}}}},
};

int32_t figure_colour(RunnerStyle style, BodyPart part) {
    return OUTFITS[style].colours[part];
}

typedef struct {
    FigureDots *dots;
    float rows_per_unit;
    float columns_per_unit; /* negative for a mirrored figure */
    float aspect;
} Brush;

/* A line with round ends, `radius` units to each side. Its ends are moved to the middles of dots,
 * which keeps a small figure even. */
static void stroke(const Brush *brush, Joint from, Joint to, float radius, BodyPart part) {
    const int32_t x0 = round_i32((float)from.x * brush->columns_per_unit);
    const int32_t x1 = round_i32((float)to.x * brush->columns_per_unit);
    const int32_t y0 = (int32_t)((float)from.y * brush->rows_per_unit);
    const int32_t y1 = (int32_t)((float)to.y * brush->rows_per_unit);
    const float reach = (float)clamp_double(radius * brush->rows_per_unit, 0.52, FIGURE_MOST_HALF);
    const int32_t aside = (int32_t)(reach * brush->aspect);
    const int32_t half = brush->dots->half;
    const float run = (float)(x1 - x0) / brush->aspect;
    const float rise = (float)(y1 - y0);
    const float inverse = 1 / (run * run + rise * rise + 0.001F);
    const int32_t top = min_i32(max_i32(y0, y1) + (int32_t)reach, brush->dots->rows - 1);
    const int32_t right = min_i32(max_i32(x0, x1) + aside, half);
    for (int32_t y = max_i32(0, min_i32(y0, y1) - (int32_t)reach); y <= top; y++) {
        for (int32_t x = max_i32(-half, min_i32(x0, x1) - aside); x <= right; x++) {
            const float dx = (float)(x - x0) / brush->aspect;
            const float dy = (float)(y - y0);
            float along = (dx * run + dy * rise) * inverse;
            along = along < 0 ? 0 : along > 1 ? 1 : along;
            const float off_x = dx - along * run;
            const float off_y = dy - along * rise;
            if (off_x * off_x + off_y * off_y <= reach * reach) {
                brush->dots->parts[y][FIGURE_MOST_HALF + x] = (uint8_t)part;
            }
        }
    }
}

static Joint moved(Joint joint, int32_t x, int32_t y) {
    return (Joint){(int8_t)(joint.x + x), (int8_t)(joint.y + y)};
}

void figure_dots(FigureDots *dots, Figure figure, RunnerStyle style, int32_t height,
                 int32_t aspect) {
    height = clamp_i32(height, 1, FIGURE_MOST_HEIGHT);
    dots->rows = height * 3 / 2;
    dots->half = min_i32(height * aspect * 5 / 8, FIGURE_MOST_HALF);
    memset(dots->parts, BODY_NONE, (size_t)dots->rows * sizeof dots->parts[0]);
    const float scale = (float)height / UNITS_TALL;
    const Brush brush = {dots, scale, scale * (float)(figure.is_mirrored ? -aspect : aspect),
                         (float)aspect};
    const Skeleton *body = &SKELETONS[figure.kind];
    for (int32_t i = 0; i < 2; i++) {
        const int32_t side = 2 * i - 1;
        stroke(&brush, moved(body->hips, side, -1), body->knees[i], 1.05F, BODY_LEGS);
        stroke(&brush, body->knees[i], body->feet[i], 1.05F, BODY_LEGS);
        stroke(&brush, body->elbows[i], body->hands[i], 0.85F, BODY_ARMS);
        stroke(&brush, moved(body->neck, 2 * side, 1), body->elbows[i], 0.85F, BODY_ARMS);
    }
    stroke(&brush, body->neck, moved(body->hips, 0, 1), 2.9F, BODY_SHIRT);
    stroke(&brush, body->head, body->head, 2.3F, BODY_HEAD);
    for (int32_t i = 0; i < 2; i++) {
        const Joint *trim = OUTFITS[style].trim[i];
        stroke(&brush, moved(body->head, trim[0].x, trim[0].y),
               moved(body->head, trim[1].x, trim[1].y), 0.9F, BODY_TRIM);
    }
}
