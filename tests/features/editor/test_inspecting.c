#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/editor/model/figure.h"
#include "features/editor/model/probe.h"
#include "features/editor/model_kit.h"
#include "sim/simulation.h"
#include "sim/tries_text.h"
#include "support/testing.h"

static const char THREE[] =
    "{\"bpm\": 100, \"chunks\": [{\"notes\": [\"short-jump\", \"long-jump\", \"long-duck\"]}]}";

static void assert_shows(EditorModel *model, int32_t width, int32_t height, const char *part) {
    PaneState *panes = memory_new(1, sizeof *panes);
    char *text = kit_picture(model, panes, width, height);
    assert_contains(text, part);
    free(text);
    free(panes);
}

static void the_causes_of_death_are_those_that_the_agent_meets(void **state) {
    (void)state;
    enum { RUNS = 3000 };
    EditorModel *model = kit_model_of("{\"bpm\": 120, \"chunks\": [{\"notes\": [\"long-jump\"]}]}");
    const Player player = player_jitter(110);
    model_set_player(model, &player, NULL, key_timing_exact());
    Probe probe;
    probe_obstacle(&probe, model->inspector.evaluator, model_obstacle(model));
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    Simulation simulation = simulation_run(model_template(model), &agent, RUNS);
    const int64_t *causes = simulation.chunks[0].causes;
    assert_between(probe.deaths[DEATH_LET_GO], 0.03, 1);
    assert_between(probe.deaths[DEATH_LATE], 0.03, 1);
    assert_near(probe.deaths[DEATH_LET_GO], (double)causes[HIT_LET_GO] / RUNS, 0.02);
    assert_near(probe.deaths[DEATH_EARLY], (double)causes[HIT_EARLY] / RUNS, 0.02);
    assert_near(probe.deaths[DEATH_LATE], (double)(causes[HIT_LATE] + causes[HIT_NO_MOVE]) / RUNS,
                0.02);
    for (int32_t i = 1; i < DEATH_COUNT; i++) {
        assert_true(probe.deaths[probe.order[i - 1]] >= probe.deaths[probe.order[i]]);
    }
    simulation_free(&simulation);
    kit_free(model);
}

static void the_drawn_region_holds_the_forecasts_window(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(
        "{\"seed\": 5, \"bpm\": 110, \"goal\": {\"kind\": \"distance\", \"amount\": 300}}");
    const Forecast *forecast = &model->inspector.now;
    for (size_t i = 0; i < forecast->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        Probe probe;
        probe_obstacle(&probe, model->inspector.evaluator, obstacle);
        const double first =
            (double)(obstacle->press_ms[0] - obstacle->front_ms) / probe.aim.beat_ms;
        const double last =
            (double)(obstacle->press_ms[1] - obstacle->front_ms) / probe.aim.beat_ms;
        assert_int_equal(probe_outcome(&probe, first, probe.aim.hold), DEATH_NONE);
        assert_int_equal(probe_outcome(&probe, last, probe.aim.hold), DEATH_NONE);
        assert_int_not_equal(probe_outcome(&probe, last + 0.03, probe.aim.hold), DEATH_NONE);
    }
    kit_free(model);
}

static void each_point_of_a_sweep_is_what_setting_it_gives(void **state) {
    (void)state;
    const bool shown[VIEW_COUNT] = {[VIEW_SWEEP] = true};
    EditorModel *model =
        kit_model_of("{\"seed\": 412, \"goal\": {\"kind\": \"jumps\", \"amount\": 6}}");
    int32_t swept = 0;
    for (int32_t place = 0; place < FORM_FIELD_COUNT; place++) {
        model_go_to_field(model, place);
        while (model_work(model, shown)) {
        }
        swept += model->sweep.count > 0 && model->cursor.field == model_form_field(model, place);
        for (int32_t i = 0; i < model->sweep.count; i += 3) {
            const size_t applied = model->document.applied;
            model_set_field(model, model->sweep.values[i]);
            assert_near(model->sweep.tries[i] / model->inspector.now.tries, 1, 1e-9);
            if (model->document.applied > applied) {
                model_undo(model);
            }
        }
    }
    assert_int_equal(swept, 20);
    kit_free(model);
}

