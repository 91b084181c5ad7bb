#include "features/rush/screen/scene.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"

enum { SWING_MILLI_LANES = 30000, SWING_MILLI_BLOCKS = 22000 };

typedef struct {
    uint64_t salt;
    int32_t swing;
    uint32_t turn; /* odd or even, for the side to start on */
} Axis;

typedef struct {
    double offset;
    double slope; /* per piece */
} Point;

/* Guides fall to either side in turn, by any amount. The first are in line, so that a run starts on
 * the straight. */
static double guide(Axis axis, int64_t index) {
    const uint64_t draw = rng_hash(axis.salt + (uint64_t)index) % 1000;
    const double side = (index + axis.turn) % 2 == 0 ? -1 : 1;
    return index < 3 ? 0 : side * axis.swing * (0.25 + 0.75 * (double)draw / 1000);
}

/* A piece's inner control points divide the line between two guides in three. Each joint lies
 * midway between its two neighbours, which gives both pieces the same slope and curvature there. */
static Point path_point_at(Axis axis, int64_t at) {
    const int64_t length = RUSH_PIECE_BEATS * BEAT;
    const int64_t piece = at / length;
    const double before = guide(axis, piece);
    const double from = guide(axis, piece + 1);
    const double to = guide(axis, piece + 2);
    const double after = guide(axis, piece + 3);
    const double p1 = (2 * from + to) / 3;
    const double p2 = (from + 2 * to) / 3;
    const double p0 = ((before + 2 * from) / 3 + p1) / 2;
    const double p3 = (p2 + (2 * to + after) / 3) / 2;
    const double t = (double)(at % length) / (double)length;
    const double u = 1 - t;
    return (Point){u * u * u * p0 + 3 * u * t * (u * p1 + t * p2) + t * t * t * p3,
                   3 * (u * u * (p1 - p0) + 2 * u * t * (p2 - p1) + t * t * (p3 - p2))};
}

static void sample(int32_t samples[SCENE_PATH_SAMPLES], Axis axis, int64_t at) {
    const Point here = path_point_at(axis, at);
    for (int32_t i = 0; i < SCENE_PATH_SAMPLES; i++) {
        const double pieces = (double)(i * SCENE_PATH_STEP) / (double)(RUSH_PIECE_BEATS * BEAT);
        const double heading = here.offset + here.slope * pieces;
        samples[i] = (int32_t)(path_point_at(axis, at + i * SCENE_PATH_STEP).offset - heading);
    }
}

void rush_path_ahead(ScenePath *path, uint32_t seed, int64_t at) {
    /* In steps, so that all the lines of the track shift in the same few frames. */
    at -= at % SCENE_PATH_STEP;
    const uint64_t salt = (uint64_t)seed << 32U;
    sample(path->bend_milli, (Axis){salt, SWING_MILLI_LANES, seed}, at);
    /* Half a piece along, so that crests come between the bends. */
    sample(path->hill, (Axis){~salt, SWING_MILLI_BLOCKS, seed / 2},
           at + RUSH_PIECE_BEATS * BEAT / 2);
}

/* A change of palette repaints the whole screen, so it comes in a few steps. */
enum { SECTION_BEATS = 64, DRIFT_STEPS = 4, DRIFT_STEP_BEATS = 2, CHEST_HEIGHT = 900 };

static void drift_palette(Scene *scene, int64_t at) {
    const int64_t beat = at / BEAT;
    const int64_t palette = scene->look.palette + beat / SECTION_BEATS;
    const int64_t steps_left = (SECTION_BEATS - 1 - beat % SECTION_BEATS) / DRIFT_STEP_BEATS + 1;
    scene->look.palette = (Palette)(palette % PALETTE_COUNT);
    scene->drift_palette = (Palette)((palette + 1) % PALETTE_COUNT);
    scene->drift_milli = (int32_t)max_i64(0, DRIFT_STEPS - steps_left) * 1000 / DRIFT_STEPS;
}

static void add_sprite(Scene *scene, RushSceneParts *parts, SpriteKind kind, Place place,
                       int64_t age_ms) {
    parts->sprites[scene->sprite_count++] =
        (Sprite){kind, place.at, place.lane_milli, place.height, (int32_t)age_ms};
}

static Place between(Place from, Place to, int64_t done, int64_t length) {
    const int64_t milli = clamp_i64(done * 1000 / length, 0, 1300);
    return (Place){from.at + (to.at - from.at) * milli / 1000,
                   from.lane_milli + (int32_t)((to.lane_milli - from.lane_milli) * milli / 1000),
                   from.height + (int32_t)((to.height - from.height) * milli / 1000)};
}

