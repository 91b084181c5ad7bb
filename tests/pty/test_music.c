/* The Music screen and a level's own song, through SDL's driver that writes to a file. */
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>

#include "audio/recording.h"
#include "features/songs/band.h"
#include "pty/pty.h"
#include "store/file.h"

#define TO_FILE "SDL_AUDIODRIVER=disk", "SDL_DISKAUDIOFILE=sound.raw", "SSH_CLIENT"

/* With the effects off, whatever is heard of a level with a song is the song. */
static ScratchPath home_with_song(void) {
#if !defined(HAVE_SDL2) || !defined(HAVE_SONGS)
    skip();
#endif
    const ScratchPath home = scratch_folder();
    band_record(&(BandPlan){.beats = 48, .bpm = 120},
                scratch_write(&home, "Music/Band/Gate.wav", "").text);
    scratch_write(&home, "Music/Band/Broken.ogg", "Hello");
    scratch_write(&home, "data/settings.json", "{\"effects_volume\": 0}");
    return home;
}

static bool hears_something(Pty *pty) {
    double onset;
    int32_t count = 0;
    for (int32_t i = 0; i < 200 && count == 0; i++) {
        pty_run_for(pty, 100);
        const Recording recording = recording_read(scratch_join(&pty->home, "sound.raw").text, 0);
        count = recording_onsets(&recording, &onset, 1);
        free(recording.samples);
    }
    return count > 0;
}

static void leave(Pty *pty) {
    pty_key(pty, "Ctrl-C");
    assert_int_equal(pty_wait_exit(pty), 0);
    pty_free(pty);
}

static void a_song_is_found_composed_kept_and_played(void **state) {
    (void)state;
    const ScratchPath home = home_with_song();
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("--input", "exact"), .env = ARGS(TO_FILE), .home = home.text}});
    while (!pty_wait_for(pty, "Leaderboards", 1000)) {
        pty_key(pty, "Escape");
    }
    pty_key(pty, "m");
    pty_expect(pty, "> Band/");
    pty_key(pty, "Enter");
    pty_expect(pty, "> Broken.ogg");
    pty_key(pty, "Enter");
    pty_expect(pty, "No level can be made");
    pty_key(pty, "Enter");
    pty_expect_gone(pty, "No level can be made");
    pty_key(pty, "Down");
    pty_key(pty, "Right");
    remove(scratch_join(&home, "sound.raw").text);
    pty_key(pty, "Enter");
    pty_expect(pty, "Gate (Hard)");
    assert_true(hears_something(pty));
    assert_false(pty_shows(pty, "without the song"));
    leave(pty);

    FileList kept;
    assert_true(file_list(scratch_join(&home, "data/levels").text, ".json", &kept, NULL));
    assert_int_equal(kept.count, 1);
    file_list_free(&kept);
}

static void a_level_says_when_it_plays_without_its_song(void **state) {
    (void)state;
    const ScratchPath home = home_with_song();
    scratch_write(&home, "a.json", "{\"format\": 2, \"music\": {\"file\": \"gone.ogg\"}}");
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("demo", "a.json"), .env = ARGS(TO_FILE), .home = home.text}});
    pty_expect(pty, "Playing without the song: gone.ogg is missing.");
    assert_true(hears_something(pty));
    leave(pty);

    scratch_write(&home, "a.json",
                  "{\"format\": 2, \"music\": {\"file\": \"Music/Band/Gate.wav\"}}");
    pty = pty_start((PtyOptions){.command = {.args = ARGS("demo", "a.json"),
                                             .env = ARGS(TO_FILE, "SSH_TTY=/dev/pts/9"),
                                             .home = home.text}});
    pty_expect(pty, "Playing without the song: there is no sound here.");
    leave(pty);
}

static void the_editor_shows_and_plays_the_song_and_composes_a_chunk(void **state) {
    (void)state;
    const ScratchPath home = home_with_song();
    scratch_write(&home, "a.json",
                  "{\"format\": 2, \"bpm\": 120, \"music\": {\"file\": \"Music/Band/Gate.wav\"},"
                  " \"chunks\": [{\"pattern\": \"v . . . v . . .\"}]}");
    Pty *pty = pty_start(
        (PtyOptions){.command = {.args = ARGS("edit", "a.json", "--input", "exact", "--seed", "1"),
                                 .env = ARGS(TO_FILE),
                                 .home = home.text}});
    pty_expect(pty, "onset  |");
    pty_key(pty, "Ctrl-G");
    pty_expect(pty, "Composed the chunk again");
    pty_key(pty, "u");
    pty_expect(pty, "Undid");
    pty_key(pty, "w");
    assert_true(hears_something(pty));
    assert_false(pty_shows(pty, "without the song"));
    pty_free(pty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_song_is_found_composed_kept_and_played),
        cmocka_unit_test(a_level_says_when_it_plays_without_its_song),
        cmocka_unit_test(the_editor_shows_and_plays_the_song_and_composes_a_chunk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
