/* The link on a virtual clock, over simulated lines. On the wire a byte is 'p' for a probe, 'f' for
 * a fence, 'e' for the end of a frame, or filler. */
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "pty/line.h"
#include "support/testing.h"
#include "term/link.h"

enum { MODEM = 7000, FIRST_FRAME_BYTES = 1400, FRAMES_KEPT = 4096 };

typedef struct {
    Link link;
    Line down;
    Line up;
    Rng rng;
    int64_t now_ms;
    int32_t frame_bytes[3]; /* on average, at each quality */
    bool spiky; /* every three seconds an obstacle passes close by, at five times the bytes */
    bool mute;
    bool frozen;
    int64_t sent_ms[FRAMES_KEPT];
    int32_t sent;
    int32_t seen;
} World;

typedef struct {
    double fps;
    double bytes_per_s;
    int64_t worst_lag_ms;
    int32_t probes;
    int32_t quality_changes;
    bool stalled;
} Outcome;

static World world;

static void reshape(LineShape shape) {
    world.down.shape = world.up.shape = shape;
}

static void start(LineShape shape, int32_t budget, int32_t full, int32_t bare, int32_t mono) {
    line_free(&world.down);
    line_free(&world.up);
    world = (World){.now_ms = 100000, .frame_bytes = {full, bare, mono}, .rng = rng_seeded(4, 0)};
    world.up.rng = rng_seeded(4, 1);
    reshape(shape);
    link_start(&world.link, budget, world.now_ms);
    link_send_probe(&world.link, false, world.now_ms);
    line_send(&world.down, "...p", 4, world.now_ms);
}

static size_t tick(Outcome *outcome) {
    Buffer wire = {0};
    buffer_append(&wire, link_take_fence(&world.link, world.now_ms) ? "..f" : "");
    if (link_grant_frame(&world.link, world.now_ms)) {
        const int32_t mean = world.frame_bytes[world.link.quality] *
                             (world.spiky && world.now_ms % 3000 < 500 ? 5 : 1);
        const int32_t size =
            world.sent == 0 ? FIRST_FRAME_BYTES : rng_between(&world.rng, mean / 2, mean * 3 / 2);
        if (link_take_leading_probe(&world.link, world.now_ms)) {
            line_send(&world.down, "...p", 4, world.now_ms);
        }
        buffer_repeat(&wire, '.', size - 1);
        buffer_append(&wire, "e");
        world.sent_ms[world.sent++ % FRAMES_KEPT] = world.now_ms;
        if (link_send_frame(&world.link, (size_t)size, world.now_ms)) {
            buffer_append(&wire, "...p");
            outcome->probes++;
        }
    }
    const size_t length = wire.length;
    line_send(&world.down, wire.data, length, world.now_ms);
    buffer_free(&wire);
    return length;
}

static void deliver(Outcome *outcome) {
    Buffer arrived = {0};
    line_receive(&world.down, &arrived, world.frozen ? 0 : world.now_ms);
    for (const char *at = buffer_text(&arrived); *at != '\0'; at++) {
        if (*at == 'e') {
            const int64_t lag_ms = world.now_ms - world.sent_ms[world.seen++ % FRAMES_KEPT];
            outcome->worst_lag_ms = max_i64(outcome->worst_lag_ms, lag_ms);
            outcome->fps++;
        } else if (*at != '.' && !world.mute) {
            line_send(&world.up, at, 1, world.now_ms);
        }
    }
    buffer_clear(&arrived);
    line_receive(&world.up, &arrived, world.now_ms);
    for (const char *at = buffer_text(&arrived); *at != '\0'; at++) {
        (*at == 'p' ? link_probe_answered : link_fence_answered)(&world.link, world.now_ms);
    }
    buffer_free(&arrived);
}

static Outcome run(int32_t seconds) {
    Outcome outcome = {0};
    for (int32_t ms = 0; ms < seconds * 1000; ms++, world.now_ms++) {
        const LinkQuality before = world.link.quality;
        if (ms * 60 % 1000 < 60) {
            outcome.bytes_per_s += (double)tick(&outcome) / seconds;
        }
        deliver(&outcome);
        outcome.quality_changes += world.link.quality != before;
        outcome.stalled = outcome.stalled || link_status(&world.link, world.now_ms).stalled;
    }
    outcome.fps /= seconds;
    return outcome;
}

static LinkStatus status(void) {
    return link_status(&world.link, world.now_ms);
}

static void a_local_terminal_gets_every_frame_and_few_probes(void **state) {
    (void)state;
    start((LineShape){0}, 0, 2000, 1000, 500);
    const Outcome outcome = run(10);
    assert_between(outcome.fps, 59.8, 60);
    assert_between(outcome.probes, 50, 100);
    assert_true(status().measured);
    assert_between(status().round_trip_ms, 0, 1);
}

/* The first question is asked before the program has loaded, and is read only afterwards. */
static void a_slow_start_is_not_taken_for_distance(void **state) {
    (void)state;
    static const int32_t DISTANCES_MS[] = {2, 150};
    for (size_t i = 0; i < COUNT_OF(DISTANCES_MS); i++) {
        start((LineShape){DISTANCES_MS[i], 0, 0}, 0, 250, 150, 100);
        Outcome outcome = {0};
        deliver(&outcome);
        world.now_ms += DISTANCES_MS[i];
        deliver(&outcome);
        world.now_ms += 300;
        deliver(&outcome);
        assert_true(status().measured);
        tick(&outcome);
        for (int32_t ms = 0; ms <= DISTANCES_MS[i] + 2; ms++, world.now_ms++) {
            deliver(&outcome);
        }
        assert_near(status().round_trip_ms, DISTANCES_MS[i], 3);
    }
}

