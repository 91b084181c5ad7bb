/* How format 2 levels are laid, keyed and converted from format 1. */
#include <stdlib.h>
#include <string.h>

#include "game/identity.h"
#include "game/level/spacing.h"
#include "game/random_level.h"
#include "game/timed_rig.h"
#include "sim/forecast.h"
#include "sim/on_beat.h"
#include "sim/route.h"
#include "sim/trial.h"
#include "support/testing.h"

static Forecast forecast_of(const Template *template) {
    const Player player = player_perfect();
    Evaluator *evaluator = evaluator_new(&player, key_timing_exact());
    const Forecast forecast = forecast_level(evaluator, template);
    evaluator_free(evaluator);
    return forecast;
}

static void chunks_follow_each_other_with_their_repeats_links_rests_and_tempos(void **state) {
    (void)state;
    Template template = timed_level("'bpm': 120, 'rest': 1, 'chunks': ["
                                    "{'name': 'a', 'beats': 4, 'notes': [{'at': 1.333, 'action': "
                                    "'left'}, {'at': 2.75, 'action': 'right'}]},"
                                    "{'bpm': 60, 'repeat': 2, 'rest': 0, 'look': {'palette': "
                                    "'ice'}, 'step': 0.5, 'pattern': '. ^ . .'},"
                                    "{'same': 'a', 'checkpoint': true}]");
    static const double BEATS[] = {4 / 3.0, 2.75, 5.5, 7.5, 9 + 4 / 3.0, 11.75};
    static const int64_t MS[] = {2667, 3375, 5000, 7000, 9833, 11250};
    Forecast forecast = forecast_of(&template);
    assert_true(forecast.beatable);
    assert_int_equal(forecast.chunk_count, 4);
    assert_int_equal(forecast.obstacle_count, 6);
    for (size_t i = 0; i < 6; i++) {
        assert_near(obstacle_beat(&forecast.obstacles[i]), BEATS[i], 1e-6);
        assert_int_equal(forecast.obstacles[i].best_press_ms, MS[i]);
    }
    const Track *track = &rig_start_template(&template, key_timing_exact())->match.track;
    assert_int_equal(track_stretch_at(track, 8 * BEAT)->look.palette, PALETTE_DUSK);
    assert_int_equal(track_stretch_at(track, 14 * BEAT)->look.palette, PALETTE_ICE);
    assert_true(track_stretch_at(track, 14 * BEAT)->is_checkpoint);
    forecast_free(&forecast);
    template_free(&template);
}

/* The time of the last press for each row that takes one, by chunk and note. */
static int64_t press_ms_of(const Forecast *forecast, int32_t chunk, int32_t note) {
    for (size_t i = forecast->obstacle_count; i > 0; i--) {
        const Obstacle *obstacle = &forecast->obstacles[i - 1];
        if (obstacle->row.chunk == chunk && obstacle->row.note == note) {
            return obstacle->has_best ? obstacle->best_press_ms : -1;
        }
    }
    return -1;
}

static void changing_any_note_moves_no_other_note_in_time(void **state) {
    (void)state;
    Rng rng = rng_seeded(2, 0);
    int32_t compared = 0;
    for (int32_t round = 0; round < 150; round++) {
        Template template = random_timed_level(&rng);
        WrittenChunk *chunk = &template.chunks[rng_below(&rng, template.chunk_count)];
        Forecast before = forecast_of(&template);
        if (chunk->note_count > 0) {
            /* A speed-up counts obstacles, so under one the note stays a note. */
            const int32_t least = template.bpm_increase_milli > 0 ? ACTION_LEFT : ACTION_NONE;
            Note *note = &chunk->notes[rng_below(&rng, chunk->note_count)];
            *note = (Note){.action = (Action)rng_between(&rng, least, ACTION_COUNT - 1),
                           .tick = note->tick};
        }
        Forecast after = forecast_of(&template);
        bool generates = false;
        for (int32_t i = 0; i < template.chunk_count; i++) {
            generates = generates || template.chunks[i].source == CHUNK_GENERATED;
        }
        for (size_t i = 0; i < before.obstacle_count && !generates; i++) {
            const Row *row = &before.obstacles[i].row;
            const int64_t was_ms = press_ms_of(&before, row->chunk, row->note);
            const int64_t is_ms = press_ms_of(&after, row->chunk, row->note);
            if (was_ms >= 0 && is_ms >= 0) {
                assert_int_equal(is_ms, was_ms);
                compared++;
            }
        }
        assert_true(generates || before.seconds == after.seconds);
        forecast_free(&before);
        forecast_free(&after);
        template_free(&template);
    }
    assert_true(compared > 500);
}

