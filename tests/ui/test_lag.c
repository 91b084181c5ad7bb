/* A simulated player at the far end of a simulated line, on a virtual clock. The player knows only
 * the frames that have arrived. On the wire, 'e' ends a frame, 'p' is a probe or its answer, and
 * 'k' is the next stroke. */
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/match.h"
#include "pty/line.h"
#include "support/testing.h"
#include "term/link.h"
#include "ui/fingers.h"
#include "ui/lag.h"

enum { START_MS = -1000, FRAME_MS = 17, MOST_MS = 30000, SPREAD_MS = 85, ATTEMPTS = 150 };

typedef struct {
    LineShape shape;
    KeyTiming timing;
    bool is_blind;            /* the game goes on as if there were no lag */
    int32_t given_ms;         /* for a blind game: the round trip that it is told */
    int32_t tapping_error_ms; /* one standard deviation of that, between attempts */
    const char *go_between;   /* the one that a blind game knows of */
    int32_t batch_ms;         /* keys and answers leave the player only this often */
    int32_t hiccup_ms;        /* once a second, keys and answers are held up this long */
    int32_t cut_at_ms;        /* from then on nothing gets through; 0 for never */
} Trial;

typedef struct {
    Trial trial;
    int64_t now_ms;
    Line down;
    Line up;
    Buffer arrived;

    Link link;
    Lag lag;
    Match match;
    int64_t frame_ms[MOST_MS / FRAME_MS + 100];
    int32_t frames_sent;
    int32_t strokes_read;

    Fingers fingers;
    int32_t frames_seen;
    int64_t seen_at_ms;
    int32_t strokes_made;
} World;

static World world;

static void update_lag(void) {
    LinkStatus status = link_status(&world.link, world.now_ms);
    status.is_remote = world.trial.batch_ms > 0;
    const LinkStatus told = {.assumed_ms = world.trial.given_ms,
                             .go_between = world.trial.go_between};
    lag_update(&world.lag, world.trial.is_blind ? told : status, world.now_ms);
}

static void game_reads(void) {
    buffer_clear(&world.arrived);
    const bool is_sent = (world.now_ms + MOST_MS) % max_i32(world.trial.batch_ms, 1) == 0;
    if (is_sent && (world.now_ms + MOST_MS) % 1000 >= world.trial.hiccup_ms) {
        line_receive(&world.up, &world.arrived, world.now_ms - START_MS);
    }
    if (strchr(buffer_text(&world.arrived), 'p') != NULL) {
        link_note_answer_read(&world.link, world.now_ms);
    }
    for (const char *at = buffer_text(&world.arrived); *at != '\0'; at++) {
        if (*at == 'p') {
            link_probe_answered(&world.link, world.now_ms);
        } else {
            const KeyStroke stroke = world.fingers.strokes[world.strokes_read++];
            update_lag();
            lag_pass_stroke(&world.lag, &world.match, stroke.key, stroke.stroke, world.now_ms);
        }
    }
}

static void send(Line *line, const char *byte) {
    if (world.trial.cut_at_ms == 0 || world.now_ms < world.trial.cut_at_ms) {
        line_send(line, byte, 1, world.now_ms - START_MS);
    }
}

static void game_ticks(void) {
    update_lag();
    match_advance(&world.match, lag_heard_ms(&world.lag, world.now_ms));
    if (link_grant_frame(&world.link, world.now_ms)) {
        world.frame_ms[world.frames_sent++] = world.now_ms;
        send(&world.down, "e");
        if (link_send_frame(&world.link, 100, world.now_ms)) {
            send(&world.down, "p");
        }
    }
}

static void player_acts(void) {
    buffer_clear(&world.arrived);
    line_receive(&world.down, &world.arrived, world.now_ms - START_MS);
    for (const char *at = buffer_text(&world.arrived); *at != '\0'; at++) {
        if (*at == 'p') {
            send(&world.up, "p");
        } else {
            world.frames_seen++;
            world.seen_at_ms = world.now_ms;
        }
    }
    while (world.frames_seen > 0 && world.strokes_made < world.fingers.count &&
           world.frame_ms[world.frames_seen - 1] + world.now_ms - world.seen_at_ms >=
               world.fingers.strokes[world.strokes_made].at_ms) {
        world.strokes_made++;
        send(&world.up, "k");
    }
}

