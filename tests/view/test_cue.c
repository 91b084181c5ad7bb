#include <string.h>

#include "features/rush/rush.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"
#include "view/cue.h"
#include "view/sample_track.h"
#include "view/screen_player.h"

#define ROW_AT (10 * BEAT)

static const Rect SIZE = {0, 0, 80, 22};
static Track track;

/* A runner in the middle lane, `ahead` before the ideal press for one row. */
static Scene before_press(Action action, int64_t ahead) {
    track_clear(&track);
    const int32_t lane = sample_add_row(&track, action, ROW_AT, LANE_MIDDLE);
    return (Scene){.track = &track,
                   .pose = {.at = row_press_at(&track.rows[0], lane) - ahead, .lane_milli = 1000},
                   .is_monochrome = true};
}

/* Where the nearest strip is, in quarter rows from the top; -1 if none shows. */
static int32_t strip_height(const Scene *scene, int32_t *line_height) {
    static const char STEPS[] = "'-._";
    Grid grid = {0};
    grid_resize(&grid, SIZE.width, SIZE.height);
    scene_draw(&grid, SIZE, scene);
    int32_t height = -1;
    for (int32_t i = 0; i < SIZE.width * SIZE.height; i++) {
        const GridCell *cell = &grid.cells[i];
        const char *step = strchr(STEPS, (int)cell->glyph);
        if (step != NULL && (cell->style.attributes & ATTR_REVERSE) != 0) {
            height = i / SIZE.width * 4 + (int32_t)(step - STEPS);
        } else if (cell->glyph == '=' && line_height != NULL) {
            *line_height = i / SIZE.width * 4 + 1;
        }
    }
    grid_free(&grid);
    return height;
}

static void each_strip_shows_three_beats_ahead_and_meets_the_line_on_time(void **state) {
    (void)state;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        Scene scene = before_press(action, 3 * BEAT);
        assert_true(strip_height(&scene, NULL) >= 0);
        scene = before_press(action, 0);
        int32_t line = 0;
        const int32_t height = strip_height(&scene, &line);
        assert_int_equal(height, line);
        scene.hides_cues = true;
        assert_int_equal(strip_height(&scene, NULL), -1);
    }
}

static void at_100_bpm_a_strip_moves_every_50_ms_through_its_last_beat(void **state) {
    (void)state;
    enum { BEAT_MS = 600, BPM_MILLI = 100000 };
    for (Curve curve = 0; curve < CURVE_COUNT; curve++) {
        int32_t last = -1;
        int32_t still_ms = 0;
        for (int32_t left_ms = BEAT_MS; left_ms >= 0; left_ms--) {
            Scene scene = before_press(ACTION_SHORT_JUMP, (int64_t)left_ms * BPM_MILLI);
            scene.look.curve = curve;
            const int32_t height = strip_height(&scene, NULL);
            assert_true(height >= last);
            still_ms = height == last ? still_ms + 1 : 0;
            assert_between(still_ms, 0, 41);
            last = height;
        }
    }
}

static void only_holds_have_tails_and_each_release_gets_through(void **state) {
    (void)state;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const Scene scene = before_press(action, 0);
        const Cell cell = ACTIONS[action].cell;
        Cue cues[CUES_MOST];
        assert_int_equal(cues_in_sight(&scene, cues), 1);
        const bool is_tap = cell == CELL_OPEN || cell == CELL_SHORT_JUMP || cell == CELL_SHORT_DUCK;
        assert_int_equal(cue_has_tail(&cues[0]), !is_tap);
        if (!is_tap) {
            const int64_t press = move_ideal_press(PHYSICS_1, cell);
            assert_between(cues[0].release * BEAT, move_needed_hold(PHYSICS_1, cell, press),
                           move_allowed_hold(PHYSICS_1, cell, press));
        }
    }
}

static void a_fork_is_cued_along_the_route_or_the_way_that_the_player_takes(void **state) {
    (void)state;
    Scene scene = before_press(ACTION_LEFT, BEAT);
    track.rows[0].is_choice = true;
    track.rows[0].cells[2] = CELL_SHORT_DUCK;
    Cue cues[CUES_MOST];
    assert_int_equal(cues_in_sight(&scene, cues), 2);
    assert_true(cues[0].is_other_way && cues[0].action == ACTION_SHORT_DUCK && cues[0].lane == 2);
    assert_true(!cues[1].is_other_way && cues[1].action == ACTION_LEFT && cues[1].lane == 1);
    scene.pose.lane_milli = 2000;
    assert_int_equal(cues_in_sight(&scene, cues), 1);
    assert_true(!cues[0].is_other_way && cues[0].action == ACTION_SHORT_DUCK);
}