static void any_two_moves_at_their_least_gap_are_won_on_the_beat(void **state) {
    (void)state;
    const Player player = player_perfect();
    WrittenChunk chunk = {.note_count = 2, .ticks = 2 * TICKS_PER_BAR};
    Template template = template_of_format(2);
    template.chunks = &chunk;
    template.chunk_count = 1;
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(keyboard));
        for (int32_t pair = 0; pair < ACTION_COUNT * ACTION_COUNT; pair++) {
            chunk.notes[0].action = (Action)(pair / ACTION_COUNT);
            chunk.notes[1].action = (Action)(pair % ACTION_COUNT);
            layout_make_legal(chunk.notes, 2, LANE_MIDDLE);
            chunk.notes[1].tick = spacing_least_ticks(&chunk.notes[0], &chunk.notes[1]);
            for (template.bpm_milli = 60000; template.bpm_milli <= 200000;
                 template.bpm_milli += 10000) {
                assert_int_equal(on_beat_play(evaluator, &template), ON_BEAT_WON);
            }
        }
        evaluator_free(evaluator);
    }
}

static void random_levels_are_won_on_the_beat_or_refused(void **state) {
    (void)state;
    const Player player = player_perfect();
    Rng rng = rng_seeded(3, 0);
    int32_t results[3] = {0};
    for (int32_t keyboard = 0; keyboard < TRIAL_KEYBOARD_COUNT; keyboard++) {
        Evaluator *evaluator = evaluator_new(&player, trial_keyboard(keyboard));
        for (int32_t i = 0; i < 60; i++) {
            Template template = random_timed_level(&rng);
            const OnBeatResult result = on_beat_play(evaluator, &template);
            results[result]++;
            if (result == ON_BEAT_WON) {
                RouteGraph graph = route_graph(evaluator, &template);
                assert_int_equal(route_first_blocked(&graph), -1);
                route_graph_free(&graph);
            }
            template_free(&template);
        }
        evaluator_free(evaluator);
    }
    assert_int_equal(results[ON_BEAT_FAILED], 0);
    assert_between(results[ON_BEAT_REFUSED], 1, 60);
}

static void a_note_that_cannot_be_passed_is_named_with_its_reason(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"'chunks': [{'pattern': '[_,.,#] . < .'}]",
         "chunk 1, note 2 cannot be passed: it leads into a lane whose floor"},
        {"'chunks': [{'pattern': '< .', 'repeat': 2}]",
         "chunk 2, note 1 cannot be passed: it says left"},
        {"'chunks': [{'pattern': '< [#,#,^]'}]",
         "chunk 1, note 2 cannot be passed: it is too close"},
        {"'chunks': [{'pattern': '[M,_,#]'}]", "chunk 1, note 1 cannot be passed: every lane"},
        {"'physics': {'jump_height': 2}, 'chunks': [{'pattern': '^ A'}]",
         "note 2 cannot be passed: the jump or duck"},
        {"'physics': {'duck_limit': 1}, 'chunks': [{'pattern': 'vv . vvv'}]",
         "note 2 cannot be passed: the jump or duck"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof CASES[0]; i++) {
        Template template = timed_level(CASES[i][0]);
        Error error;
        assert_false(forecast_is_playable(&template, &error));
        assert_contains(error.message, CASES[i][1]);
        template_free(&template);
    }
}

static void a_coin_is_taken_in_the_lane_that_its_beat_leads_to(void **state) {
    (void)state;
    Rig *rig = timed_start("'chunks': [{'pattern': '< . . .', 'coins': [{'at': 0, 'lane': 'left'}, "
                           "{'at': 2, 'lane': 'left'}, {'at': 2, 'lane': 'right'}]}]",
                           key_timing_exact());
    assert_false(track_coin(&rig->match.track, 0)->is_off_route);
    assert_true(track_coin(&rig->match.track, 2)->is_off_route);
    timed_press(rig, GAME_KEY_LEFT, 0, 0);
    assert_int_equal(rig_finish(rig), RUN_WON);
    assert_int_equal(rig->match.run.tally.coins, 2);
}

static bool share_a_board(const char *first, const char *second) {
    Template a = timed_level(first);
    Template b = timed_level(second);
    const bool is_same = identity_is_same(&a, &b);
    template_free(&a);
    template_free(&b);
    return is_same;
}