static RunStatus attempt(Trial trial, uint64_t seed) {
    Rng tapping = rng_seeded(seed, 3);
    trial.given_ms += (int32_t)(trial.tapping_error_ms * rng_normal(&tapping));
    Template level = template_default();
    level.seed = (uint32_t)seed;
    level.bpm_milli = 130000;
    level.goal = (Goal){GOAL_DISTANCE, 24};
    world = (World){.trial = trial,
                    .now_ms = START_MS,
                    .down = {.shape = trial.shape, .rng = rng_seeded(seed, 1)},
                    .up = {.shape = trial.shape, .rng = rng_seeded(seed, 2)}};
    fingers_plan(&world.fingers, &level, trial.timing, SPREAD_MS, seed);
    LevelCourse course = {.template = &level};
    match_begin(&world.match, level_course(&course), hold_tracker(trial.timing, false), NULL);
    link_start(&world.link, 0, world.now_ms);
    link_send_probe(&world.link, false, world.now_ms);
    send(&world.down, "p");
    for (; world.match.run.status == RUN_GOING && !lag_is_stalled(&world.lag); world.now_ms++) {
        assert_true(world.now_ms < MOST_MS);
        if (world.now_ms % FRAME_MS == 0) {
            game_ticks();
        }
        player_acts();
        game_reads();
    }
    line_free(&world.down);
    line_free(&world.up);
    buffer_free(&world.arrived);
    return world.match.run.status;
}

static double clear_percent(Trial trial) {
    int32_t won = 0;
    for (uint64_t seed = 1; seed <= ATTEMPTS; seed++) {
        won += attempt(trial, seed) == RUN_WON;
    }
    return 100.0 * won / ATTEMPTS;
}

static void a_distant_player_clears_as_often_as_a_near_one(void **state) {
    (void)state;
    const KeyTiming keyboards[] = {key_timing_exact(), key_timing_repeat(500, 30),
                                   key_timing_repeat(250, 33)};
    for (size_t i = 0; i < COUNT_OF(keyboards); i++) {
        Trial trial = {.timing = keyboards[i]};
        const double near = clear_percent(trial);
        assert_between(near, 30, 90); /* else the level could hide a difference */
        trial.shape = (LineShape){150, 20, 0};
        assert_near(clear_percent(trial), near, 5);
        trial.is_blind = true;
        assert_between(clear_percent(trial), 0, near - 25);
        trial.given_ms = 160;
        assert_near(clear_percent(trial), near, 5);
    }
}

static void keys_that_are_held_up_on_the_way_keep_their_time(void **state) {
    (void)state;
    Trial trial = {.shape = {100, 20, 0}, .timing = key_timing_repeat(500, 30)};
    const double steady = clear_percent(trial);
    trial.hiccup_ms = 140;
    assert_near(clear_percent(trial), steady, 5);
}

/* From 9.5, OpenSSH sends what is typed only every 20 ms, to hide the rhythm of a password. */
static void keys_that_leave_in_batches_cost_little(void **state) {
    (void)state;
    const KeyTiming keyboards[] = {key_timing_exact(), key_timing_repeat(500, 30),
                                   key_timing_repeat(250, 33)};
    for (size_t i = 0; i < 2 * COUNT_OF(keyboards); i++) {
        Trial trial = {.shape.round_trip_ms = i % 2 == 0 ? 0 : 150, .timing = keyboards[i / 2]};
        const double prompt = clear_percent(trial);
        trial.batch_ms = 20;
        assert_near(clear_percent(trial), prompt, 5);
    }
}

