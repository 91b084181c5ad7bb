/* The path from the game to the sound device, through SDL's driver that writes to a file. */
#include "support/testing.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "audio/recording.h"
#include "pty/pty.h"
#include "ui/sound.h"

#define TO_FILE "SDL_AUDIODRIVER=disk", "SDL_DISKAUDIOFILE=sound.raw", "SSH_CLIENT"

static void need_sound(void) {
#ifndef HAVE_SDL2
    skip();
#endif
}

static Pty *start_demo(const char *const *env) {
    const ScratchPath level = scratch_source("levels/6-orbit.json");
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("demo", level.text, "--player", "perfect"), .env = env}});
    pty_expect(pty, "Score");
    return pty;
}

/* These two see nothing on a system without /proc. */
static bool has_loaded_library(const Pty *pty) {
    char line[1024];
    snprintf(line, sizeof line, "/proc/%d/maps", (int)pty->job.program);
    FILE *maps = fopen(line, "r");
    bool found = false;
    while (maps != NULL && fgets(line, sizeof line, maps) != NULL) {
        found |= strstr(line, "libSDL2") != NULL;
    }
    if (maps != NULL) {
        fclose(maps);
    }
    return found;
}

static int32_t count_threads(const Pty *pty) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task", (int)pty->job.program);
    DIR *tasks = opendir(path);
    int32_t count = 0;
    for (const struct dirent *entry; tasks != NULL && (entry = readdir(tasks)) != NULL;) {
        count += entry->d_name[0] != '.';
    }
    if (tasks != NULL) {
        closedir(tasks);
    }
    return count;
}

static Recording heard(const Pty *pty) {
    return recording_read(scratch_join(&pty->home, "sound.raw").text, 0);
}

static int32_t onsets_heard(const Pty *pty) {
    double onsets[64];
    const Recording recording = heard(pty);
    const int32_t count = recording_onsets(&recording, onsets, COUNT_OF(onsets));
    free(recording.samples);
    return count;
}

static void wait_for_onsets(Pty *pty, int32_t count) {
    for (int32_t i = 0; i < 200 && onsets_heard(pty) < count; i++) {
        pty_run_for(pty, 100);
    }
    assert_true(onsets_heard(pty) >= count);
}

static void leave_cleanly(Pty *pty) {
    pty_key(pty, "Ctrl-C");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_assert_restored(pty);
    assert_null(strstr(buffer_text(&pty->transcript), "SDL"));
    assert_null(strstr(buffer_text(&pty->transcript), "ALSA"));
    pty_free(pty);
}

static void test_a_level_is_heard_and_a_pause_closes_the_device(void **state) {
    (void)state;
    need_sound();
    const ScratchPath level = scratch_source("levels/6-orbit.json");
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("play", level.text, "--once"), .env = ARGS(TO_FILE)}});
    pty_expect(pty, "Press Enter");
    assert_false(has_loaded_library(pty));
    pty_key(pty, "Enter");
    wait_for_onsets(pty, 1);
    assert_int_equal(has_loaded_library(pty), count_threads(pty) > 0);
    pty_key(pty, "p");
    for (int32_t i = 0; i < 200 && count_threads(pty) > 2; i++) {
        pty_run_for(pty, 100);
    }
    assert_true(count_threads(pty) <= 2);
    remove(scratch_join(&pty->home, "sound.raw").text);
    pty_key(pty, "Enter");
    wait_for_onsets(pty, 1);
    leave_cleanly(pty);
}

static void test_the_music_goes_on(void **state) {
    (void)state;
    need_sound();
    Pty *pty = start_demo(ARGS(TO_FILE));
    wait_for_onsets(pty, 8);
    leave_cleanly(pty);
}

static void test_nothing_is_loaded_over_ssh(void **state) {
    (void)state;
    Pty *pty = start_demo(ARGS(TO_FILE, "SSH_CONNECTION=192.0.2.1 50000 192.0.2.2 22"));
    pty_run_for(pty, 700);
    assert_false(has_loaded_library(pty));
    assert_true(count_threads(pty) <= 1);
    assert_false(scratch_exists(scratch_join(&pty->home, "sound.raw").text));
    leave_cleanly(pty);
}

static void test_nothing_is_loaded_without_a_device(void **state) {
    (void)state;
    if (scratch_exists("/dev/snd")) {
        skip();
    }
    Pty *pty = start_demo(ARGS("SDL_AUDIODRIVER", "PULSE_SERVER", "PIPEWIRE_REMOTE",
                               "XDG_RUNTIME_DIR", "SSH_CLIENT"));
    pty_run_for(pty, 700);
    assert_false(has_loaded_library(pty));
    assert_true(count_threads(pty) <= 1);
    leave_cleanly(pty);
}

static void test_a_device_that_fails_says_nothing(void **state) {
    (void)state;
    Pty *pty = start_demo(ARGS("SDL_AUDIODRIVER=alsa", "AUDIODEV=no-such-device", "SSH_CLIENT"));
    for (int32_t i = 0; i < 200 && (i < 7 || count_threads(pty) > 1); i++) {
        pty_run_for(pty, 100);
    }
    assert_true(count_threads(pty) <= 1);
    leave_cleanly(pty);
}

static void test_nothing_is_made_when_hosted_or_off(void **state) {
    (void)state;
    static Track track;
    const Run run = run_start(PHYSICS_1, 90000);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    for (int32_t i = 0; i < 3; i++) {
        App app = {.options = {.hosting = i == 0 ? (Hosting *)&track : NULL},
                   .preferences = {.effects_percent = i == 1 ? 0 : 70}};
        sound_follow(&app, DRUMS_ROCK, 0, &run, &track, true);
        sound_play(&app, EFFECT_BANK);
        sound_stop(&app);
        assert_int_equal(app.sound != NULL, i == 2);
        sound_close(&app);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_level_is_heard_and_a_pause_closes_the_device),
        cmocka_unit_test(test_the_music_goes_on),
        cmocka_unit_test(test_nothing_is_loaded_over_ssh),
        cmocka_unit_test(test_nothing_is_loaded_without_a_device),
        cmocka_unit_test(test_a_device_that_fails_says_nothing),
        cmocka_unit_test(test_nothing_is_made_when_hosted_or_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
