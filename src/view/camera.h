/* The camera: where each part of the track falls on the screen. It paints nothing.
 *
 * Positions are in columns and rows of the scene's rectangle, with fractions: row 3 runs from 3.0
 * to 4.0. Depth is in beats ahead of the runner. Lanes 0, 1 and 2 are at those numbers, so the road
 * runs from -0.5 to 2.5. */
#ifndef VIEW_CAMERA_H
#define VIEW_CAMERA_H

#include "view/scene.h"

/* The depths that are in sight. */
#define CAMERA_FAR 6.0F
#define CAMERA_NEAR (-0.45F)

#define ROAD_LEFT (-0.5F)
#define ROAD_RIGHT 2.5F

typedef struct {
    int32_t width;
    int32_t height;
    int32_t horizon; /* the first row of ground */
    int32_t feet;    /* the row whose middle is at depth 0 */
    float rows;      /* from the feet up to the far end of a level road */
    float lane;      /* columns per lane at the feet */
    float block;     /* rows per block at the feet */
    float slope;     /* how much a hill stretches the far part of the road; 1 on the level */
    float bend[SCENE_PATH_SAMPLES]; /* lanes to the right */
} Camera;

/* A line across the road. */
typedef struct {
    float depth;
    float y;
    float centre; /* the column of the middle of the road */
    float lane;   /* columns per lane */
    float block;  /* rows per block */
} Slice;

Camera camera_for(const Scene *scene, int32_t width, int32_t height);

float camera_y(const Camera *camera, float depth);
Slice camera_at_depth(const Camera *camera, float depth);
Slice camera_at_y(const Camera *camera, float y);

/* The height that a skyline is built to. It ignores hills, so that a skyline rises and sinks with
 * the horizon but keeps its shape. */
int32_t camera_sky_rows(const Camera *camera);

static inline int32_t round_i32(float value) {
    return (int32_t)(value < 0 ? value - 0.5F : value + 0.5F);
}

/* Good for any position near the screen, and much cheaper than floorf. */
static inline int32_t floor_i32(float value) {
    return (int32_t)(value + 1024) - 1024;
}

/* The column of a place across the road. Both sides of the road round alike. */
static inline int32_t slice_x(const Slice *slice, float lane) {
    return round_i32(slice->centre) + round_i32((lane - 1) * slice->lane);
}

/* The position of something `height` thousandths of a block above the road. */
static inline float slice_y(const Slice *slice, int32_t height) {
    return slice->y - (float)height * slice->block / BLOCK;
}

#endif