static void a_ghost_never_hides_a_strip(void **state) {
    (void)state;
    Scene scene = before_press(ACTION_SHORT_JUMP, BEAT);
    Grid grids[2] = {{0}, {0}};
    for (int32_t i = 0; i < 2 * 30; i++) {
        const Ghost ghost = {{.at = scene.pose.at + i / 2 * BEAT / 20, .lane_milli = 1000},
                             "ghost"};
        scene.ghosts = &ghost;
        scene.ghost_count = i % 2;
        grid_resize(&grids[i % 2], SIZE.width, SIZE.height);
        scene_draw(&grids[i % 2], SIZE, &scene);
        for (int32_t c = 0; c < SIZE.width * SIZE.height && i % 2 == 1; c++) {
            if ((grids[0].cells[c].style.attributes & ATTR_REVERSE) != 0) {
                assert_memory_equal(&grids[0].cells[c], &grids[1].cells[c], sizeof(GridCell));
            }
        }
    }
    grid_free(&grids[0]);
    grid_free(&grids[1]);
}

static RunStatus played_by_eye(const char *path, ScreenAttempt attempt) {
    Template level = template_default();
    Error error;
    assert_true(template_file_load(path, &level, NULL, &error));
    attempt.start.level = &level;
    const Run run = screen_player_attempt(&attempt).run;
    template_free(&level);
    return run.status;
}

static void a_player_who_sees_only_the_screen_wins_with_the_cues_and_not_without(void **state) {
    (void)state;
    const ScratchPath forks = scratch_source("levels/crossroads.json");
    ScreenAttempt attempt = {.keyboard = key_timing_exact(), .seed = 1};
    assert_int_equal(played_by_eye(forks.text, attempt), RUN_WON);
    attempt.hides_cues = true;
    assert_int_equal(played_by_eye(forks.text, attempt), RUN_HIT);
    attempt = (ScreenAttempt){.keyboard = key_timing_repeat(500, 30), .is_monochrome = true};
    assert_int_equal(played_by_eye(scratch_source("levels/4-canyon.json").text, attempt), RUN_WON);
}

static void the_cues_are_right_under_rules_2(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath level =
        scratch_write(&folder, "two.json",
                      "{\"format\": 2, \"bpm\": 110, \"chunks\": ["
                      "{\"pattern\": \"< > ^ v ^^ . . vvv . . . A . .\"},"
                      "{\"bpm\": 125, \"checkpoint\": true, \"look\": {\"palette\": \"ice\"},"
                      " \"pattern\": \". . [.,M,M] . . . [_,.,.] . . ^ . . . .\"},"
                      "{\"step\": 0.5, \"pattern\": \"> . < < . . vv . > . . . v . .\"}]}");
    const ScreenAttempt attempt = {.keyboard = key_timing_exact(), .seed = 2};
    assert_int_equal(played_by_eye(level.text, attempt), RUN_WON);
}

static void rush_can_be_played_by_eye(void **state) {
    (void)state;
    const PlayResult result = screen_player_attempt(&(ScreenAttempt){
        .start.mode = mode_of(&RUSH_MODE), .keyboard = key_timing_exact(), .limit_ms = 40000});
    assert_between(result.run.tally.rows, 15, INT32_MAX);
    assert_between(result.deaths, 0, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_strip_shows_three_beats_ahead_and_meets_the_line_on_time),
        cmocka_unit_test(at_100_bpm_a_strip_moves_every_50_ms_through_its_last_beat),
        cmocka_unit_test(only_holds_have_tails_and_each_release_gets_through),
        cmocka_unit_test(a_fork_is_cued_along_the_route_or_the_way_that_the_player_takes),
        cmocka_unit_test(a_ghost_never_hides_a_strip),
        cmocka_unit_test(a_player_who_sees_only_the_screen_wins_with_the_cues_and_not_without),
        cmocka_unit_test(the_cues_are_right_under_rules_2),
        cmocka_unit_test(rush_can_be_played_by_eye),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
