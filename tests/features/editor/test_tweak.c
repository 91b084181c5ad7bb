#include <math.h>

#include "features/editor/model/tweak.h"
#include "features/editor/model_kit.h"
#include "support/testing.h"

static const char GENERATED[] = "{\"seed\": 7, \"bpm\": 90, \"chorus\": {\"size\": 4}}";
static const char ROWS[] = "{\"chunks\": [{\"notes\": [\"short-jump\"]}, {\"notes\": ["
                           "{\"lanes\": [\"wall\", \"long-jump\", \"wall\"]}, \"left\", "
                           "\"high-jump\"]}]}";

static TweakSearch search_all(const EditorModel *model, double target) {
    TweakSearch search = tweak_search(model, (TweakAim){.difficulty = target});
    while (tweak_search_step(&search)) {
    }
    return search;
}

static void each_tweak_helps_and_does_what_it_promises(void **state) {
    (void)state;
    for (int32_t i = 0; i < 4; i++) {
        EditorModel *model = kit_model_of(i < 2 ? GENERATED : ROWS);
        const double target = i % 2 == 0 ? 0.2 : 1;
        const double before = fabs(model->inspector.now.difficulty - target);
        const TweakSearch search = search_all(model, target);
        assert_true(search.count >= 3);
        for (int32_t rank = 0; rank < search.count; rank++) {
            const Tweak *tweak = &search.best[rank];
            assert_true(rank == 0 || tweak->miss >= search.best[rank - 1].miss);
            tweak_take(model, tweak);
            assert_true(model->inspector.now.beatable);
            assert_near(model->inspector.now.difficulty, tweak->summary.difficulty, 1e-9);
            assert_true(fabs(model->inspector.now.difficulty - target) < before);
            model_undo(model);
            assert_false(model->is_dirty);
        }
        kit_free(model);
    }
}

static void it_finds_the_way_back_from_one_change(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(GENERATED);
    const double target = model->inspector.now.difficulty;
    model->cursor.field = FIELD_CHORUS_SIZE;
    model_set_field(model, 9);
    assert_true(model->inspector.now.difficulty > target + 0.1);
    assert_near(search_all(model, target).best[0].summary.difficulty, target, 0.01);
    kit_free(model);
}

static void with_every_field_locked_only_the_hardest_chunk_changes(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(ROWS);
    model_go_to_hardest(model);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        model->locked[id] = true;
    }
    const TweakSearch search = search_all(model, 0);
    assert_int_equal(search.count, 3);
    for (int32_t i = 0; i < search.count; i++) {
        const EditCursor *at = &search.best[i].at;
        assert_int_equal(at->pane, PANE_LANES);
        assert_int_equal(at->chunk, 1);
        assert_int_equal(at->lane != LANE_WHOLE_NOTE, at->note == 0);
    }
    kit_free(model);
}

static void the_selected_chunk_can_be_tweaked_alone(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(ROWS);
    model_go_to_chunk(model, 0);
    const double before = model->inspector.now.chunks[0].difficulty;
    TweakSearch search = tweak_search(model, (TweakAim){.difficulty = 0.4, .is_for_chunk = true});
    while (tweak_search_step(&search)) {
    }
    assert_int_equal(search.count, 1);
    assert_int_equal(search.best[0].at.chunk, 0);
    tweak_take(model, &search.best[0]);
    assert_true(model->inspector.now.chunks[0].difficulty > before + 0.05);
    assert_near(model->inspector.now.chunks[0].difficulty, search.best[0].summary.difficulty, 1e-9);
    kit_free(model);
}

static void a_far_aim_still_gets_gentle_changes(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"bpm\": 140, \"chunks\": [{\"notes\": [\"long-jump\", "
                                      "\"left\", \"long-duck\", \"right\", \"high-jump\"]}]}");
    TweakSearch search = tweak_search(model, (TweakAim){.tries = 1.01});
    while (tweak_search_step(&search)) {
    }
    assert_int_equal(search.best[0].at.pane, PANE_LANES);
    for (int32_t i = 0; i < search.count; i++) {
        assert_true(search.best[i].summary.tries < model->inspector.now.tries);
        if (search.best[i].at.pane == PANE_FORM && search.best[i].at.field == FIELD_BPM) {
            assert_between(search.best[i].value, 110000, 139000);
        }
    }
    kit_free(model);
}

static void a_level_on_target_needs_none(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(GENERATED);
    assert_int_equal(search_all(model, model->inspector.now.difficulty).count, 0);
    kit_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_tweak_helps_and_does_what_it_promises),
        cmocka_unit_test(it_finds_the_way_back_from_one_change),
        cmocka_unit_test(with_every_field_locked_only_the_hardest_chunk_changes),
        cmocka_unit_test(the_selected_chunk_can_be_tweaked_alone),
        cmocka_unit_test(a_far_aim_still_gets_gentle_changes),
        cmocka_unit_test(a_level_on_target_needs_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
