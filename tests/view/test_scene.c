#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/rng.h"
#include "support/testing.h"
#include "view/draw.h"
#include "view/sample_track.h"
#include "view/scene.h"

static const Rect SIZES[] = {{0, 0, 60, 16}, {0, 0, 80, 22}, {0, 0, 200, 58}};
static Track track;

static char *picture(Rect size, const Scene *scene) {
    Grid grid = {0};
    grid_resize(&grid, size.width, size.height);
    scene_draw(&grid, size, scene);
    char *text = draw_to_text(&grid);
    grid_free(&grid);
    return text;
}

static Scene facing(Action action, int64_t distance) {
    track_clear(&track);
    sample_add_row(&track, action, 10 * BEAT, LANE_MIDDLE);
    return (Scene){.track = &track,
                   .pose = {.at = 10 * BEAT - distance, .lane_milli = 1000},
                   .is_monochrome = true,
                   .detail = DETAIL_NO_SCENERY};
}

static int32_t count_of(const char *text, const char *glyphs) {
    int32_t count = 0;
    for (; *text != '\0'; text++) {
        count += strchr(glyphs, *text) != NULL;
    }
    return count;
}

static int32_t cells_apart(Rect size, const Scene *a, const Track *b_track, const Scene *b) {
    Grid grids[2] = {{0}, {0}};
    Scene other = *b;
    other.track = b_track;
    for (int32_t i = 0; i < 2; i++) {
        grid_resize(&grids[i], size.width, size.height);
        scene_draw(&grids[i], size, i == 0 ? a : &other);
    }
    int32_t count = 0;
    for (int32_t i = 0; i < size.width * size.height; i++) {
        const GridCell *x = &grids[0].cells[i];
        const GridCell *y = &grids[1].cells[i];
        count += x->glyph != y->glyph || x->style.background != y->style.background ||
                 (x->glyph != ' ' && x->style.foreground != y->style.foreground);
    }
    grid_free(&grids[0]);
    grid_free(&grids[1]);
    return count;
}

static void the_nine_actions_differ_two_beats_away_in_monochrome(void **state) {
    (void)state;
    static Track other;
    for (size_t size = 0; size < COUNT_OF(SIZES); size++) {
        for (Detail detail = DETAIL_FULL; detail <= DETAIL_THRIFT; detail++) {
            for (Action a = ACTION_NONE; a < ACTION_COUNT; a++) {
                facing(a, 2 * BEAT);
                other = track;
                for (Action b = a + 1; b < ACTION_COUNT; b++) {
                    Scene scene = facing(b, 2 * BEAT);
                    scene.detail = detail;
                    assert_between(cells_apart(SIZES[size], &scene, &other, &scene), 6, INT32_MAX);
                }
            }
        }
    }
}

static void walls_hurdles_and_bars_have_their_own_glyphs(void **state) {
    (void)state;
    static const struct {
        Action action;
        const char *has;
        const char *lacks;
    } CASES[] = {{ACTION_LEFT, "#", "^vA"},
                 {ACTION_MEDIUM_JUMP, "^", "vA"},
                 {ACTION_HIGH_JUMP, "A", "^v"},
                 {ACTION_LONG_DUCK, "v", "^A"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Scene scene = facing(CASES[i].action, 2 * BEAT);
        scene.hides_cues = true;
        char *text = picture(SIZES[1], &scene);
        assert_between(count_of(text, CASES[i].has), 4, INT32_MAX);
        assert_int_equal(count_of(text, CASES[i].lacks), 0);
        free(text);
    }
}

static int32_t line_of(const char *text, const char *part) {
    const char *found = strstr(text, part);
    int32_t line = 0;
    assert_non_null(found);
    for (; text < found; text++) {
        line += *text == '\n';
    }
    return line;
}

static void the_last_beat_spans_several_rows(void **state) {
    (void)state;
    int32_t lines[2];
    for (int32_t i = 0; i < 2; i++) {
        const Scene scene = facing(ACTION_HIGH_JUMP, i == 0 ? BEAT : 0);
        char *text = picture(SIZES[1], &scene);
        lines[i] = line_of(text, "XXXX");
        free(text);
    }
    assert_between(lines[1] - lines[0], 4, 8);
}

static void only_a_wall_in_the_way_has_an_arrow(void **state) {
    (void)state;
    Scene scene = facing(ACTION_SHORT_JUMP, 2 * BEAT);
    track.rows[0].cells[0] = CELL_WALL;
    for (int32_t lane = 0; lane < 2; lane++) {
        scene.pose.lane_milli = lane * 1000;
        char *text = picture(SIZES[1], &scene);
        assert_int_equal(strstr(text, "# > #") != NULL, lane == 0);
        free(text);
    }
}

static void a_near_wall_hides_what_is_behind_it(void **state) {
    (void)state;
    Scene scene = facing(ACTION_LEFT, BEAT);
    track_add_coin(&track, &(Coin){10 * BEAT + BEAT / 2, 2, 0, COIN_GOLD, false});
    for (int32_t lane = 2; lane >= 0; lane -= 2) {
        track.coins[0].lane = lane;
        char *text = picture(SIZES[1], &scene);
        assert_int_equal(count_of(text, "$"), lane == 0);
        free(text);
    }
}

static void every_look_is_its_own(void **state) {
    (void)state;
    sample_lay(&track, 60);
    const Scene plain = {.track = &track, .pose = sample_pose(&track, 7 * BEAT)};
    for (int32_t a = 0; a < CURVE_COUNT; a++) {
        for (int32_t b = a + 1; b < CURVE_COUNT; b++) {
            Scene scenes[2] = {plain, plain};
            scenes[0].look.curve = (Curve)a;
            scenes[1].look.curve = (Curve)b;
            int32_t apart = 0;
            for (int32_t beat = 0; beat < 50; beat += 7) {
                scenes[0].pose = scenes[1].pose = sample_pose(&track, beat * BEAT);
                apart += cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]);
            }
            assert_between(apart, 100, INT32_MAX);
            scenes[0].look = (Look){.palette = (Palette)(a % PALETTE_COUNT)};
            scenes[1].look = (Look){.palette = (Palette)(b % PALETTE_COUNT)};
            assert_true(b >= PALETTE_COUNT ||
                        cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]) > 100);
            scenes[0].look = (Look){.environment = (Environment)(a % ENVIRONMENT_COUNT)};
            scenes[1].look = (Look){.environment = (Environment)(b % ENVIRONMENT_COUNT)};
            assert_true(b >= ENVIRONMENT_COUNT ||
                        cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]) > 100);
        }
    }
}

