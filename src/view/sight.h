/* What is in sight in a scene, and where: all that the two pictures share. A picture only decides
 * which characters and colours show it. */
#ifndef VIEW_SIGHT_H
#define VIEW_SIGHT_H

#include "view/camera.h"
#include "view/cue.h"
#include "view/palette.h"

/* Drawn heights, in blocks. Walls and bars are lower than the rules have them, so that the next
 * rows show over them. */
#define WALL_BLOCKS 1.45F
#define FENCE_BLOCKS 1.8F
#define HURDLE_BLOCKS 0.7F
#define CLEARANCE_BLOCKS 1.05F
#define BEAM_BLOCKS 0.6F

enum { PIECES_MOST = 96, MARKERS_MOST = 6, PARTICLES_MOST = 128 };

/* A coin, a wall or a gap in one lane, or neighbouring lanes with the same hurdle, fence or bar. */
typedef struct {
    const Coin *coin; /* if set, only `front` is too */
    Cell cell;
    ObstacleKind kind;
    float left; /* in lanes */
    float right;
    float front; /* depths */
    float back;
    int32_t way; /* on a wall that is in the runner's way: -1 or 1, for the side to pass on */
    bool has_wire;
    bool is_moving;  /* it is not yet known where it will end up */
    bool has_fallen; /* a gap that is open; until then its floor is only cracked */
    bool is_hit;
    bool is_passed; /* it can do no more harm */
} Piece;

typedef enum { MARKER_FINISH, MARKER_CHECKPOINT, MARKER_FURTHEST, MARKER_TEMPO } MarkerKind;

/* A line across the road, with a flag on either side. */
typedef struct {
    MarkerKind kind;
    float depth;
    int32_t colour;
    char label[16];
} Marker;

typedef struct {
    const Scene *scene;
    Camera camera;
    WorldColours colours;
    int32_t intensity; /* 0 where the world is to stay still */
    bool is_lively;    /* particles and passing scenery are wanted */
    int64_t beat;      /* the last beat that was heard */
    float beat_phase;  /* from 0 on that beat to 1 on the next */
    int32_t piece_count;
    int32_t cue_count;
    int32_t marker_count;
    Piece pieces[PIECES_MOST]; /* in the order to draw them: the furthest first */
    Cue cues[CUES_MOST];
    Marker markers[MARKERS_MOST];
} Sight;

void sight_take(Sight *sight, const Scene *scene, int32_t width, int32_t height);

Shade piece_shade(const Piece *piece, float depth);
/* The height of its top, in blocks. */
float piece_blocks(const Piece *piece);

/* The colour of the line at the feet under the runner: it lights up for a perfect press. Otherwise
 * COLOUR_DEFAULT. */
int32_t sight_praise_colour(const Sight *sight);

/* From 0 to `bound` - 1, always the same for the same two numbers. */
static inline int32_t scatter(int64_t index, int32_t salt, int32_t bound) {
    uint32_t bits = ((uint32_t)index * 64U + (uint32_t)salt + 1U) * 2654435761U;
    bits = (bits ^ bits >> 15U) * 2246822519U;
    bits = (bits ^ bits >> 13U) * 3266489917U;
    return bound < 1 ? 0 : (int32_t)((uint64_t)bits * (uint32_t)bound >> 32U);
}

/* One thing of scenery beside the road. There is one a beat, on alternate sides. */
typedef struct {
    float depth;
    float lane;
    bool is_spare; /* one in three, which the ASCII picture leaves out */
} Prop;

enum { PROP_COUNT = 6 };
/* The furthest is number 0. */
Prop sight_prop(const Sight *sight, int32_t number);

/* In particles.c: sparks, fireworks, the runner's trail, and the lights of a streak. */
typedef struct {
    float x;
    float y;
    char glyph; /* for the ASCII picture */
    int32_t colour;
} Particle;

/* Returns how many. */
int32_t particles_in_sight(const Sight *sight, Particle items[PARTICLES_MOST]);

/* In labels.c: the words in a scene, which are the same in both pictures. The names of ghosts and
 * markers go under the cues, and the points won go over everything. */
void labels_draw_names(Grid *grid, Rect rect, const Sight *sight);
void labels_draw_points(Grid *grid, Rect rect, const Sight *sight);

#endif
