/* The camera: where each part of the track falls on the screen. It paints nothing.
 *
 * Each screen row of ground is one slice of the track, and whatever stands on the track snaps to a
 * slice. A thing therefore changes on the screen only when it moves down a row, which keeps frames
 * small. */
#ifndef VIEW_CAMERA_H
#define VIEW_CAMERA_H

#include "view/scene.h"

enum { CAMERA_MAX_SLICES = 256 };

/* How far the camera sees, in beats from the runner. */
#define CAMERA_FAR 8.5F
#define CAMERA_NEAR (-0.7F)

typedef struct {
    int32_t y;
    float near;   /* the depth at which things leave this slice for the next, in beats */
    float scale;  /* 1 at the runner */
    float centre; /* the column of the middle of the road */
    float lane;   /* columns per lane */
    float block;  /* rows per block */
} Slice;

typedef struct {
    const Scene *scene;
    int32_t width;
    int32_t height;
    int32_t horizon;     /* the first row of ground */
    int32_t slice_count; /* from the horizon down, and on past the bottom of the screen */
    const Slice *feet;   /* where the runner stands */
    Slice slices[CAMERA_MAX_SLICES];
} Camera;

/* From `first` up to, but not including, `end`. */
typedef struct {
    int32_t first;
    int32_t end;
} Range;

void camera_set(Camera *camera, const Scene *scene, int32_t width, int32_t height);

/* The indices of the track's rows and coins that are in sight. */
Range camera_rows(const Camera *camera);
Range camera_coins(const Camera *camera);

/* Beats ahead of the runner. */
float camera_depth(const Camera *camera, int64_t at);
/* Depths out of sight give the first or the last slice. */
const Slice *camera_slice(const Camera *camera, float depth);

static inline int32_t round_i32(float value) {
    return (int32_t)(value < 0 ? value - 0.5F : value + 0.5F);
}

/* Lanes 0, 1 and 2 are at those numbers, so the road runs from -0.5 to 2.5. Both sides of the road
 * round alike. */
static inline int32_t slice_x(const Slice *slice, float lane) {
    return round_i32(slice->centre) + round_i32((lane - 1) * slice->lane);
}

/* The row of something `height` thousandths of a block up. */
static inline int32_t slice_y(const Slice *slice, int32_t height) {
    return slice->y - round_i32((float)height * slice->block / BLOCK);
}

#endif