static void a_sweep_is_redone_only_when_another_field_changes(void **state) {
    (void)state;
    const bool shown[VIEW_COUNT] = {[VIEW_SWEEP] = true};
    EditorModel *model = kit_model_of(THREE);
    while (model_work(model, shown)) {
    }
    assert_int_equal(model->sweep.values[0], 40000);
    assert_int_equal(model->sweep.values[model->sweep.count - 1], 200000);
    model_step_field(model, 3);
    assert_false(model_work(model, shown));
    model_hand_edit(model, (HandEdit){HAND_DELETE_NOTE, 0});
    assert_true(model_work(model, shown));
    kit_free(model);
}

/* An attempt that passes the rows before `dies_at`. */
static void add_attempt(EditorModel *model, size_t dies_at) {
    const Forecast *forecast = &model->inspector.now;
    Encounter met[3];
    Journal journal = {.encounters = met};
    for (size_t i = 0; i < COUNT_OF(met) && i <= dies_at; i++) {
        const Row row = forecast->obstacles[i].row;
        met[journal.encounter_count++] =
            (Encounter){.row = row, .action = row.action, .passed = i < dies_at};
    }
    model_add_attempt(model, &journal);
}

static void tries_are_measured_against_the_prediction(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(THREE);
    assert_true(isnan(model->agreement.mean_error));
    const size_t deaths[] = {0, 0, 1, 3, 3};
    for (size_t i = 0; i < COUNT_OF(deaths); i++) {
        add_attempt(model, deaths[i]);
    }
    /* Seen: 2/5, 1/3 and 0/2. The prediction has the short jump easiest and the long one hardest.
     */
    const Obstacle *predicted = model->inspector.now.obstacles;
    assert_true(predicted[0].fail < predicted[2].fail && predicted[2].fail < predicted[1].fail);
    assert_near(
        model->agreement.mean_error,
        (fabs(predicted[0].fail - 0.4) + fabs(predicted[1].fail - 1.0 / 3) + predicted[2].fail) / 3,
        1e-9);
    assert_near(model->agreement.wrong_pairs, 2.0 / 3, 1e-9);
    assert_shows(model, 80, 24, "misordered 67%");
    assert_shows(model, 80, 24, "2/5");

    model->cursor.note = 2;
    model_hand_edit(model, (HandEdit){HAND_SET_ACTION, ACTION_SHORT_DUCK});
    assert_int_equal(model->agreement.obstacles, 2);
    model_undo(model);
    assert_int_equal(model->agreement.obstacles, 3);
    kit_free(model);
}

static void a_lane_off_the_route_has_its_own_window(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(
        "{\"chunks\": [{\"notes\": [{\"lanes\": [\"long-jump\", \"short-duck\", \"wall\"]}]}]}");
    model_focus(model, PANE_LANES);
    assert_shows(model, 80, 24, "Short duck: what gets through");
    model->cursor.lane = 0;
    assert_shows(model, 80, 24, "Long jump: what gets through");
    assert_false(model->is_dirty);
    kit_free(model);
}

static void what_cannot_be_computed_is_not_shown_as_zero(void **state) {
    (void)state;
    assert_string_equal(figure_chance(NAN).text, "-");
    assert_string_equal(figure_percent(0.001).text, "<1%");
    assert_string_equal(figure_tries(NAN).text, "- tries");
    EditorModel *model = kit_model_of("{}");
    Template hollow = template_default();
    memset(hollow.weights_milli, 0, sizeof hollow.weights_milli);
    model_replace(model, hollow, "Emptied");
    assert_shows(model, 80, 24, "hardest -  accuracy -");
    assert_shows(model, 80, 24, "every weight is 0");
    kit_free(model);

    model =
        kit_model_of("{\"goal\": {\"kind\": \"chunks\", \"amount\": 1}, \"chunks\": [{\"notes\": "
                     "[\"left\"]}, {\"notes\": [\"right\"]}]}");
    assert_shows(model, 80, 24, "not played");
    kit_free(model);
}