/* At 150 ms mosh sends keys every 75 ms or so, and half of that becomes part of the lag. */
static void the_batches_of_mosh_are_made_up_for_and_no_more(void **state) {
    (void)state;
    Trial trial = {.shape = {150, 20, 0}, .timing = key_timing_repeat(500, 30)};
    const double plain = clear_percent(trial);
    trial.batch_ms = 77;
    trial.timing.jitter_ms = 29; /* as the game learns it from the first holds */
    trial.is_blind = true;
    trial.given_ms = 198;
    trial.tapping_error_ms = 18;
    const double unaided = clear_percent(trial);
    trial.go_between = GO_BETWEEN_MOSH;
    const double aided = clear_percent(trial);
    assert_true(aided > unaided + 2);
    assert_near(aided, plain, 5);
}

/* How many of a hundred players are told, within their first series of presses. */
static int32_t told_of_hundred(int32_t late_ms, int32_t spread_ms) {
    Rng rng = rng_seeded(3, 0);
    int32_t told = 0;
    for (int32_t player = 0; player < 100; player++) {
        Lateness lateness = {0};
        for (int32_t i = 0; i < LATENESS_PRESSES; i++) {
            const int64_t press_ms = late_ms + (int64_t)(spread_ms * rng_normal(&rng));
            const int32_t steady_ms = lateness_add(&lateness, press_ms);
            assert_true(steady_ms * late_ms >= 0);
            told += steady_ms != 0;
        }
    }
    return told;
}

static void steady_lateness_is_noticed_and_mere_spread_is_not(void **state) {
    (void)state;
    assert_between(told_of_hundred(150, SPREAD_MS), 90, 100);
    assert_between(told_of_hundred(-150, SPREAD_MS), 90, 100);
    assert_between(told_of_hundred(0, SPREAD_MS), 0, 2);
    Lateness lateness = {0};
    int32_t told = 0;
    for (int32_t i = 0; i < 20 * LATENESS_PRESSES; i++) {
        told += lateness_add(&lateness, 150) != 0;
    }
    assert_int_equal(told, 2);
}

static void nobody_is_hit_during_a_stall(void **state) {
    (void)state;
    int32_t stalls = 0;
    for (int32_t i = 0; i < 60; i++) {
        Trial trial = {.shape = {i % 2 * 150, 0, 0}, .timing = key_timing_exact()};
        if (attempt(trial, (uint64_t)i) == RUN_WON) {
            trial.cut_at_ms = 3000 + 71 * i;
            assert_int_equal(attempt(trial, (uint64_t)i), RUN_GOING);
            assert_between(world.now_ms - trial.cut_at_ms, 0, 1000);
            assert_between(trial.cut_at_ms - world.match.heard_ms, -120, 100);
            stalls++;
        }
    }
    assert_true(stalls > 20);
}

static Lag lag_over(int32_t round_trip_ms) {
    Lag lag = {0};
    lag_update(&lag, (LinkStatus){.measured = true, .round_trip_ms = round_trip_ms}, 0);
    return lag;
}

static void the_allowance_is_none_at_the_machine_and_capped_far_away(void **state) {
    (void)state;
    char label[LAG_LABEL_BYTES];
    Lag lag = lag_over(4);
    assert_int_equal(lag_stroke_ms(&lag, 1000), 1000);
    assert_int_equal(lag_heard_ms(&lag, 1000), 1000);
    assert_null(lag_label(&lag, label));

    lag = lag_over(152);
    assert_int_equal(lag_stroke_ms(&lag, 1000), 848);
    assert_string_equal(lag_label(&lag, label), "link 150 ms");

    lag = lag_over(900);
    assert_int_equal(lag_stroke_ms(&lag, 1000), 1000 - LAG_MOST_MS);
    assert_string_equal(lag_label(&lag, label), "link 900 ms, too far");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_distant_player_clears_as_often_as_a_near_one),
        cmocka_unit_test(keys_that_are_held_up_on_the_way_keep_their_time),
        cmocka_unit_test(keys_that_leave_in_batches_cost_little),
        cmocka_unit_test(the_batches_of_mosh_are_made_up_for_and_no_more),
        cmocka_unit_test(steady_lateness_is_noticed_and_mere_spread_is_not),
        cmocka_unit_test(nobody_is_hit_during_a_stall),
        cmocka_unit_test(the_allowance_is_none_at_the_machine_and_capped_far_away),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
