#include <string.h>

#include "store/music_path.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"

static const char LEVEL[] = "{\"format\": 2, \"music\": {\"file\": \"../songs/a.ogg\"}}";

static void a_song_is_found_from_the_levels_file(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath song = scratch_write(&folder, "songs/a.ogg", "");
    Template level;
    char path[PATH_BYTES];
    assert_true(template_file_load(scratch_write(&folder, "levels/a.json", LEVEL).text, &level,
                                   NULL, NULL));
    assert_true(music_find_path(&level.music, path));
    assert_true(file_is_same(path, song.text));
    assert_string_equal(
        music_saved_at(level.music, scratch_join(&folder, "levels/b.json").text).file,
        "../songs/a.ogg");
    assert_string_equal(music_saved_at(level.music, scratch_join(&folder, "b.json").text).file,
                        "songs/a.ogg");
    template_free(&level);
}

/* Published and hosted levels are parsed from the database in this way. */
static void a_level_that_came_from_no_file_has_no_path(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    scratch_write(&folder, "songs/a.ogg", "");
    const ScratchPath name = scratch_write(&folder, "levels/a.json", LEVEL);
    Template level;
    char path[PATH_BYTES];
    assert_true(template_file_parse(LEVEL, strlen(LEVEL), name.text, &level, NULL, NULL));
    assert_false(music_find_path(&level.music, path));
    template_free(&level);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_song_is_found_from_the_levels_file),
        cmocka_unit_test(a_level_that_came_from_no_file_has_no_path),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
