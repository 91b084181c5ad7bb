/* Renders the sound of real runs to a file, and listens to that. With TEMPOLANE_SOUNDS set to a
 * folder, the files are kept there. */
#include "support/testing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "audio/recording.h"
#include "audio/synth.h"
#include "base/memory.h"
#include "base/number.h"
#include "sim/agent.h"
#include "support/scratch.h"
#include "view/scene.h"

enum { SECONDS = 24, BUFFER = 512, MOST_ONSETS = 1000, PHRASE_MS = 1500 };

static Synth synth;
static Match match;
/* Where the runner was in each millisecond, in beats from the first that sounds. */
static double beats[SECONDS * 1000 + 100];

static double ms_of(int32_t frames) {
    return frames * 1000.0 / SOUND_RATE;
}

static Recording through_file(Recording recording, const char *kind, int number) {
    const char *kept = getenv("TEMPOLANE_SOUNDS");
    char path[sizeof(ScratchPath) + 32];
    snprintf(path, sizeof path, "%s/%s-%d.wav", kept != NULL ? kept : scratch_folder().text, kind,
             number);
    recording_write_wav(&recording, path);
    free(recording.samples);
    return recording_read(path, RECORDING_WAV_HEADER);
}

/* The tempo climbs from 70 to about 160 BPM. Frames come unevenly, and each is up to `late_ms`
 * older or newer than the sound takes it for. */
static Recording record_run(Drums drums, int32_t music, int32_t effects, int32_t late_ms) {
    Template level = template_default();
    level.bpm_milli = 70000;
    level.bpm_increase_milli = 7000;
    level.goal = (Goal){GOAL_DISTANCE, 1000};
    LevelCourse course = {.template = &level};
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    match_begin(&match, level_course(&course), hold_tracker(key_timing_exact(), false), NULL);
    agent_begin(&agent, &match);
    memset(&synth, 0, sizeof synth);
    synth_set_volumes(&synth, music, effects);
    HeardSoFar heard = {0};
    Rng rng = rng_seeded(2, 0);
    Recording recording = {memory_new(2 * SECONDS * SOUND_RATE, sizeof(int16_t)), 0};
    for (; recording.frame_count + BUFFER <= SECONDS * SOUND_RATE;
         recording.frame_count += BUFFER) {
        while ((double)agent.now_ms < ms_of(recording.frame_count)) {
            beats[agent.now_ms] = (double)(match.run.at - DOWNBEAT_AT) / BEAT;
            agent_play(&agent, &match, agent.now_ms + 1);
        }
        if (rng_chance_milli(&rng, 600)) {
            const Run *run = &match.run;
            const int64_t error = rng_between(&rng, -late_ms, late_ms) * (int64_t)run->bpm_milli;
            synth.intensity = min_i32(match.run.tally.rows / 3, GROOVE_MOST_INTENSITY);
            synth_follow(&synth, drums, run->at + error, run->bpm_milli);
            SoundEffect effects[EFFECT_MOST_AT_ONCE];
            for (int32_t i = effects_since(&heard, run, &match.track, effects); i > 0; i--) {
                synth_play_effect(&synth, effects[i - 1]);
            }
        }
        synth_render(&synth, recording.samples + 2 * recording.frame_count, BUFFER);
    }
    assert_int_equal(match.run.status, RUN_GOING);
    assert_true(match.run.bpm_milli > 130000);
    return recording;
}

static void test_every_pattern_keeps_to_the_beat_as_the_tempo_rises(void **state) {
    (void)state;
    for (Drums drums = 0; drums < DRUMS_COUNT; drums++) {
        const Recording recording = through_file(record_run(drums, 80, 0, 10), "music", (int)drums);
        double onsets[MOST_ONSETS];
        const int32_t count = recording_onsets(&recording, onsets, MOST_ONSETS);
        const int32_t steps = groove_steps_per_beat(drums);
        int64_t next_beat = 0;
        double worst_ms = 0;
        for (int32_t i = 0; i < count && onsets[i] < SECONDS * 1000 - 50; i++) {
            const double *beat = &beats[(int32_t)onsets[i]];
            const int64_t step = llround(*beat * steps);
            worst_ms = fmax(worst_ms, fabs(*beat - (double)step / steps) / (beat[1] - beat[0]));
            next_beat += step == next_beat * steps;
        }
        print_message("pattern %d: %d onsets, at most %.1f ms off\n", (int)drums, count, worst_ms);
        assert_between(worst_ms, 0, 10);
        assert_true((double)next_beat > beats[SECONDS * 1000 - 100]);
        assert_true(count > next_beat * 3 / 2);
        free(recording.samples);
    }
}

static Recording record_phrase(void) {
    const int32_t frames = PHRASE_MS * SOUND_RATE / 1000;
    const Recording recording = {memory_new(2 * (size_t)frames, sizeof(int16_t)), frames};
    synth_render(&synth, recording.samples, frames);
    return recording;
}

/* 1 for the same sound at any volume, 0 for nothing in common. */
static double likeness(const Recording *a, const Recording *b) {
    double ab = 0;
    double aa = 0;
    double bb = 0;
    for (int32_t i = 0; i < 2 * a->frame_count; i++) {
        ab += (double)a->samples[i] * b->samples[i];
        aa += (double)a->samples[i] * a->samples[i];
        bb += (double)b->samples[i] * b->samples[i];
    }
    return ab / sqrt(aa * bb);
}

