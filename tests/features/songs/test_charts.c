/* Composes StepMania charts. The expected times are worked out by hand from each chart's tags. */
#include <math.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "features/songs/composed.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

#define FOUR_STEPS "1000\n0100\n0010\n0001\n"
#define NOTES(difficulty, steps) "#NOTES:dance-single:Desc:" difficulty ":3:0,0,0:\n" steps ";\n"
#define TWO_BARS NOTES("Easy", FOUR_STEPS ",\n" FOUR_STEPS)

static Composed compose_text(const char *name, const char *text, ComposeRequest request) {
    const ScratchPath folder = scratch_folder();
    const ScratchPath path = scratch_write(&folder, name, text);
    request.path = path.text;
    return composed_from(request);
}

/* With so many tries asked for, every step that can be a note becomes one. */
static void assert_times(const char *name, const char *text, const double *seconds, size_t count) {
    Composed composed = compose_text(name, text, (ComposeRequest){.target.tries = 100});
    assert_int_equal(composed.forecast.obstacle_count, count);
    for (size_t i = 0; i < count; i++) {
        assert_near(composed_press_seconds(&composed, i), seconds[i], 0.002);
    }
    composed_free(&composed);
}

#define ASSERT_TIMES(name, text, ...)                                                              \
    assert_times(name, text, (const double[]){__VA_ARGS__},                                        \
                 COUNT_OF(((const double[]){__VA_ARGS__})))

static void offset_tempos_and_stops_are_kept(void **state) {
    (void)state;
    ASSERT_TIMES("a.sm", "#OFFSET:-0.1;#BPMS:0=120,4=150;#STOPS:2=0.21;" TWO_BARS, 0.1, 0.6, 1.1,
                 1.81, 2.31, 2.71, 3.11, 3.51);
    ASSERT_TIMES("a.sm", "#OFFSET:0.25;#BPMS:0=120;#FREEZES:0=3;#DELAYS:4=0.05;" TWO_BARS, -0.25,
                 3.25, 3.75, 4.25, 4.8, 5.3, 5.8, 6.3);
}

static void a_dash_reads_standard_input_and_writes_standard_output(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    CommandResult result =
        command_run((Command){ARGS("compose", "-", "--output", "-"), .home = home.text,
                              .input = "#MUSIC:a.ogg;#BPMS:0=123;" TWO_BARS});
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "\"bpm\": 123");
    assert_contains(result.out, "\"file\": \"a.ogg\"");
    assert_false(scratch_exists(scratch_join(&home, "-").text));
    command_free(&result);
}

static void tempos_beyond_a_levels_are_halved_or_doubled(void **state) {
    (void)state;
    ASSERT_TIMES("a.sm", "#BPMS:0=240,4=30;" TWO_BARS, 0, 0.25, 0.5, 0.75, 1, 3, 5, 7);
}

static void warps_and_negative_tempos_skip_their_steps(void **state) {
    (void)state;
    ASSERT_TIMES("a.sm", "#BPMS:0=120,2=-120,3=120;" TWO_BARS, 0, 0.5, 1, 1.5, 2, 2.5);
    ASSERT_TIMES("a.sm", "#BPMS:0=120;#STOPS:2=-1;" TWO_BARS, 0, 0.5, 1, 1.5, 2, 2.5);
    ASSERT_TIMES("a.ssc",
                 "#BPMS:0=120;#WARPS:2=2;#FAKES:6=1;#NOTEDATA:;#NOTES:" FOUR_STEPS "," FOUR_STEPS
                 ";",
                 0, 0.5, 1, 1.5, 2.5);
}

static void a_charts_own_timing_replaces_the_songs(void **state) {
    (void)state;
    ASSERT_TIMES("a.ssc",
                 "#OFFSET:-1;#BPMS:0=120;#STOPS:1=5;#NOTEDATA:;#STEPSTYPE:dance-single;#BPMS:0=60;"
                 "#NOTES:\n" FOUR_STEPS ";",
                 1, 2, 3, 4);
}

static void mines_fakes_and_steps_off_the_grid_are_left_out(void **state) {
    (void)state;
    ASSERT_TIMES(
        "a.sm",
        "#BPMS:0=60;" NOTES(
            "Easy", "1000\nM000\n0F00\n0[3]00L\n,\n1000\n0100\n0000\n0000\n0000\n,\n1000\n"),
        0, 3, 4, 8);
}