static void reduced_motion_leaves_the_sides_still(void **state) {
    (void)state;
    track_clear(&track);
    Scene scenes[2];
    for (int32_t i = 0; i < 2; i++) {
        scenes[i] = (Scene){.track = &track,
                            .pose = {.at = BEAT + i * 7 * BEAT, .lane_milli = 1000},
                            .clock_ms = i * 7000,
                            .look.curve = CURVE_COASTER};
    }
    assert_between(cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]), 50, INT32_MAX);
    scenes[0].is_motion_reduced = scenes[1].is_motion_reduced = true;
    assert_int_equal(cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]), 0);
}

static void a_streak_changes_the_world_unless_motion_is_reduced(void **state) {
    (void)state;
    sample_lay(&track, 60);
    for (Picture kind = 0; kind < PICTURE_COUNT; kind++) {
        const Scene calm = {
            .track = &track, .pose = sample_pose(&track, 7 * BEAT), .picture = kind};
        Scene scenes[2] = {calm, calm};
        for (int32_t intensity = 1; intensity <= INTENSITY_MOST; intensity++) {
            scenes[0].intensity = intensity - 1;
            scenes[1].intensity = intensity;
            scenes[0].is_motion_reduced = scenes[1].is_motion_reduced = false;
            assert_between(cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]), 1, INT32_MAX);
            scenes[0].is_motion_reduced = scenes[1].is_motion_reduced = true;
            assert_int_equal(cells_apart(SIZES[1], &scenes[0], &track, &scenes[1]), 0);
        }
    }
}

static void each_environment_has_its_own_obstacles(void **state) {
    (void)state;
    static const Action SHOWN[] = {ACTION_LEFT, ACTION_SHORT_JUMP, ACTION_HIGH_JUMP,
                                   ACTION_SHORT_DUCK};
    for (size_t i = 0; i < COUNT_OF(SHOWN); i++) {
        Scene a = facing(SHOWN[i], BEAT);
        for (; a.look.environment < ENVIRONMENT_COUNT; a.look.environment++) {
            Scene b = a;
            for (b.look.environment++; b.look.environment < ENVIRONMENT_COUNT;
                 b.look.environment++) {
                assert_between(cells_apart(SIZES[1], &a, &track, &b), 2, INT32_MAX);
            }
        }
    }
}

