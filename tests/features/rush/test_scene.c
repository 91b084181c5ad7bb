/* What Rush adds to the picture. */
#include "support/testing.h"

#include "base/number.h"
#include "features/rush/rules/pilot.h"
#include "features/rush/screen/scene.h"

static void test_the_path_bends_both_ways_without_a_kink(void **state) {
    (void)state;
    int32_t leftmost = 0;
    int32_t rightmost = 0;
    for (int64_t at = 0; at < 30 * RUSH_PIECE_BEATS * BEAT; at += SCENE_PATH_STEP) {
        ScenePath path;
        rush_path_ahead(&path, 9, at);
        const int32_t *bend = path.bend_milli;
        assert_int_equal(bend[0], 0);
        /* Even the curvature hardly changes from one sample to the next, joints included. */
        for (int32_t i = 3; i < SCENE_PATH_SAMPLES; i++) {
            assert_between(bend[i] - 3 * bend[i - 1] + 3 * bend[i - 2] - bend[i - 3], -8, 8);
        }
        leftmost = min_i32(leftmost, bend[SCENE_PATH_SAMPLES - 1]);
        rightmost = max_i32(rightmost, bend[SCENE_PATH_SAMPLES - 1]);
    }
    assert_between(leftmost, -3600, -1800);
    assert_between(rightmost, 1800, 3600);
}

static bool has_sprite(const Scene *scene, SpriteKind kind, int32_t lane) {
    for (int32_t i = 0; i < scene->sprite_count; i++) {
        if (scene->sprites[i].kind == kind && scene->sprites[i].lane_milli == lane * 1000) {
            return true;
        }
    }
    return false;
}

/* The rules know a shot as an unseen wall, so the picture has to give it away. */
static int32_t check_warnings(const Scene *scene, const Run *run) {
    const Row *row = track_row(scene->track, run->next_row);
    if (!row->is_unseen || row->at - run->at > 2 * BEAT || row->at < run->at) {
        return 0;
    }
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const bool is_wall = row->cells[lane] == CELL_WALL;
        assert_int_equal(has_sprite(scene, SPRITE_WARNING, lane), is_wall);
        assert_int_equal(has_sprite(scene, SPRITE_DRONE_SHOT, lane),
                         is_wall && row->at - run->at <= RAID_FIRE);
    }
    return row_end(row) > row->at;
}

static void test_a_whole_run_shows_every_shot_and_drifts_through_the_palettes(void **state) {
    (void)state;
    static Match match;
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    Rush rush = {.setup = {.seed = 2, .version = RUSH_NEWEST}};
    match_begin(&match, rush_course(&rush), hold_tracker(key_timing_exact(), false), NULL);
    agent_begin(&agent, &match);
    uint32_t kinds = 0;
    int32_t warnings = 0;
    Scene before = {0};
    int32_t sections = 0;
    while (match.run.status == RUN_GOING) {
        rush_pilot_play(&agent, &match, agent.now_ms + 16);
        Scene scene = {.track = &match.track, .pose = run_pose(&match.run)};
        RushSceneParts parts;
        rush_scene_adjust(&scene, &parts, &rush, &match.run);
        warnings += check_warnings(&scene, &match.run);
        for (int32_t i = 0; i < scene.sprite_count; i++) {
            kinds |= 1U << scene.sprites[i].kind;
        }
        if (scene.look.palette != before.look.palette) {
            assert_int_equal(scene.look.palette, before.drift_palette);
            assert_true(before.drift_milli > 500 && scene.drift_milli == 0);
            sections++;
        }
        before = scene;
    }
    assert_int_equal(kinds, (2U << SPRITE_BURST) - 1);
    assert_true(warnings > 100 && sections > PALETTE_COUNT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_path_bends_both_ways_without_a_kink),
        cmocka_unit_test(test_a_whole_run_shows_every_shot_and_drifts_through_the_palettes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