static void add_attack(Scene *scene, RushSceneParts *parts, const Raid *raid, int32_t index) {
    const int64_t distance = raid->at - scene->pose.at;
    const Drone *drone = &raid->drones[index];
    if (!raid->has_aimed || !drone->has_shot || distance < -cell_length(PHYSICS_1, CELL_WALL)) {
        return;
    }
    const Place target = {raid->at, drone->aim_lane * 1000, CHEST_HEIGHT};
    add_sprite(scene, parts, SPRITE_WARNING,
               (Place){scene->pose.at + RAID_AIM, target.lane_milli, 0}, 0);
    if (distance <= RAID_FIRE) {
        const Place muzzle = raid_drone_place(raid, index, raid->at - RAID_FIRE);
        add_sprite(scene, parts, SPRITE_DRONE_SHOT,
                   between(muzzle, target, RAID_FIRE - distance, RAID_FIRE), 0);
    }
}

static void add_drone(Scene *scene, RushSceneParts *parts, const Rush *rush, const Run *run,
                      int32_t index) {
    const Drone *drone = &rush->raid.drones[index];
    const int64_t struck_for_ms = run->now_ms - drone->struck_ms;
    const Place place = raid_drone_place(&rush->raid, index, run->at);
    if (drone->struck_ms != 0 && struck_for_ms >= 0) {
        if (struck_for_ms < SPRITE_BURST_MS) {
            add_sprite(scene, parts, SPRITE_BURST, place, struck_for_ms);
        }
        return;
    }
    if (raid_locked_on(&rush->raid, run->at) == index && rush->energy >= RUSH_SHOT_ENERGY) {
        add_sprite(scene, parts, SPRITE_LOCK_ON, place, 0);
    }
    add_sprite(scene, parts, SPRITE_DRONE, place, 0);
    if (drone->loot.coins + drone->loot.energy > 0) {
        add_sprite(scene, parts, drone->loot.energy > 0 ? SPRITE_HELD_ENERGY : SPRITE_HELD_COIN,
                   place, 0);
    }
    if (drone->struck_ms != 0) {
        const Place hand = {run->at + BEAT / 4, scene->pose.lane_milli, CHEST_HEIGHT};
        add_sprite(scene, parts, SPRITE_PLAYER_SHOT,
                   between(hand, place, RAID_SHOT_MS + struck_for_ms, RAID_SHOT_MS), 0);
    }
}

/* The points that float up are the ones that went into the pot, and running out of time is not
 * celebrated as a win. */
static void set_feedback(Scene *scene, RushSceneParts *parts, const Rush *rush, const Run *run) {
    static const struct {
        RushEventKind event;
        FeedbackKind kind;
    } SHOWN[] = {{RUSH_EARNED, FEEDBACK_POINTS},
                 {RUSH_COIN, FEEDBACK_COIN},
                 {RUSH_DOWNED, FEEDBACK_COIN},
                 {RUSH_HIT, FEEDBACK_HIT}};
    _Static_assert(COUNT_OF(SHOWN) == COUNT_OF(parts->feedback), "room for each");
    scene->feedback = parts->feedback;
    scene->feedback_count = 0;
    for (size_t i = 0; i < COUNT_OF(SHOWN) && run->status == RUN_GOING; i++) {
        const RushEvent *event = &rush->events[SHOWN[i].event];
        const int64_t age_ms = run->now_ms - event->at_ms;
        if (event->count > 0 && age_ms < FEEDBACK_MS) {
            parts->feedback[scene->feedback_count++] = (Feedback){
                .kind = SHOWN[i].kind, .age_ms = (int32_t)age_ms, .points = (int32_t)event->points};
        }
    }
}

void rush_scene_adjust(Scene *scene, RushSceneParts *parts, const Rush *rush, const Run *run) {
    rush_path_ahead(&parts->path, rush->setup.seed, run->at);
    scene->path = &parts->path;
    drift_palette(scene, run->at);
    scene->is_boosting = rush_is_boosting(rush, run);
    scene->has_hit_row = run->revivals > 0 && run->hit.row + 1 == run->next_row;
    scene->sprites = parts->sprites;
    scene->sprite_count = 0;
    for (int32_t i = rush->raid.drone_count - 1; i >= 0; i--) {
        add_drone(scene, parts, rush, run, i);
        add_attack(scene, parts, &rush->raid, i);
    }
    set_feedback(scene, parts, rush, run);
}
