#include <math.h>

#include "support/testing.h"
#include "ui/editor/desk_kit.h"
#include "ui/editor/tweak.h"

static const char GENERATED[] = "{\"seed\": 7, \"bpm\": 90, \"chorus\": {\"size\": 4}}";
static const char ROWS[] = "{\"chunks\": [{\"notes\": [\"short-jump\"]}, {\"notes\": ["
                           "{\"lanes\": [\"wall\", \"long-jump\", \"wall\"]}, \"left\", "
                           "\"high-jump\"]}]}";

static TweakSearch search_all(const Desk *desk, double target) {
    TweakSearch search = tweak_search(desk, target);
    while (tweak_search_step(&search)) {
    }
    return search;
}

static void each_tweak_helps_and_does_what_it_promises(void **state) {
    (void)state;
    for (int32_t i = 0; i < 4; i++) {
        Desk *desk = kit_desk_of(i < 2 ? GENERATED : ROWS);
        const double target = i % 2 == 0 ? 0.2 : 1;
        const double before = fabs(desk->inspector.now.difficulty - target);
        const TweakSearch search = search_all(desk, target);
        assert_true(search.count >= 3);
        for (int32_t rank = 0; rank < search.count; rank++) {
            const Tweak *tweak = &search.best[rank];
            assert_true(rank == 0 || tweak->miss >= search.best[rank - 1].miss);
            tweak_take(desk, tweak);
            assert_true(desk->inspector.now.beatable);
            assert_near(desk->inspector.now.difficulty, tweak->summary.difficulty, 1e-9);
            assert_true(fabs(desk->inspector.now.difficulty - target) < before);
            desk_undo(desk);
            assert_false(desk->is_dirty);
        }
        kit_free(desk);
    }
}

static void it_finds_the_way_back_from_one_change(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(GENERATED);
    const double target = desk->inspector.now.difficulty;
    desk->cursor.field = FIELD_CHORUS_SIZE;
    desk_set_field(desk, 9);
    assert_true(desk->inspector.now.difficulty > target + 0.1);
    assert_near(search_all(desk, target).best[0].summary.difficulty, target, 0.01);
    kit_free(desk);
}

static void with_every_field_locked_only_the_hardest_chunk_changes(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(ROWS);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        desk->locked[id] = true;
    }
    const TweakSearch search = search_all(desk, 0);
    assert_int_equal(search.count, 3);
    for (int32_t i = 0; i < search.count; i++) {
        const EditCursor *at = &search.best[i].at;
        assert_int_equal(at->pane, PANE_LANES);
        assert_int_equal(at->chunk, 1);
        assert_int_equal(at->lane != LANE_WHOLE_NOTE, at->note == 0);
    }
    kit_free(desk);
}

static void a_level_on_target_needs_none(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(GENERATED);
    assert_int_equal(search_all(desk, desk->inspector.now.difficulty).count, 0);
    kit_free(desk);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_tweak_helps_and_does_what_it_promises),
        cmocka_unit_test(it_finds_the_way_back_from_one_change),
        cmocka_unit_test(with_every_field_locked_only_the_hardest_chunk_changes),
        cmocka_unit_test(a_level_on_target_needs_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