static void the_tries_lead_in_the_words_of_inspect(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"seed\": 3, \"bpm\": 150}");
    double tries[SKILL_COUNT];
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_built_in(skill);
        Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
        tries[skill] = evaluator_level(evaluator, model_template(model)).tries;
        evaluator_free(evaluator);
    }
    const Player average = player_built_in(SKILL_AVERAGE);
    model_set_player(model, &average, NULL, key_timing_repeat(500, 30));
    char words[4][TRIES_TEXT_BYTES];
    char line[128];
    snprintf(line, sizeof line, "%s in %s  novice %s to skilled %s",
             tries_text(tries[SKILL_AVERAGE], words[0]),
             minutes_text(model->inspector.now.minutes, words[1]),
             tries_number(tries[SKILL_NOVICE], words[2]),
             tries_number(tries[SKILL_SKILLED], words[3]));
    assert_shows(model, 80, 24, line);
    assert_shows(model, 60, 18, strstr(line, "novice"));
    kit_free(model);
}

static void a_step_that_the_keyboard_causes_is_explained(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"bpm\": 115, \"chunks\": [{\"notes\": [\"high-jump\"]}]}");
    const Player player = player_thesis(SKILL_AVERAGE);
    model_set_player(model, &player, NULL, key_timing_repeat(500, 30));
    assert_shows(model, 80, 24, "The keyboard causes the step at 112 to 120");
    model_set_field(model, 120000);
    assert_contains(model->status, "The keyboard causes this step");
    model_set_field(model, 60000);
    model_set_field(model, 80000);
    assert_null(strstr(model->status, "keyboard"));
    model_set_player(model, &player, NULL, key_timing_exact());
    model_set_field(model, 115000);
    model_set_field(model, 120000);
    assert_null(strstr(model->status, "keyboard"));
    kit_free(model);
}

static void a_larger_terminal_shows_more_views_at_once(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(THREE);
    const char *const titles[] = {"what gets through", "Tries by Tempo", "from the side",
                                  "as played",         "Routes: ",       "Real attempts"};
    for (size_t i = 0; i < COUNT_OF(titles); i++) {
        assert_shows(model, 200, 50, titles[i]);
    }
    kit_free(model);
}

static void any_state_is_drawn_at_any_size(void **state) {
    (void)state;
    static const int32_t SIZES[][2] = {{1, 1},   {40, 9},  {60, 18},  {61, 19},
                                       {80, 24}, {79, 31}, {111, 33}, {140, 22}};
    EditorModel *model = kit_model_of("{\"seed\": 9}");
    PaneState *panes = memory_new(1, sizeof *panes);
    Rng rng = rng_seeded(3, 0);
    for (int32_t round = 0; round < 400; round++) {
        kit_edit_at_random(model, &rng);
        model_zoom(model, model->view, false);
        model_focus(model, (Pane)rng_below(&rng, PANE_COUNT));
        model_zoom(model, model->view, rng_below(&rng, 3) == 0);
        model_show(model, (DetailView)rng_below(&rng, VIEW_COUNT));
        const int32_t *size =
            round % 100 == 0 ? (int32_t[]){500, 200} : SIZES[rng_below(&rng, COUNT_OF(SIZES))];
        char *text = kit_picture(model, panes, size[0], size[1]);
        if (size[0] >= 60) {
            assert_contains(text, model->inspector.now.beatable ? "beatable" : "IMPOSSIBLE");
        }
        assert_null(strstr(text, "nan"));
        free(text);
    }
    free(panes);
    kit_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_causes_of_death_are_those_that_the_agent_meets),
        cmocka_unit_test(the_drawn_region_holds_the_forecasts_window),
        cmocka_unit_test(each_point_of_a_sweep_is_what_setting_it_gives),
        cmocka_unit_test(a_sweep_is_redone_only_when_another_field_changes),
        cmocka_unit_test(tries_are_measured_against_the_prediction),
        cmocka_unit_test(a_lane_off_the_route_has_its_own_window),
        cmocka_unit_test(what_cannot_be_computed_is_not_shown_as_zero),
        cmocka_unit_test(the_tries_lead_in_the_words_of_inspect),
        cmocka_unit_test(a_step_that_the_keyboard_causes_is_explained),
        cmocka_unit_test(a_larger_terminal_shows_more_views_at_once),
        cmocka_unit_test(any_state_is_drawn_at_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
