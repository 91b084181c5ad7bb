#include "features/rush/screen/dress.h"

#include "base/memory.h"
#include "base/number.h"
#include "features/rush/screen/path.h"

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

static void add(Scene *scene, RushProps *props, SpriteKind kind, Place place, int64_t age_ms) {
    props->sprites[scene->sprite_count++] =
        (Sprite){kind, place.at, place.lane_milli, place.height, (int32_t)age_ms};
}

static Place between(Place from, Place to, int64_t done, int64_t length) {
    const int64_t milli = clamp_i64(done * 1000 / length, 0, 1300);
    return (Place){from.at + (to.at - from.at) * milli / 1000,
                   from.lane_milli + (int32_t)((to.lane_milli - from.lane_milli) * milli / 1000),
                   from.height + (int32_t)((to.height - from.height) * milli / 1000)};
}

static void add_attack(Scene *scene, RushProps *props, const Raid *raid, int32_t index) {
    const int64_t distance = raid->at - scene->pose.at;
    const Drone *drone = &raid->drones[index];
    if (!raid->has_aimed || !drone->has_shot || distance < -cell_length(PHYSICS_1, CELL_WALL)) {
        return;
    }
    const Place target = {raid->at, drone->aim_lane * 1000, CHEST_HEIGHT};
    add(scene, props, SPRITE_WARNING, (Place){scene->pose.at + RAID_AIM, target.lane_milli, 0}, 0);
    if (distance <= RAID_FIRE) {
        const Place muzzle = raid_drone_place(raid, index, scene->track, raid->at - RAID_FIRE);
        add(scene, props, SPRITE_DRONE_SHOT,
            between(muzzle, target, RAID_FIRE - distance, RAID_FIRE), 0);
    }
}

static void add_drone(Scene *scene, RushProps *props, const Rush *rush, const Run *run,
                      int32_t index) {
    const Drone *drone = &rush->raid.drones[index];
    const int64_t struck_for_ms = run->now_ms - drone->struck_ms;
    const Place place = raid_drone_place(&rush->raid, index, scene->track, run->at);
    if (drone->struck_ms != 0 && struck_for_ms >= 0) {
        if (struck_for_ms < SPRITE_BURST_MS) {
            add(scene, props, SPRITE_BURST, place, struck_for_ms);
        }
        return;
    }
    if (raid_locked_on(&rush->raid, run->at) == index && rush->energy >= RUSH_SHOT_ENERGY) {
        add(scene, props, SPRITE_LOCK_ON, place, 0);
    }
    add(scene, props, SPRITE_DRONE, place, 0);
    if (drone->struck_ms != 0) {
        const Place hand = {run->at + BEAT / 4, scene->pose.lane_milli, CHEST_HEIGHT};
        add(scene, props, SPRITE_PLAYER_SHOT,
            between(hand, place, RAID_SHOT_MS + struck_for_ms, RAID_SHOT_MS), 0);
    }
}

/* The points that float up are the ones that went into the pot, and time up is no cause for
 * fireworks. */
static void set_feedback(Scene *scene, RushProps *props, const Rush *rush, const Run *run) {
    static const struct {
        RushEventKind event;
        FeedbackKind kind;
    } SHOWN[] = {{RUSH_EARNED, FEEDBACK_POINTS},
                 {RUSH_COIN, FEEDBACK_COIN},
                 {RUSH_DOWNED, FEEDBACK_COIN},
                 {RUSH_HIT, FEEDBACK_HIT}};
    _Static_assert(COUNT_OF(SHOWN) == COUNT_OF(props->feedback), "room for each");
    scene->feedback = props->feedback;
    scene->feedback_count = 0;
    for (size_t i = 0; i < COUNT_OF(SHOWN) && run->status == RUN_GOING; i++) {
        const RushEvent *event = &rush->events[SHOWN[i].event];
        const int64_t age_ms = run->now_ms - event->at_ms;
        if (event->count > 0 && age_ms < FEEDBACK_MS) {
            props->feedback[scene->feedback_count++] = (Feedback){
                .kind = SHOWN[i].kind, .age_ms = (int32_t)age_ms, .points = (int32_t)event->points};
        }
    }
}

void rush_dress(Scene *scene, RushProps *props, const Rush *rush, const Run *run) {
    rush_path_ahead(&props->path, rush->setup.seed, run->at);
    scene->path = &props->path;
    drift_palette(scene, run->at);
    scene->is_boosting = rush_is_boosting(rush, run);
    scene->has_hit_row = run->revivals > 0 && run->hit.row + 1 == run->next_row;
    scene->sprites = props->sprites;
    scene->sprite_count = 0;
    for (int32_t i = rush->raid.drone_count - 1; i >= 0; i--) {
        add_drone(scene, props, rush, run, i);
        add_attack(scene, props, &rush->raid, i);
    }
    set_feedback(scene, props, rush, run);
}
