/* Sparks, fireworks, the runner's trail, and the lights of a streak. */
#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "view/sight.h"

static const int32_t RAINBOW[] = {203, 215, 227, 120, 87, 141};

typedef struct {
    const Sight *sight;
    Particle *items;
    int32_t count;
} Particles;

static void add(Particles *particles, float x, float y, char glyph, int32_t colour) {
    if (particles->count < PARTICLES_MOST) {
        particles->items[particles->count++] = (Particle){x, y, glyph, colour};
    }
}

typedef struct {
    float x;
    float y;
    float radius; /* in rows */
    int32_t count;
    int32_t colour;
} Ring;

/* It grows and fades in a few steps, as `share` goes from 0 to 1. */
static void add_ring(Particles *particles, Ring ring, float share) {
    if (share < 0 || share >= 1) {
        return;
    }
    const int32_t phase = particles->sight->scene->is_motion_reduced ? 1 : (int32_t)(share * 4);
    const float reach = ring.radius * (0.4F + 0.2F * (float)phase);
    for (int32_t i = 0; i < ring.count; i++) {
        const float angle = 2 * (float)M_PI * ((float)i + 0.5F) / (float)ring.count;
        add(particles, ring.x + 2.2F * reach * cosf(angle), ring.y + reach * sinf(angle),
            "**:."[phase], ring.colour);
    }
}

/* Fireworks one after another over the sky, and confetti that falls from it. */
static void add_victory(Particles *particles, int32_t age_ms) {
    enum { APART_MS = 220, LASTS_MS = 760, CONFETTI = 36, FALL_MS = 2200 };
    const Camera *camera = &particles->sight->camera;
    for (int32_t i = 0; i * APART_MS + LASTS_MS <= FEEDBACK_WIN_MS; i++) {
        const float share = (float)(age_ms - i * APART_MS) / LASTS_MS;
        const int32_t x = camera->width * (1 + (i * 3) % 7) / 8;
        Ring ring = {(float)x, (float)(2 + scatter(i, 8, camera->height / 2)), 2 * camera->block,
                     14, RAINBOW[(size_t)i % COUNT_OF(RAINBOW)]};
        add_ring(particles, ring, share);
        add_ring(particles, (Ring){ring.x, ring.y, camera->block, 6, COLOUR_WHITE}, share);
    }
    for (int32_t i = 0; i < CONFETTI; i++) {
        const int32_t y = (age_ms - scatter(i, 9, FALL_MS / 2)) * camera->height / FALL_MS;
        if (y > 0) {
            add(particles, (float)(scatter(i, 10, camera->width) + (y + i) / 2 % 2), (float)y,
                "~,%"[(y + i) % 3], RAINBOW[(size_t)i % COUNT_OF(RAINBOW)]);
        }
    }
}

static void add_feedback(Particles *particles, const Feedback *feedback) {
    const Camera *camera = &particles->sight->camera;
    const Pose *pose = &particles->sight->scene->pose;
    const Slice feet = camera_at_depth(camera, 0);
    const float x = (float)slice_x(&feet, (float)pose->lane_milli / 1000) + 0.5F;
    const float y = slice_y(&feet, pose->height + RUNNER_HEIGHT / 3);
    const float share = (float)feedback->age_ms / FEEDBACK_MS;
    if (feedback->kind == FEEDBACK_COIN && scene_is_fine(particles->sight->scene)) {
        add_ring(particles, (Ring){x, y, 1.4F * feet.block, 4, COLOUR_GOLD}, 2 * share);
    } else if (feedback->kind == FEEDBACK_HIT) {
        add_ring(particles, (Ring){x, y, 2.4F * feet.block, 12, COLOUR_DANGER}, share);
    } else if (feedback->kind == FEEDBACK_WIN && feedback->age_ms >= 0) {
        add_victory(particles, feedback->age_ms);
    }
}

