#include "support/testing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "audio/recording.h"
#include "audio/synth.h"
#include "base/memory.h"
#include "sim/agent.h"
#include "store/template_file.h"

enum { SECONDS = 9, BUFFER = 512, BUFFERS_PER_FRAME = 8, MOST_ONSETS = 400 };

/* Its notes are triplets, which fall between the steps of the pattern. */
static const char LEVEL[] = "{\"format\": 2, \"bpm\": 100, \"chunks\": ["
                            "{\"beats\": 4, \"notes\": [{\"at\": 0.667, \"action\": \"left\"}, "
                            "{\"at\": 2.333, \"action\": \"right\"}]},"
                            "{\"name\": \"Drop 2\", \"bpm\": 160, \"beats\": 16,"
                            " \"notes\": [{\"at\": 0.667, \"action\": \"short-duck\"}, {\"at\": "
                            "4.333, \"action\": \"short-jump\"}]}]}";
static const double PRESSES_MS[] = {2800, 3800, 5050, 6425};

static Synth synth;
static Match match;

/* The game steers the sound only about ten times a second, as on a slow machine. */
static Recording record(LevelCourse *course, bool has_tune) {
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    match_begin(&match, level_course(course), hold_tracker(key_timing_exact(), false), NULL);
    agent_begin(&agent, &match);
    memset(&synth, 0, sizeof synth);
    synth_set_volumes(&synth, 80, 0);
    Recording recording = {memory_new(2 * SECONDS * SOUND_RATE, sizeof(int16_t)), 0};
    for (; recording.frame_count + BUFFER <= SECONDS * SOUND_RATE;
         recording.frame_count += BUFFER) {
        if (recording.frame_count / BUFFER % BUFFERS_PER_FRAME == 0) {
            agent_play(&agent, &match, (int64_t)recording.frame_count * 1000 / SOUND_RATE);
            Melody melody = melody_ahead(&match.track, match.run.physics, match.run.at);
            melody.note_count = has_tune ? melody.note_count : 0;
            synth_set_melody(&synth, &melody);
            synth_follow(&synth, DRUMS_ROCK, match.run.at, match.run.bpm_milli);
        }
        synth_render(&synth, recording.samples + 2 * recording.frame_count, BUFFER);
    }
    return recording;
}

static void each_note_sounds_at_its_press_across_a_change_of_tempo(void **state) {
    (void)state;
    Template level;
    assert_true(template_file_parse(LEVEL, strlen(LEVEL), "level", &level, NULL, NULL));
    const Recording backing = record(&(LevelCourse){.template = &level}, false);
    const Recording recording = record(&(LevelCourse){.template = &level}, true);
    for (int32_t i = 0; i < 2 * recording.frame_count; i++) {
        recording.samples[i] = (int16_t)(recording.samples[i] - backing.samples[i]);
    }
    double onsets[MOST_ONSETS];
    const int32_t count = recording_onsets(&recording, onsets, MOST_ONSETS);
    for (size_t note = 0; note < COUNT_OF(PRESSES_MS); note++) {
        double nearest_ms = INFINITY;
        for (int32_t i = 0; i < count; i++) {
            nearest_ms = fmin(nearest_ms, fabs(onsets[i] - PRESSES_MS[note]));
        }
        const double from_ms = PRESSES_MS[note];
        const double share = recording_loudness(&recording, from_ms, from_ms + 60) /
                             recording_loudness(&backing, from_ms, from_ms + 60);
        print_message("note %d is %.1f ms off, and %.1f times as loud as the rest\n", (int)note + 1,
                      nearest_ms, share);
        assert_true(share > 1);
        assert_between(nearest_ms, 0, 10);
    }
    free(backing.samples);
    free(recording.samples);
    template_free(&level);
}

static int32_t count_strikes(const Melody *melody, int64_t step, Instrument instrument) {
    Strike strikes[1 + MELODY_MOST_STRIKES] = {{INSTRUMENT_BASS, 40, 1, 0, 0}};
    int32_t found = 0;
    for (int32_t i = melody_arrange(melody, step, 4, strikes, 1); i > 0; i--) {
        found += strikes[i - 1].instrument == instrument;
    }
    return found;
}

static void a_generated_build_rolls_and_pauses_before_its_drop(void **state) {
    (void)state;
    Template level = template_of_format(2);
    level.goal = (Goal){GOAL_CHUNKS, 5};
    Level walk = level_start(&level);
    static Chunk chunk;
    track_clear(&match.track);
    while (level_next(&walk, &chunk)) {
        chunk_add_to_track(&chunk, &match.track);
    }
    /* After the opening bar, the build has bars 9 to 12, and the break starts at bar 17. */
    const Melody build = melody_ahead(&match.track, PHYSICS_2, 48 * BEAT);
    assert_int_equal(count_strikes(&build, 12 * 16 + 5, INSTRUMENT_SNARE), 1);
    assert_int_equal(count_strikes(&build, 12 * 16 + 14, INSTRUMENT_BASS), 0);
    assert_int_equal(count_strikes(&build, 13 * 16, INSTRUMENT_CYMBAL), 1);
    assert_int_equal(count_strikes(&build, 13 * 16, INSTRUMENT_BASS), 1);
    const Melody rest = melody_ahead(&match.track, PHYSICS_2, 68 * BEAT);
    assert_int_equal(count_strikes(&rest, 17 * 16, INSTRUMENT_BASS), 0);
    const Melody none = melody_ahead(&match.track, PHYSICS_1, 68 * BEAT);
    assert_int_equal(count_strikes(&none, 17 * 16, INSTRUMENT_BASS), 1);
}

static void the_drums_and_the_arrangement_follow_bars_of_three_and_five(void **state) {
    (void)state;
    static const struct {
        int32_t beats;
        int64_t played[11]; /* from the last beat of the opening bar */
    } CASES[] = {{3, {3, 4, 5, 7, 8, 9, 11, 12, 13, 15, 16}},
                 {4, {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}},
                 {5, {3, 4, 5, 6, 5, 7, 8, 9, 10, 9, 11}}};
    static Chunk chunk;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const int32_t beats = CASES[i].beats;
        Template level = template_of_format(2);
        WrittenChunk written[2] = {{.ticks = 7 * beats * TICKS_PER_BEAT}, {.ticks = TICKS_PER_BAR}};
        level.bar_beats = beats;
        level.chunks = written;
        level.chunk_count = COUNT_OF(written);
        Level walk = level_start(&level);
        track_clear(&match.track);
        while (level_next(&walk, &chunk)) {
            chunk_add_to_track(&chunk, &match.track);
        }
        const int64_t second = 4 + 7 * beats;
        const Melody melody = melody_ahead(&match.track, PHYSICS_2, (second - 1) * BEAT);
        for (int64_t beat = 0; beat < (int64_t)COUNT_OF(CASES[i].played); beat++) {
            assert_int_equal(melody_groove_step(&melody, (3 + beat) * 4 + 1, 4),
                             CASES[i].played[beat] * 4 + 1);
        }
        assert_int_equal(count_strikes(&melody, (second - 1) * 4, INSTRUMENT_CYMBAL), 0);
        assert_int_equal(count_strikes(&melody, second * 4, INSTRUMENT_CYMBAL), 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_note_sounds_at_its_press_across_a_change_of_tempo),
        cmocka_unit_test(a_generated_build_rolls_and_pauses_before_its_drop),
        cmocka_unit_test(the_drums_and_the_arrangement_follow_bars_of_three_and_five),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
