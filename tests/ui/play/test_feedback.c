#include "support/testing.h"
#include "ui/play/feedback.h"

/* Returns how many rows it takes to reach the highest intensity. */
static int32_t build_up(FeedbackTracker *tracker, Run *run, bool is_perfect) {
    const int32_t first = run->tally.rows;
    while (tracker->intensity < INTENSITY_MOST && run->tally.rows < first + 100) {
        const int32_t before = tracker->intensity;
        run->tally.rows++;
        run->streak = is_perfect ? run->streak + 1 : 0;
        feedback_watch(tracker, run, run->tally.rows);
        assert_between(tracker->intensity, before, before + 1);
    }
    return run->tally.rows - first;
}

static void intensity_builds_faster_with_a_combo_and_drops_at_a_hit(void **state) {
    (void)state;
    FeedbackTracker tracker = {0};
    Run run = {0};
    feedback_begin(&tracker, &run);
    const int32_t plain_rows = build_up(&tracker, &run, false);
    assert_int_equal(tracker.intensity, INTENSITY_MOST);

    run.revivals++;
    feedback_watch(&tracker, &run, 1000);
    Scene scene = {.intensity = INTENSITY_MOST};
    feedback_add_to_scene(&tracker, &scene, 1000);
    assert_int_equal(scene.intensity, 0);
    assert_between(build_up(&tracker, &run, true), INTENSITY_MOST, plain_rows / 2.0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(intensity_builds_faster_with_a_combo_and_drops_at_a_hit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