/* It fans out behind the feet, and follows a jump from the ground up. A streak makes it longer. */
static void add_trail(Particles *particles) {
    static const struct {
        char glyphs[4];
        int32_t colours[3];
    } TRAILS[TRAIL_STYLE_COUNT] = {
        [TRAIL_DUST] = {":,.", {180, 137, 95}},    [TRAIL_SPARKS] = {"*`.", {231, 227, 214}},
        [TRAIL_BUBBLES] = {"Oo.", {195, 117, 75}}, [TRAIL_FLAME] = {"W))", {227, 208, 196}},
        [TRAIL_STARS] = {"**.", {231, 183, 105}},  [TRAIL_RAINBOW] = {"~~~", {0}},
    };
    const Sight *sight = particles->sight;
    const Scene *scene = sight->scene;
    if (scene->trail == TRAIL_NONE || scene->pose.stance >= STANCE_HIT || scene->pose.at == 0) {
        return;
    }
    const Slice feet = camera_at_depth(&sight->camera, 0);
    const float x = (float)slice_x(&feet, (float)scene->pose.lane_milli / 1000) + 0.5F;
    const float top = slice_y(&feet, scene->pose.height) + 1;
    const float length = fmaxf(0, (float)sight->camera.height - 0.5F - top);
    const int64_t step = scene->pose.at / (BEAT / 6);
    const int32_t count = round_i32(feet.block * 2.5F) + 2 * sight->intensity;
    for (int32_t i = 0; i < count; i++) {
        const int32_t age = (int32_t)((i + step) % 3);
        const float aside = (float)(scatter(step + i, 11, 201) - 100) / 100;
        const int32_t colour = scene->trail == TRAIL_RAINBOW
                                   ? RAINBOW[min_i32((int32_t)((aside + 1) * 3), 5)]
                                   : TRAILS[scene->trail].colours[age];
        add(particles, x + aside * feet.block * (1 + 0.5F * (float)age),
            top + length * (float)age / 2, TRAILS[scene->trail].glyphs[age], colour);
    }
}

/* Beside the road, where they cannot be taken for anything on it. */
static void add_speed_lines(Particles *particles, int32_t count, int32_t colour) {
    const Sight *sight = particles->sight;
    const int64_t step = sight->scene->pose.at / (BEAT / 4);
    for (int32_t i = 0; i < count; i++) {
        const float side = i % 2 == 0 ? -1 : 1;
        const int32_t rank = i / 2;
        const float y = camera_y(&sight->camera, 2.4F - 0.5F * (float)((step + rank * 2) % 5));
        for (int32_t row = 0; row < round_i32(sight->camera.block); row++) {
            const Slice slice = camera_at_y(&sight->camera, y + (float)row);
            add(particles, (float)slice_x(&slice, 1 + side * (1.72F + 0.2F * (float)rank)), slice.y,
                side < 0 ? '/' : '\\', colour);
        }
    }
}

/* A star with a tail crosses the sky every other bar. */
static void add_shooting_star(Particles *particles) {
    enum { APART_BEATS = 8, STEPS = 12, TAIL = 3 };
    const Sight *sight = particles->sight;
    const int64_t turn = sight->beat / APART_BEATS;
    const int32_t step = (int32_t)(((float)(sight->beat % APART_BEATS) + sight->beat_phase) * 8);
    const int32_t start = scatter(turn, 12, sight->camera.width * 2 / 3);
    for (int32_t i = 0; i < TAIL && i <= step && step < STEPS; i++) {
        const float along = (float)(step - i) / STEPS;
        add(particles, (float)(start + 2 * (step - i)), along * (float)sight->camera.horizon * 0.6F,
            i == 0 ? '*' : '.', i == 0 ? COLOUR_WHITE : sight->colours.sun_low);
    }
}

int32_t particles_in_sight(const Sight *sight, Particle items[PARTICLES_MOST]) {
    const Scene *scene = sight->scene;
    Particles particles = {sight, items, 0};
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        const Sprite *sprite = &scene->sprites[i];
        if (sprite->kind == SPRITE_BURST) {
            const Slice slice = camera_at_depth(&sight->camera, scene_depth(scene, sprite->at));
            const Ring ring = {(float)slice_x(&slice, (float)sprite->lane_milli / 1000),
                               slice_y(&slice, sprite->height), 1.5F + slice.block, 10,
                               COLOUR_GOLD};
            add_ring(&particles, ring, (float)sprite->age_ms / SPRITE_BURST_MS);
        }
    }
    if (!sight->is_lively) {
        return particles.count;
    }
    add_trail(&particles);
    if (scene->is_boosting) {
        add_speed_lines(&particles, scene_is_fine(scene) ? 6 : 2, COLOUR_WHITE);
    } else if (sight->intensity == INTENSITY_MOST && scene->pose.stance < STANCE_HIT &&
               scene_is_fine(scene)) {
        add_speed_lines(&particles, 2, sight->colours.rail);
    }
    if (sight->intensity >= 2 && scene->detail == DETAIL_FULL) {
        add_shooting_star(&particles);
    }
    for (int32_t i = 0; i < scene->feedback_count; i++) {
        add_feedback(&particles, &scene->feedback[i]);
    }
    return particles.count;
}