static void assert_all_differ(Recording *recordings, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = i + 1; j < count; j++) {
            assert_between(likeness(&recordings[i], &recordings[j]), -1, 0.85);
        }
        free(recordings[i].samples);
    }
}

static void test_each_effect_is_heard_and_is_its_own(void **state) {
    (void)state;
    Recording recordings[EFFECT_COUNT];
    for (int32_t effect = 0; effect < EFFECT_COUNT; effect++) {
        memset(&synth, 0, sizeof synth);
        synth_set_volumes(&synth, 0, 80);
        synth_play_effect(&synth, (SoundEffect)effect);
        recordings[effect] = through_file(record_phrase(), "effect", (int)effect);
        assert_between(recording_loudness(&recordings[effect], 0, 50), 0.03, 0.4);
    }
    assert_all_differ(recordings, EFFECT_COUNT);
}

static void test_the_patterns_differ_and_do_not_clip_under_the_effects(void **state) {
    (void)state;
    Recording recordings[DRUMS_COUNT];
    for (Drums drums = 0; drums < DRUMS_COUNT; drums++) {
        recordings[drums] = through_file(record_run(drums, 100, 100, 0), "run", (int)drums);
        int32_t clipped = 0;
        for (int32_t i = 0; i < 2 * recordings[drums].frame_count; i++) {
            clipped += abs(recordings[drums].samples[i]) >= 31990;
        }
        assert_int_equal(clipped, 0);
    }
    assert_all_differ(recordings, DRUMS_COUNT);
}

static double loudness_with(int32_t music, int32_t effects, bool has_music) {
    memset(&synth, 0, sizeof synth);
    synth_set_volumes(&synth, music, effects);
    if (has_music) {
        synth_follow(&synth, DRUMS_ROCK, 8 * BEAT, 120000);
    } else {
        synth_play_effect(&synth, EFFECT_WIN);
    }
    const Recording recording = record_phrase();
    const double loudness = recording_loudness(&recording, 0, PHRASE_MS);
    free(recording.samples);
    return loudness;
}

static void test_the_two_volumes_are_separate(void **state) {
    (void)state;
    assert_near(loudness_with(0, 100, true), 0, 0);
    assert_near(loudness_with(100, 0, false), 0, 0);
    assert_near(loudness_with(60, 100, true) / loudness_with(30, 0, true), 4, 0.1);
    assert_near(loudness_with(100, 60, false) / loudness_with(0, 30, false), 4, 0.1);
}

static void test_music_that_is_not_steered_dies_away(void **state) {
    (void)state;
    assert_true(loudness_with(80, 80, true) > 0.02);
    assert_true(synth_is_sounding(&synth));
    free(record_phrase().samples);
    free(record_phrase().samples);
    assert_false(synth_is_sounding(&synth));
    const Recording after = record_phrase();
    assert_between(recording_loudness(&after, 0, PHRASE_MS), 0, 0.0001);
    free(after.samples);
}

static void test_a_run_sounds_each_thing_once_even_when_rewound(void **state) {
    (void)state;
    Track *track = &match.track;
    track_clear(track);
    track_add_row(
        track,
        &(Row){.cells = {CELL_LONG_DUCK, CELL_WALL, CELL_OPEN}, .action = ACTION_RIGHT, .lane = 2});
    const Run before = {.now_ms = 1000};
    Run run = {.now_ms = 1100, .next_row = 1, .tally = {.rows = 1, .coins = 1}};
    HeardSoFar heard = {0};
    SoundEffect effects[EFFECT_MOST_AT_ONCE];
    assert_int_equal(effects_since(&heard, &run, track, effects), 2);
    assert_int_equal(effects[0], ACTION_LONG_DUCK);
    assert_int_equal(effects[1], EFFECT_COIN);
    assert_int_equal(effects_since(&heard, &before, track, effects), 0);
    assert_int_equal(effects_since(&heard, &run, track, effects), 0);
    run.status = RUN_HIT;
    assert_int_equal(effects_since(&heard, &run, track, effects), 1);
    assert_int_equal(effects[0], EFFECT_HIT);

    assert_int_equal(effects_since(&heard, &(Run){0}, track, effects), 0);
    run.status = RUN_WON;
    run.row_lane = 2;
    assert_int_equal(effects_since(&heard, &run, track, effects), 3);
    assert_int_equal(effects[0], ACTION_RIGHT);
    assert_int_equal(effects[2], EFFECT_WIN);
}

static void test_each_intensity_adds_to_every_pattern(void **state) {
    (void)state;
    for (Drums drums = 0; drums < DRUMS_COUNT; drums++) {
        int32_t before = 0;
        for (int32_t intensity = 0; intensity <= GROOVE_MOST_INTENSITY; intensity++) {
            int32_t count = 0;
            for (int64_t step = 0; step < 128; step++) {
                Strike strikes[GROOVE_MOST_STRIKES];
                count += groove_strikes(drums, step, intensity, strikes);
            }
            assert_true(count > before);
            before = count;
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_pattern_keeps_to_the_beat_as_the_tempo_rises),
        cmocka_unit_test(test_each_effect_is_heard_and_is_its_own),
        cmocka_unit_test(test_the_patterns_differ_and_do_not_clip_under_the_effects),
        cmocka_unit_test(test_each_intensity_adds_to_every_pattern),
        cmocka_unit_test(test_the_two_volumes_are_separate),
        cmocka_unit_test(test_music_that_is_not_steered_dies_away),
        cmocka_unit_test(test_a_run_sounds_each_thing_once_even_when_rewound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