static void a_board_follows_the_notes_and_not_how_they_look_or_are_written(void **state) {
    (void)state;
    static const char PLAIN[] = "'chunks': [{'pattern': '^ . v .'}, {'pattern': '^ . v .'}]";
    static const char *const SAME[] = {
        "'name': 'A', 'author': 'B', 'look': {'palette': 'ice'}, 'music': {'file': 'a.ogg', "
        "'offset_ms': 5}, 'chunks': [{'pattern': '^ . v .', 'repeat': 2}]",
        "'chunks': [{'name': 'a', 'notes': [{'at': 2, 'action': 'short-duck'}, {'at': 0, 'action': "
        "'short-jump'}]}, {'same': 'a', 'look': {'curve': 'left'}}]",
    };
    static const char *const OTHER[] = {
        "'chunks': [{'pattern': '^ . v .'}, {'pattern': '^ . . v'}]",
        "'chunks': [{'pattern': '^ . v .', 'repeat': 3}]",
        "'chunks': [{'pattern': '^ . v .'}, {'pattern': '^ . v .', 'bpm': 90}]",
        "'chunks': [{'pattern': '^ . v .'}, {'pattern': '^ . v .', 'checkpoint': true}]",
        "'chunks': [{'pattern': '^ . v .', 'rest': 1}, {'pattern': '^ . v .'}]",
        "'chunks': [{'pattern': '^ . v .'}, {'pattern': '^ . v .', 'coins': [{'at': 1}]}]",
        "'lives': 2, 'chunks': [{'pattern': '^ . v .', 'repeat': 2}]",
        "'physics': {'duck_limit': 3}, 'chunks': [{'pattern': '^ . v .', 'repeat': 2}]",
    };
    for (size_t i = 0; i < sizeof SAME / sizeof SAME[0]; i++) {
        assert_true(share_a_board(PLAIN, SAME[i]));
    }
    for (size_t i = 0; i < sizeof OTHER / sizeof OTHER[0]; i++) {
        assert_false(share_a_board(PLAIN, OTHER[i]));
    }
}

static void the_board_keys_of_format_2_are_frozen(void **state) {
    (void)state;
    Template template =
        timed_level("'lives': 2, 'chunks': [{'pattern': '^ [#,M,.]', 'repeat': 2}, {'bpm': 90, "
                    "'checkpoint': true, 'beats': 1, 'coins': [{'at': 0.5}]}]");
    char *key = identity_key(MODE_LEVEL, &template);
    assert_string_equal(key,
                        "level 2,2,1,60000,0,6,lives=2 0@24+0,0:3,12(1.9.0)x2 !90000@12+0,6c1x1");
    free(key);
    template_free(&template);
}

static void a_converted_level_keeps_its_moves_coins_and_distances(void **state) {
    (void)state;
    const Player player = player_perfect();
    Evaluator *evaluator = evaluator_new(&player, trial_keyboard(0));
    Rng rng = rng_seeded(4, 0);
    for (int32_t round = 0; round < 200; round++) {
        WrittenChunk written;
        const Template old = round % 2 == 0 ? trial_template(&rng) : trial_choices(&rng, &written);
        Template converted;
        assert_true(level_convert(&old, &converted, NULL));
        assert_true(template_check(&converted, NULL, NULL) &&
                    template_check_spacing(&converted, NULL, NULL));
        assert_int_equal(on_beat_play(evaluator, &converted), ON_BEAT_WON);
        Level levels[] = {level_start(&old), level_start(&converted)};
        Chunk was;
        Chunk is;
        while (level_next(&levels[0], &was)) {
            assert_true(level_next(&levels[1], &is));
            assert_int_equal(is.row_count, was.row_count);
            assert_int_equal(is.coin_count, was.coin_count);
            for (int32_t i = 0; i < was.row_count; i++) {
                assert_true(was.rows[i].is_choice || is.rows[i].action == was.rows[i].action);
                assert_int_equal(row_press_at(&is.rows[i], 0), was.rows[i].at - BEAT);
            }
        }
        template_free(&converted);
    }
    evaluator_free(evaluator);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chunks_follow_each_other_with_their_repeats_links_rests_and_tempos),
        cmocka_unit_test(changing_any_note_moves_no_other_note_in_time),
        cmocka_unit_test(any_two_moves_at_their_least_gap_are_won_on_the_beat),
        cmocka_unit_test(random_levels_are_won_on_the_beat_or_refused),
        cmocka_unit_test(a_note_that_cannot_be_passed_is_named_with_its_reason),
        cmocka_unit_test(a_coin_is_taken_in_the_lane_that_its_beat_leads_to),
        cmocka_unit_test(a_board_follows_the_notes_and_not_how_they_look_or_are_written),
        cmocka_unit_test(the_board_keys_of_format_2_are_frozen),
        cmocka_unit_test(a_converted_level_keeps_its_moves_coins_and_distances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