static void a_chart_is_read_as_people_save_it(void **state) {
    (void)state;
    Composed composed = compose_text("A.SM",
                                     "// made by hand\r\n#title:Caf\xe9 \\#1\\: "
                                     "Go\r\n#ARTIST:Band;\r\n#CREDIT:Stepper;#MUSIC:a.ogg;\r\n"
                                     "#BPMS:0.000 = 128.500\r\n,;#STOPS:;\r\n#NOTES:\r\n  "
                                     "dance-single:\r\n  :\r\n  Hard:\r\n  9:\r\n  :\r\n"
                                     "  // bar 1\r\n2000\r\n0000\r\n3000\r\n0040\r\n,  // bar "
                                     "2\r\n0030\r\n0000\r\n1000\r\n0001\r\n;",
                                     (ComposeRequest){.target.tries = 100});
    const Template *level = &composed.composition.arrangement.level;
    assert_string_equal(level->name, "Caf\xc3\xa9 #1: Go");
    assert_string_equal(level->author, "steps by Stepper, music by Band");
    assert_contains(level->music.file, "a.ogg");
    assert_true(composed.composition.lacks_song);
    assert_int_equal(level->bpm_milli, 128500);
    static const Action MOVES[] = {ACTION_LONG_DUCK, ACTION_MEDIUM_JUMP, ACTION_LEFT, ACTION_RIGHT};
    assert_int_equal(level->chunks[0].note_count, COUNT_OF(MOVES));
    for (size_t i = 0; i < COUNT_OF(MOVES); i++) {
        assert_int_equal(level->chunks[0].notes[i].action, MOVES[i]);
    }
    composed_free(&composed);
}

static void the_fullest_chart_is_taken_unless_one_is_named(void **state) {
    (void)state;
    static const char TEXT[] =
        "#BPMS:0=120;" NOTES("Beginner", "0100\n0100\n") NOTES("Hard", FOUR_STEPS);
    Composed fullest = compose_text("a.sm", TEXT, (ComposeRequest){.target.tries = 100});
    Composed named = compose_text("a.sm", TEXT,
                                  (ComposeRequest){.target.tries = 100, .hints.chart = "beginner"});
    assert_int_equal(fullest.forecast.obstacle_count, 4);
    assert_int_equal(named.forecast.obstacle_count, 2);
    composed_free(&fullest);
    composed_free(&named);
}

static void a_stream_is_thinned_to_the_tries_asked_for(void **state) {
    (void)state;
    Buffer text = {0};
    buffer_append(&text, "#BPMS:0=170;#NOTES:dance-single::Hard:9::");
    for (int32_t bar = 0; bar < 64; bar++) {
        buffer_printf(&text, "%s%s%s%s%c", FOUR_STEPS, FOUR_STEPS, FOUR_STEPS, FOUR_STEPS,
                      bar < 63 ? ',' : ';');
    }
    static const double TRIES[] = {1.3, 3, 12, 40};
    for (size_t i = 0; i < COUNT_OF(TRIES); i++) {
        Composed composed =
            compose_text("a.sm", text.data, (ComposeRequest){.target.tries = TRIES[i]});
        assert_near(composed.forecast.tries, TRIES[i], TRIES[i] / 10);
        for (size_t note = 0; note < composed.forecast.obstacle_count; note++) {
            assert_near(remainder(composed_press_seconds(&composed, note), 60.0 / 170 / 4), 0,
                        0.002);
        }
        composed_free(&composed);
    }
    buffer_free(&text);
}

static void a_bad_chart_is_refused_with_its_cause(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"", "has no #NOTES"},
        {TWO_BARS, "gives no tempo"},
        {"\n#BPMS:0=fast;" TWO_BARS, "a.sm:2:1: #BPMS has \"0=fast\""},
        {"#BPMS:0=120;#OFFSET:0,5;" TWO_BARS, "#OFFSET must be a number of seconds, not \"0,5\""},
        {"#BPMS:0=120;" NOTES("Easy", "0000\nM000\n"), "has no steps in any"},
        {"#BPMS:0=120;#NOTES:dance-single::Easy:1::1000\n01", "cut short"},
        {"#BPMS:0=0.1;" TWO_BARS, "lasts over 15 minutes"},
        {"#BPMS:0=-120;" TWO_BARS, "a warp skips"},
        {"#BPMS:0=120;" NOTES("Easy", "0000\n1000\n0000\n0000\n0000\n"),
         "nothing on a quarter or a third"},
    };
    const ScratchPath folder = scratch_folder();
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        composed_refuses((ComposeRequest){.path = scratch_write(&folder, "a.sm", CASES[i][0]).text},
                         CASES[i][1]);
    }
    composed_refuses(
        (ComposeRequest){.path = scratch_write(&folder, "a.sm", "#BPMS:0=99;" TWO_BARS).text,
                         .hints.chart = "hard"},
        "no \"hard\" chart with steps; its charts are Easy");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offset_tempos_and_stops_are_kept),
        cmocka_unit_test(a_dash_reads_standard_input_and_writes_standard_output),
        cmocka_unit_test(tempos_beyond_a_levels_are_halved_or_doubled),
        cmocka_unit_test(warps_and_negative_tempos_skip_their_steps),
        cmocka_unit_test(a_charts_own_timing_replaces_the_songs),
        cmocka_unit_test(mines_fakes_and_steps_off_the_grid_are_left_out),
        cmocka_unit_test(a_chart_is_read_as_people_save_it),
        cmocka_unit_test(the_fullest_chart_is_taken_unless_one_is_named),
        cmocka_unit_test(a_stream_is_thinned_to_the_tries_asked_for),
        cmocka_unit_test(a_bad_chart_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
