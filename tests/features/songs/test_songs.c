/* Composes generated songs, whose beats are known. */
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "audio/synth.h"
#include "base/memory.h"
#include "base/rng.h"
#include "features/songs/band.h"
#include "features/songs/composed.h"
#include "features/songs/guide.h"
#include "game/level/spacing.h"
#include "store/file.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

static ScratchPath song_path(void) {
#ifndef HAVE_SONGS
    skip();
#endif
    const ScratchPath folder = scratch_folder();
    return scratch_join(&folder, "song.wav");
}

static Composed compose_plan(const BandPlan *plan, ComposeRequest request) {
    const ScratchPath path = song_path();
    band_record(plan, path.text);
    request.path = path.text;
    return composed_from(request);
}

static void assert_on_the_beat(const BandPlan *plan) {
    Composed composed = compose_plan(plan, (ComposeRequest){.target.tries = 2.5});
    const size_t count = composed.forecast.obstacle_count;
    for (size_t i = 0; i < count; i++) {
        assert_between(band_distance_to_grid(plan, composed_press_seconds(&composed, i)), 0, 0.015);
    }
    assert_true(count >= 30);
    assert_between(composed_press_seconds(&composed, 0), plan->silence - 0.015, plan->silence + 6);
    assert_true(composed_press_seconds(&composed, count - 1) >
                band_seconds_at(plan, plan->beats - 8));
    assert_near(composed.forecast.tries, 2.5, 0.25);
    assert_true(composed.composition.confidence > 0.75);
    if (plan->last_bpm == 0) {
        assert_true(composed.composition.is_steady);
        assert_near(composed.composition.bpm, plan->bpm, 0.05);
    }
    composed_free(&composed);
}

static void a_steady_tempo_is_found_after_a_silent_intro(void **state) {
    (void)state;
    assert_on_the_beat(&(BandPlan){.beats = 96, .bpm = 127.3, .silence = 7.31});
}

static void a_drifting_tempo_is_followed(void **state) {
    (void)state;
    assert_on_the_beat(&(BandPlan){.beats = 96, .bpm = 108, .last_bpm = 126});
}

static void a_change_of_tempo_is_followed(void **state) {
    (void)state;
    assert_on_the_beat(&(BandPlan){.beats = 96, .bpm = 100, .last_bpm = 150, .change_beat = 44});
}

static void swing_falls_on_thirds_of_beats(void **state) {
    (void)state;
    assert_on_the_beat(&(BandPlan){.beats = 96, .bpm = 112, .is_swung = true});
}

static void the_level_follows_the_sections(void **state) {
    (void)state;
    const BandPlan plan = {.beats = 4 * BAND_SECTION_BEATS, .bpm = 110, .silence = 0.25};
    Composed composed = compose_plan(&plan, (ComposeRequest){.target.tries = 2.5});
    const Template *level = &composed.composition.arrangement.level;
    assert_near(level->music.offset_ms, 250, 10);
    for (int32_t chunk = 0; chunk < 8; chunk++) {
        assert_int_equal(level->chunks[chunk].is_checkpoint, chunk > 0 && chunk % 2 == 0);
        assert_int_equal(template_chunk_origin(level, chunk), chunk % 4);
    }
    int32_t notes[2] = {0};
    int32_t holds[2] = {0};
    for (int32_t chunk = 0; chunk < 4; chunk++) {
        for (int32_t i = 0; i < level->chunks[chunk].note_count; i++) {
            const Note *note = &level->chunks[chunk].notes[i];
            notes[chunk / 2]++;
            if (spacing_hold_ticks(note) > 0) {
                holds[chunk / 2]++;
                assert_int_equal(note->tick % TICKS_PER_BAR, 0);
            }
        }
    }
    assert_true(notes[1] > 1.3 * notes[0]);
    assert_int_equal(holds[0], 0);
    assert_true(holds[1] >= 6);
    composed_free(&composed);
}

static void the_guide_shows_the_song_and_composes_one_chunk_again(void **state) {
    (void)state;
    const ScratchPath path = song_path();
    band_record(&(BandPlan){.beats = 2 * BAND_SECTION_BEATS, .bpm = 120, .silence = 1}, path.text);
    Composed composed = composed_from((ComposeRequest){.path = path.text, .target.tries = 2});
    const Template *level = &composed.composition.arrangement.level;
    SongGuide *guide = song_guide_open(path.text);
    assert_contains(song_guide_problem(guide), "still listening");
    while (song_guide_work(guide)) {
    }
    assert_null(song_guide_problem(guide));
    assert_true(song_guide_sample(guide, 0, 900).loudness == 0);
    assert_true(song_guide_sample(guide, 17000, 25000).loudness >
                song_guide_sample(guide, 1000, 9000).loudness + 0.3);
    assert_true(song_guide_sample(guide, 2950, 3050).onset > 0.5);
    assert_true(song_guide_sample(guide, 3080, 3180).onset < 0.2);

    for (int32_t again = 0; again < 4; again++) {
        Template changed = template_copy(level);
        assert_true(song_guide_compose(guide, &changed, again, 1, NULL));
        for (int32_t i = 0; i < level->chunk_count; i++) {
            assert_int_equal(
                template_chunk_equal(level, &level->chunks[i], &changed, &changed.chunks[i]),
                i != again);
        }
        assert_near(changed.chunks[again].note_count, level->chunks[again].note_count, 2);
        assert_true(forecast_is_playable(&changed, NULL));
        template_free(&changed);
    }
    song_guide_close(guide);
    composed_free(&composed);
}