static void every_runner_and_trail_is_its_own(void **state) {
    (void)state;
    track_clear(&track);
    for (int32_t i = 0; i < PICTURE_COUNT * TRAIL_STYLE_COUNT * TRAIL_STYLE_COUNT; i++) {
        const int32_t first = i % TRAIL_STYLE_COUNT;
        const int32_t second = i / TRAIL_STYLE_COUNT % TRAIL_STYLE_COUNT;
        Scene a = {.track = &track,
                   .pose = {.at = BEAT, .lane_milli = 1000},
                   .trail = (TrailStyle)first,
                   .picture = (Picture)(i / TRAIL_STYLE_COUNT / TRAIL_STYLE_COUNT)};
        Scene b = a;
        b.trail = (TrailStyle)second;
        assert_int_equal(cells_apart(SIZES[1], &a, &track, &b) > 0, first != second);
        b.trail = a.trail;
        a.runner = (RunnerStyle)(first % RUNNER_STYLE_COUNT);
        b.runner = (RunnerStyle)(second % RUNNER_STYLE_COUNT);
        assert_int_equal(cells_apart(SIZES[1], &a, &track, &b) > 0, a.runner != b.runner);
    }
}

static void assert_fills_only(const Grid *grid, Rect rect, const Scene *scene) {
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            const GridCell *cell = &grid->cells[y * grid->width + x];
            if (x < rect.x || x >= rect.x + rect.width || y < rect.y || y >= rect.y + rect.height) {
                assert_int_equal(cell->glyph, 0xE9);
            } else {
                assert_in_range(cell->glyph, ' ', scene_is_fine(scene) ? 0x25CF : '~');
                assert_int_not_equal(cell->glyph, 0xE9);
                assert_true(scene->is_monochrome ? cell->style.background == COLOUR_DEFAULT
                                                 : cell->style.background >= 0);
            }
        }
    }
}

static void any_scene_fills_its_rectangle_and_no_more(void **state) {
    (void)state;
    sample_lay(&track, 100);
    track.finish_at = 50 * BEAT;
    Rng rng = rng_seeded(1, 0);
    Grid grid = {0};
    for (int32_t i = 0; i < 600; i++) {
        const int32_t most = i % 20 == 0 ? 500 : 90;
        const Rect rect = {1, 1, rng_between(&rng, 1, most), rng_between(&rng, 1, most * 2 / 5)};
        const int64_t at = rng_below(&rng, 6000) * CENTIBEAT;
        const Sprite sprite = {(SpriteKind)(i % 6), at + rng_below(&rng, 900) * CENTIBEAT,
                               rng_below(&rng, 2001), rng_below(&rng, 3000), i};
        const Feedback feedback = {(FeedbackKind)(i % 4), rng_below(&rng, 900), 20, "perfect",
                                   true};
        const Ghost ghost = {sample_pose(&track, at + rng_below(&rng, 900) * CENTIBEAT), "a ghost"};
        const Scene scene = {
            .track = &track,
            .pose = sample_pose(&track, at),
            .look = {(Environment)(i % ENVIRONMENT_COUNT), (Palette)(i % PALETTE_COUNT),
                     (Curve)rng_below(&rng, CURVE_COUNT), DRUMS_PULSE},
            .detail = (Detail)(rng_below(&rng, 4) % 3),
            .is_monochrome = rng_below(&rng, 3) == 0,
            .picture = (Picture)rng_below(&rng, PICTURE_COUNT),
            .has_true_colour = i % 3 == 0,
            .intensity = rng_below(&rng, INTENSITY_MOST + 1),
            .runner = (RunnerStyle)rng_below(&rng, RUNNER_STYLE_COUNT),
            .trail = (TrailStyle)rng_below(&rng, TRAIL_STYLE_COUNT),
            .furthest_at = 30 * BEAT,
            .ghosts = &ghost,
            .ghost_count = 1,
            .is_boosting = i % 5 == 0,
            .sprites = &sprite,
            .sprite_count = 1,
            .feedback = &feedback,
            .feedback_count = 1,
        };
        grid_resize(&grid, rect.width + 2, rect.height + 2);
        draw_fill(&grid, rect_of_grid(&grid), 0xE9, (Style){0});
        scene_draw(&grid, rect, &scene);
        assert_fills_only(&grid, rect, &scene);
    }
    grid_free(&grid);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nine_actions_differ_two_beats_away_in_monochrome),
        cmocka_unit_test(walls_hurdles_and_bars_have_their_own_glyphs),
        cmocka_unit_test(the_last_beat_spans_several_rows),
        cmocka_unit_test(only_a_wall_in_the_way_has_an_arrow),
        cmocka_unit_test(a_near_wall_hides_what_is_behind_it),
        cmocka_unit_test(every_look_is_its_own),
        cmocka_unit_test(reduced_motion_leaves_the_sides_still),
        cmocka_unit_test(a_streak_changes_the_world_unless_motion_is_reduced),
        cmocka_unit_test(each_environment_has_its_own_obstacles),
        cmocka_unit_test(every_runner_and_trail_is_its_own),
        cmocka_unit_test(any_scene_fills_its_rectangle_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
