/* The picture of a run: sky, track, obstacles and runner in perspective. It is a pure function of
 * the Scene, fills every cell of its rectangle and allocates nothing. */
#ifndef VIEW_SCENE_H
#define VIEW_SCENE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/grid.h"
#include "game/level/template.h"
#include "game/match.h"
#include "game/rules/move.h"
#include "game/rules/pose.h"
#include "game/rules/track.h"

typedef enum {
    PICTURE_ASCII,
    PICTURE_FINE, /* block characters; needs UTF-8 and 256 colours */
    PICTURE_COUNT
} Picture;

/* Runners and trails change only the look. */
typedef enum {
    RUNNER_CLASSIC,
    RUNNER_NINJA,
    RUNNER_ROBOT,
    RUNNER_CAT,
    RUNNER_ASTRONAUT,
    RUNNER_WIZARD,
    RUNNER_STYLE_COUNT
} RunnerStyle;

typedef enum {
    TRAIL_NONE,
    TRAIL_DUST,
    TRAIL_SPARKS,
    TRAIL_BUBBLES,
    TRAIL_FLAME,
    TRAIL_STARS,
    TRAIL_RAINBOW,
    TRAIL_STYLE_COUNT
} TrailStyle;

/* In lower case, for settings and saved data. */
extern const char *const PICTURE_NAMES[PICTURE_COUNT];
extern const char *const RUNNER_STYLE_NAMES[RUNNER_STYLE_COUNT];
extern const char *const TRAIL_STYLE_NAMES[TRAIL_STYLE_COUNT];

/* Another run, drawn dimly under the cues. One that is out of sight shows only its label. */
typedef struct {
    Pose pose;         /* `at` is on the scene's track */
    const char *label; /* may be NULL */
} Ghost;

/* How lively the world is. It rises with a streak, and a hit takes it back to 0. */
enum { INTENSITY_MOST = 3 };

typedef enum {
    DETAIL_FULL,
    DETAIL_NO_SCENERY,
    DETAIL_THRIFT, /* the fewest bytes a frame with every obstacle still readable */
} Detail;

enum { SCENE_PATH_SAMPLES = 13 };
#define SCENE_PATH_STEP (BEAT / 2)

/* The shape of the track ahead. Sample i lies i steps ahead of the runner and is measured from the
 * line that the runner is heading along, so sample 0 is 0. At the last sample, 3 lanes aside is a
 * strong bend and 3 blocks up a strong hill. */
typedef struct {
    int32_t bend_milli[SCENE_PATH_SAMPLES]; /* thousandths of a lane to the right */
    int32_t hill[SCENE_PATH_SAMPLES];       /* thousandths of a block up */
} ScenePath;

typedef enum {
    SPRITE_DRONE,
    SPRITE_WARNING, /* a stripe down the lane, from `at` back to the runner */
    SPRITE_DRONE_SHOT,
    SPRITE_PLAYER_SHOT,
    SPRITE_LOCK_ON,   /* brackets that fit around a drone at the same place */
    SPRITE_HELD_COIN, /* these two hang under a drone at the same place */
    SPRITE_HELD_ENERGY,
    SPRITE_BURST,
} SpriteKind;

typedef struct {
    SpriteKind kind;
    int64_t at;
    int32_t lane_milli;
    int32_t height;
    int32_t age_ms; /* a burst grows and fades with it, over SPRITE_BURST_MS */
} Sprite;

enum { SPRITE_BURST_MS = 450 };

typedef enum { FEEDBACK_POINTS, FEEDBACK_COIN, FEEDBACK_HIT, FEEDBACK_WIN } FeedbackKind;

/* Floats beside the runner. It draws nothing once its time is over. */
typedef struct {
    FeedbackKind kind;
    int32_t age_ms;
    int32_t points;   /* shown as "+10" by points and coins, unless 0 */
    const char *word; /* after the points; may be NULL */
    bool is_praise;
} Feedback;

enum { FEEDBACK_MS = 600, FEEDBACK_WIN_MS = 4000 };

/* All but `track` and `pose` may be left zero. */
typedef struct {
    const Track *track;
    Pose pose;
    Look look;
    Physics physics;
    int64_t clock_ms; /* for decoration only */
    Picture picture;  /* the fine one is drawn only in colour and at DETAIL_FULL */
    Detail detail;
    bool has_true_colour;
    bool hides_cues;
    bool is_monochrome;
    bool is_motion_reduced; /* a straight, level track; no pulse, passing scenery or particles */
    bool is_boosting;
    bool has_hit_row;
    int32_t hit_row; /* marked, if has_hit_row */

    int32_t intensity; /* from 0 to INTENSITY_MOST */
    RunnerStyle runner;
    TrailStyle trail;
    int64_t furthest_at; /* marked on the road as the player's best, unless 0 */
    const Ghost *ghosts;
    int32_t ghost_count;

    const ScenePath *path; /* in place of look.curve */
    Palette drift_palette;
    int32_t drift_milli; /* how far look.palette has turned into drift_palette */
    Curve next_curve;
    int32_t next_curve_milli; /* how far look.curve has turned into next_curve */
    const Sprite *sprites;
    const Feedback *feedback;
    int32_t sprite_count;
    int32_t feedback_count;
} Scene;

void scene_draw(Grid *grid, Rect rect, const Scene *scene);

/* Gives the scene the look that its track has at the runner, if the track has looks. Over the last
 * beats before a change, the palette and the curve turn into the next ones. */
void scene_follow_track(Scene *scene);

static inline bool scene_is_fine(const Scene *scene) {
    return scene->picture == PICTURE_FINE && !scene->is_monochrome && scene->detail == DETAIL_FULL;
}

/* Beats ahead of the runner. */
static inline float scene_depth(const Scene *scene, int64_t at) {
    return (float)(at - scene->pose.at) / (float)BEAT;
}

#endif