static void distance_and_jitter_alone_cost_no_frames(void **state) {
    (void)state;
    static const LineShape shapes[] = {{150, 20, 0}, {150, 40, 1000000}, {600, 20, 0}};
    for (size_t i = 0; i < 3; i++) {
        start(shapes[i], 0, 250, 150, 100);
        run(2);
        const Outcome outcome = run(30);
        assert_between(outcome.fps, 59, 60.1);
        assert_int_equal(status().quality, QUALITY_FULL);
        assert_near(status().distance_ms, shapes[i].round_trip_ms + 5, 6);
        assert_near(status().round_trip_ms, shapes[i].round_trip_ms + shapes[i].jitter_ms / 2.0,
                    10);
        assert_between(status().jitter_ms, 2, shapes[i].jitter_ms);
        assert_false(outcome.stalled);
    }
}

static void a_modem_stays_smooth_and_current(void **state) {
    (void)state;
    static const int32_t frames[][3] = {{170, 120, 80}, {330, 200, 120}, {600, 450, 250}};
    for (int32_t i = 0; i < 9; i++) {
        const int32_t *bytes = frames[i % 3];
        const int32_t trip_ms = i / 3 * 75;
        start((LineShape){trip_ms, i / 3 * 10, MODEM}, 0, bytes[0], bytes[1], bytes[2]);
        run(3);
        const Outcome outcome = run(120);
        assert_between(outcome.fps, 15, 60);
        assert_between(outcome.worst_lag_ms, 0, 250);
        assert_near(status().distance_ms, trip_ms + 5, 20);
        assert_between(outcome.quality_changes, 0, 12);
    }
}

static void a_modem_is_known_before_the_easy_stretches_can_mislead(void **state) {
    (void)state;
    start((LineShape){40, 10, MODEM}, 0, 180, 140, 70);
    world.spiky = true;
    run(3);
    const Outcome outcome = run(50);
    assert_int_equal(outcome.quality_changes, 0);
    assert_between(outcome.worst_lag_ms, 0, 150);

    start((LineShape){150, 40, 0}, 0, 180, 140, 70);
    world.spiky = true;
    assert_int_equal(run(50).quality_changes, 0);
}

static void quality_steps_down_and_back_up(void **state) {
    (void)state;
    start((LineShape){40, 0, 0}, 0, 800, 500, 200);
    run(2);
    reshape((LineShape){40, 0, MODEM});
    run(4);
    assert_int_equal(status().quality, QUALITY_NO_COLOUR);
    assert_between(run(5).worst_lag_ms, 0, 250);
    reshape((LineShape){40, 0, 0});
    run(6);
    assert_int_equal(status().quality, QUALITY_FULL);
    assert_between(run(2).fps, 59, 60.5);
}

static void a_longer_route_is_learnt(void **state) {
    (void)state;
    start((LineShape){20, 0, 0}, 0, 250, 150, 100);
    run(3);
    reshape((LineShape){250, 0, 0});
    run(12);
    assert_near(status().distance_ms, 250, 2);
    assert_int_equal(status().quality, QUALITY_FULL);
    assert_between(run(2).fps, 59, 60.5);
}

static void a_stall_is_noticed_queues_little_and_passes(void **state) {
    (void)state;
    start((LineShape){60, 0, 0}, 0, 250, 150, 100);
    run(2);
    world.frozen = true;
    run(1);
    assert_true(status().stalled);
    run(300);
    assert_between(world.sent - world.seen, 1, 15);
    world.frozen = false;
    run(1);
    assert_false(status().stalled);
    run(2);
    assert_between(run(2).fps, 59, 60.5);
    assert_near(status().round_trip_ms, 60, 3);
    assert_int_equal(status().quality, QUALITY_FULL);
}

static void lost_answers_do_not_stall_it_for_good(void **state) {
    (void)state;
    start((LineShape){60, 0, 0}, 0, 250, 150, 100);
    run(2);
    world.mute = true;
    run(3);
    world.mute = false;
    run(3);
    assert_between(run(2).fps, 59, 60.5);
    assert_near(status().round_trip_ms, 60, 3);
}

static void without_answers_the_rate_is_fixed(void **state) {
    (void)state;
    start((LineShape){0}, 0, 1000, 500, 300);
    world.mute = true;
    const Outcome outcome = run(10);
    assert_near(outcome.fps, 30, 1);
    assert_int_equal(outcome.probes, 0);
    assert_false(outcome.stalled || status().measured);
}

static void a_budget_holds(void **state) {
    (void)state;
    for (int32_t i = 0; i < 3; i++) {
        start((LineShape){i * 50, 0, 0}, 5000, 500, 150 + 150 * i, 200);
        world.mute = i == 2;
        assert_int_equal(status().quality, QUALITY_NO_SCENERY);
        const Outcome outcome = run(20);
        assert_between(outcome.bytes_per_s, 3500, 5000);
        assert_between(outcome.fps, 15, 60);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_local_terminal_gets_every_frame_and_few_probes),
        cmocka_unit_test(a_slow_start_is_not_taken_for_distance),
        cmocka_unit_test(distance_and_jitter_alone_cost_no_frames),
        cmocka_unit_test(a_modem_stays_smooth_and_current),
        cmocka_unit_test(a_modem_is_known_before_the_easy_stretches_can_mislead),
        cmocka_unit_test(quality_steps_down_and_back_up),
        cmocka_unit_test(a_longer_route_is_learnt),
        cmocka_unit_test(a_stall_is_noticed_queues_little_and_passes),
        cmocka_unit_test(lost_answers_do_not_stall_it_for_good),
        cmocka_unit_test(without_answers_the_rate_is_fixed),
        cmocka_unit_test(a_budget_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
