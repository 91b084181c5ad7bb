/* The runner's body: which figure a pose calls for, what each style of runner wears, and the figure
 * as dots at any size. */
#ifndef VIEW_FIGURE_H
#define VIEW_FIGURE_H

#include "view/scene.h"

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
} FigureKind;

typedef struct {
    FigureKind kind;
    bool is_mirrored;
} Figure;

/* With `is_simple`, running takes two figures a beat in place of four. */
Figure figure_of(const Pose *pose, bool is_simple);
/* The height of the player's feet: that of the pose, and a hop for joy after a win. */
int32_t figure_height(const Scene *scene);

typedef enum {
    BODY_NONE,
    BODY_HEAD,
    BODY_SHIRT,
    BODY_ARMS,
    BODY_LEGS,
    BODY_TRIM,
    BODY_PARTS
} BodyPart;

int32_t figure_colour(RunnerStyle style, BodyPart part);

enum { FIGURE_MOST_HEIGHT = 40, FIGURE_MOST_HALF = 40 };

/* Row 0 is at the feet, and column FIGURE_MOST_HALF is the middle. */
typedef struct {
    int32_t rows; /* in use */
    int32_t half; /* columns in use on each side of the middle */
    uint8_t parts[FIGURE_MOST_HEIGHT * 3 / 2][2 * FIGURE_MOST_HALF + 1];
} FigureDots;

/* A standing figure is `height` dots tall. `aspect` is a dot's height over its width: 1 or 2. */
void figure_dots(FigureDots *dots, Figure figure, RunnerStyle style, int32_t height,
                 int32_t aspect);

#endif
