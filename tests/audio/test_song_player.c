/* A song beside a run, on a virtual clock. The song is a slow sawtooth, so each sample tells where
 * in the song it comes from. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "audio/song_clock.h"
#include "audio/voice.h"
#include "base/memory.h"
#include "base/rng.h"
#include "game/level/level.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { FILE_RATE = 8000, SONG_SECONDS = 320, TOOTH_MS = 4000, TOP = 30000, BUFFER_FRAMES = 512 };

/* The second chunk starts 6 s into the level, and 4.25 s into the song. */
static const char LEVEL[] = "{\"format\": 2, \"bpm\": 120, \"music\": {\"file\": \"a.snd\", "
                            "\"offset_ms\": 250}, \"chunks\": ["
                            "{\"beats\": 8, \"notes\": []}, {\"bpm\": 150, \"beats\": 800, "
                            "\"notes\": [{\"at\": 0, \"action\": \"left\"}]}]}";

typedef struct {
    Template level;
    SongPlayer *player;
    SongClock clock;
    Rng rng;
    double now_ms;
    double device_rate; /* how much faster than it should the device takes sound */
} Rig;

/* A Sun audio file: a header of six big-endian numbers, and then 16-bit samples. */
static void write_sawtooth(const char *path) {
    static const uint8_t HEADER[] = {'.', 's', 'n', 'd', 0, 0, 0,  24, 255, 255, 255, 255,
                                     0,   0,   0,   3,   0, 0, 31, 64, 0,   0,   0,   1};
    const size_t length = sizeof HEADER + 2 * (size_t)FILE_RATE * SONG_SECONDS;
    uint8_t *bytes = memory_new(length, 1);
    memcpy(bytes, HEADER, sizeof HEADER);
    const int32_t tooth = FILE_RATE / 1000 * TOOTH_MS;
    for (int32_t i = 0; i < FILE_RATE * SONG_SECONDS; i++) {
        const int32_t sample = i % tooth * TOP / tooth;
        bytes[sizeof HEADER + 2 * (size_t)i] = (uint8_t)(sample >> 8);
        bytes[sizeof HEADER + 2 * (size_t)i + 1] = (uint8_t)sample;
    }
    assert_true(file_save(path, bytes, length, NULL));
    free(bytes);
}

static Rig rig_open(double device_rate) {
#ifndef HAVE_SONGS
    skip();
#endif
    const ScratchPath folder = scratch_folder();
    const ScratchPath path = scratch_join(&folder, "a.snd");
    write_sawtooth(path.text);
    Rig rig = {.player = song_player_open(path.text, NULL),
               .rng = rng_seeded(1, 0),
               .device_rate = device_rate};
    assert_non_null(rig.player);
    assert_true(template_file_parse(LEVEL, strlen(LEVEL), "level", &rig.level, NULL, NULL));
    rig.clock = song_clock_of(&rig.level);
    song_player_set_volume(rig.player, 100);
    return rig;
}

static void rig_close(Rig *rig) {
    song_player_close(rig->player);
    song_clock_free(&rig->clock);
    template_free(&rig->level);
}

/* Takes one buffer, up to 8 ms late as devices do. Returns its middle sample. */
static int16_t take_buffer(Rig *rig) {
    int16_t samples[2 * BUFFER_FRAMES] = {0};
    song_player_mix(rig->player, rig->now_ms + 8 * rng_unit(&rig->rng) - 4, samples, BUFFER_FRAMES);
    rig->now_ms += BUFFER_FRAMES * 1000.0 / SOUND_RATE / rig->device_rate;
    return samples[BUFFER_FRAMES];
}

/* Runs on from `run`, at which the song should be at `song_ms`, at a share of the level's tempo.
 * Returns the largest gap in the song's milliseconds, after the first `settling_ms`. */
static double run_for(Rig *rig, Run *run, double song_ms, double speed, double ms,
                      double settling_ms) {
    const double start_ms = rig->now_ms;
    const int64_t start_run_ms = run->now_ms;
    double worst = 0;
    while (rig->now_ms < start_ms + ms) {
        const double elapsed = rig->now_ms - start_ms;
        for (; (double)(run->now_ms - start_run_ms) < elapsed; run->now_ms++) {
            run->at += run->bpm_milli;
            run->bpm_milli = run->at >= 12 * BEAT ? (int32_t)(150000 * speed) : run->bpm_milli;
        }
        song_player_follow(rig->player, song_clock_place(&rig->clock, run, rig->now_ms));
        const int16_t sample = take_buffer(rig);
        const double wanted = song_ms + speed * (elapsed + rig->now_ms - start_ms) / 2;
        if (wanted < -50) {
            assert_int_equal(sample, 0);
        } else if (elapsed > settling_ms && fabs(remainder(wanted, TOOTH_MS)) > 50) {
            worst =
                fmax(worst, fabs(remainder((double)sample * TOOTH_MS / TOP - wanted, TOOTH_MS)));
        }
    }
    return worst;
}

static void pause_for(Rig *rig, double ms) {
    song_player_rest(rig->player);
    for (const double end_ms = rig->now_ms + ms; rig->now_ms < end_ms;) {
        take_buffer(rig);
    }
    assert_false(song_player_is_sounding(rig->player));
    assert_int_equal(take_buffer(rig), 0);
}

static void the_song_keeps_time_through_a_pause_and_a_checkpoint(void **state) {
    (void)state;
    Rig rig = rig_open(1.05);
    Run run = run_start(PHYSICS_2, 120000);
    assert_between(run_for(&rig, &run, -1750, 1, 300000, 6000), 0, 5);
    pause_for(&rig, 2000);
    assert_between(run_for(&rig, &run, (double)run.now_ms - 1750, 1, 4000, 0), 0, 8);
    pause_for(&rig, 500);
    /* From the second chunk, after four empty beats at its own tempo. */
    run = run_start(PHYSICS_2, 150000);
    run.at = 8 * BEAT;
    assert_between(run_for(&rig, &run, 4250 - 1600, 1, 6000, 0), 0, 8);
    rig_close(&rig);
}

static void a_slowed_run_slows_the_song(void **state) {
    (void)state;
    Rig rig = rig_open(1);
    Run run = run_start(PHYSICS_2, 72000);
    assert_between(run_for(&rig, &run, -1750, 0.6, 20000, 0), 0, 5);
    rig_close(&rig);
}

static void the_song_stops_when_it_is_no_longer_followed(void **state) {
    (void)state;
    Rig rig = rig_open(1);
    song_player_follow(rig.player, (SongPlace){0, 1000.0 * SONG_SECONDS - 500, 1});
    assert_true(take_buffer(&rig) > 0);
    while (rig.now_ms < 700) {
        take_buffer(&rig);
    }
    assert_int_equal(take_buffer(&rig), 0);
    while (rig.now_ms < 1500) {
        take_buffer(&rig);
    }
    assert_false(song_player_is_sounding(rig.player));
    rig_close(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_song_keeps_time_through_a_pause_and_a_checkpoint),
        cmocka_unit_test(a_slowed_run_slows_the_song),
        cmocka_unit_test(the_song_stops_when_it_is_no_longer_followed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