static void a_given_tempo_and_offset_are_kept(void **state) {
    (void)state;
    const BandPlan plan = {.beats = 48, .bpm = 150, .silence = 1};
    const RhythmHints hints = {.bpm = 75, .has_offset = true, .offset = 1.404};
    Composed composed = compose_plan(&plan, (ComposeRequest){.hints = hints});
    const Template *level = &composed.composition.arrangement.level;
    assert_int_equal(level->bpm_milli, 75000);
    assert_int_equal(level->music.offset_ms, 1404);
    composed_free(&composed);
}

static void what_is_no_song_is_refused_with_its_cause(void **state) {
    (void)state;
    enum { COUNT = 12 * SOUND_RATE };
    const ScratchPath path = song_path();
    const ComposeRequest request = {.path = path.text};
    composed_refuses(request, "No such file");
    float *samples = memory_new(COUNT, sizeof(float));
    band_write_wav(samples, COUNT, path.text);
    composed_refuses(request, "is silent");
    for (int32_t i = 0; i < COUNT; i++) {
        samples[i] = (float)sin(i / 10.0) / 2;
    }
    band_write_wav(samples, COUNT, path.text);
    composed_refuses(request, "has no beat");
    Rng rng = rng_seeded(1, 0);
    for (int32_t i = 0; i < COUNT; i++) {
        samples[i] = (float)rng_normal(&rng) / 8;
    }
    band_write_wav(samples, COUNT, path.text);
    composed_refuses(request, "has no beat");
    band_write_wav(samples, 2 * SOUND_RATE, path.text);
    composed_refuses(request, "too short");
    free(samples);

    band_record(&(BandPlan){.beats = 32, .bpm = 120}, path.text);
    assert_int_equal(truncate(path.text, 4 * 9 * SOUND_RATE + 1000), 0);
    composed_refuses(request, "cut short or damaged: it breaks off at 0:09");
    const ScratchPath folder = scratch_folder();
    composed_refuses((ComposeRequest){.path = scratch_write(&folder, "a.mp3", "Hello").text},
                     "is not audio");
    composed_refuses((ComposeRequest){.path = folder.text}, "not an ordinary file");
}

/* Its header claims 8,000 bytes a second, and the length of the file says the rest. */
static void a_long_file_is_refused_before_it_is_decoded(void **state) {
    (void)state;
    static const uint8_t HEADER[] = {'.', 's', 'n', 'd', 0, 0, 0,  24, 255, 255, 255, 255,
                                     0,   0,   0,   2,   0, 0, 31, 64, 0,   0,   0,   1};
    const ScratchPath path = song_path();
    assert_true(file_save(path.text, HEADER, sizeof HEADER, NULL));
    assert_int_equal(truncate(path.text, 8000 * 60 * (SONG_MOST_MINUTES + 1)), 0);
    composed_refuses((ComposeRequest){.path = path.text}, "over 15 minutes");
}

static void listening_can_be_done_in_steps(void **state) {
    (void)state;
    const ScratchPath path = song_path();
    band_record(&(BandPlan){.beats = 32, .bpm = 120}, path.text);
    Listener *listener = listener_start(path.text, NULL);
    while (listener_share(listener) < 0.5) {
        assert_true(listener_step(listener));
    }
    assert_between(listener_share(listener), 0.5, 0.55);
    Composed composed = composed_from((ComposeRequest){.path = path.text, .listener = listener});
    assert_near(composed.composition.bpm, 120, 0.1);
    composed_free(&composed);
}

static void the_command_names_the_song_relative_to_the_level(void **state) {
    (void)state;
    song_path();
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "levels/keep", "");
    band_record(&(BandPlan){.beats = 48, .bpm = 120},
                scratch_write(&home, "my music/Gate.wav", "").text);
    CommandResult printed =
        command_run((Command){.args = ARGS("compose", "my music/Gate.wav"), .home = home.text});
    assert_int_equal(printed.status, 0);
    assert_contains(printed.out, "\"name\": \"Gate\"");
    assert_contains(printed.out, "\"file\": \"my music/Gate.wav\"");
    assert_contains(printed.err, "120 BPM (sure)");
    command_free(&printed);

    CommandResult saved = command_run(
        (Command){.args = ARGS("compose", "my music/Gate.wav", "--output", "levels/gate.json",
                               "--tries", "90", "--player", "skilled"),
                  .home = home.text});
    assert_int_equal(saved.status, 0);
    assert_contains(saved.err, "90 tries cannot be reached");
    char *text = scratch_read(scratch_join(&home, "levels/gate.json").text);
    assert_contains(text, "\"file\": \"../my music/Gate.wav\"");
    free(text);
    command_free(&saved);

    CommandResult over = command_run(
        (Command){.args = ARGS("compose", "my music/Gate.wav", "--output", "my music/Gate.wav"),
                  .home = home.text});
    assert_int_equal(over.status, 1);
    assert_contains(over.err, "would overwrite the music");
    command_free(&over);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_steady_tempo_is_found_after_a_silent_intro),
        cmocka_unit_test(a_drifting_tempo_is_followed),
        cmocka_unit_test(a_change_of_tempo_is_followed),
        cmocka_unit_test(swing_falls_on_thirds_of_beats),
        cmocka_unit_test(the_level_follows_the_sections),
        cmocka_unit_test(the_guide_shows_the_song_and_composes_one_chunk_again),
        cmocka_unit_test(a_given_tempo_and_offset_are_kept),
        cmocka_unit_test(what_is_no_song_is_refused_with_its_cause),
        cmocka_unit_test(a_long_file_is_refused_before_it_is_decoded),
        cmocka_unit_test(listening_can_be_done_in_steps),
        cmocka_unit_test(the_command_names_the_song_relative_to_the_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
