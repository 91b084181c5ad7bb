#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/library.h"
#include "support/scratch.h"
#include "support/testing.h"

static Error error;

static Paths sample_paths(void) {
    const ScratchPath folder = scratch_folder();
    scratch_write(&folder, "shipped/level-10.json", "{\"name\": \"Long Way\", \"seed\": 10}");
    scratch_write(&folder, "shipped/level-2.json", "{\"seed\": 2}");
    scratch_write(&folder, "shipped/notes.txt", "");
    scratch_write(&folder, "data/levels/level-2.json", "{\"seed\": 22}");
    scratch_write(&folder, "data/levels/Torn.JSON", "{");
    scratch_write(&folder, "data/levels/._level-2.json", "");
    Paths paths;
    text_copy(paths.shipped, PATH_BYTES, scratch_join(&folder, "shipped").text);
    text_copy(paths.data, PATH_BYTES, scratch_join(&folder, "data").text);
    return paths;
}

static void lists_shipped_then_saved_levels_in_natural_order(void **state) {
    (void)state;
    const Paths paths = sample_paths();
    Library library;
    assert_true(library_list(&paths, &library, &error));
    assert_int_equal(library.count, 4);
    assert_string_equal(library.entries[0].title, "level-2");
    assert_string_equal(library.entries[1].title, "Long Way");
    assert_int_equal(library.entries[2].origin, LEVEL_FROM_SAVED);
    assert_string_equal(library.entries[3].name, "Torn");
    assert_true(library.entries[3].broken);
    library_free(&library);
}

static void the_levels_of_packs_come_last_in_their_origin(void **state) {
    (void)state;
    static const char PACK[] = "{\"pack_format\": 1, \"levels\": [{}, {}]}";
    static const char *const NAMES[] = {"b", "a#1", "a#2", "d", "c#1", "c#2"};
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "shipped/a.json", PACK);
    scratch_write(&home, "shipped/b.json", "{}");
    scratch_write(&home, "data/levels/c.json", PACK);
    scratch_write(&home, "data/levels/d.json", "{}");
    Paths paths;
    text_copy(paths.shipped, PATH_BYTES, scratch_join(&home, "shipped").text);
    text_copy(paths.data, PATH_BYTES, scratch_join(&home, "data").text);
    Library library;
    assert_true(library_list(&paths, &library, &error));
    assert_int_equal(library.count, COUNT_OF(NAMES));
    for (int32_t i = 0; i < library.count; i++) {
        assert_string_equal(library.entries[i].name, NAMES[i]);
    }
    library_free(&library);
}

static void finds_a_level_by_name_or_title(void **state) {
    (void)state;
    static const struct {
        const char *level;
        uint32_t seed;
    } CASES[] = {{"level-10", 10}, {"Level_10.json", 10}, {"long way", 10}, {"level-2", 22}};
    const Paths paths = sample_paths();
    Template template;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_true(library_load(&paths, CASES[i].level, NULL, &template, NULL, &error));
        assert_int_equal(template.seed, CASES[i].seed);
    }
    assert_false(library_load(&paths, "long wya", NULL, &template, NULL, &error));
    assert_contains(error.message, "did you mean \"level-10\"?");
    assert_false(library_load(&paths, "nowhere/level-2.json", NULL, &template, NULL, &error));
    assert_contains(error.message, "cannot read");
}

static void a_saved_name_stays_in_the_levels_folder(void **state) {
    (void)state;
    static const char *const BAD[] = {"next", "", "../up", "a/b", ".hidden", "a\nb"};
    const Paths paths = sample_paths();
    char path[PATH_BYTES];
    for (size_t i = 0; i < COUNT_OF(BAD); i++) {
        assert_false(library_save_path(&paths, BAD[i], path, &error));
    }
    assert_true(library_save_path(&paths, "Café", path, &error));
    assert_contains(path, "/data/levels/Café.json");
}

static void the_data_folder_is_the_option_then_the_environment(void **state) {
    (void)state;
    static const char *const STEPS[][3] = {
        {"HOME", "/h", "/h/.local/share/tempolane"},
        {"XDG_DATA_HOME", "relative", "/h/.local/share/tempolane"},
        {"XDG_DATA_HOME", "/x", "/x/tempolane"},
        {"TEMPOLANE_DATA", "/t", "/t"},
    };
    unsetenv("TEMPOLANE_DATA");
    unsetenv("XDG_DATA_HOME");
    Paths paths;
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        setenv(STEPS[i][0], STEPS[i][1], 1);
        assert_true(paths_find(&paths, NULL, NULL, &error));
        assert_string_equal(paths.data, STEPS[i][2]);
    }
    assert_true(paths_find(&paths, "mine", NULL, &error));
    assert_string_equal(paths.data, "mine");
    assert_false(paths_find(&paths, "", NULL, &error));
}

static void shipped_levels_are_found_from_the_executable(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    scratch_write(&folder, "opt/share/tempolane/levels/a.json", "{}");
    scratch_write(&folder, "tree/src/game/level/template.h", "");
    scratch_write(&folder, "tree/levels/a.json", "{}");
    char found[PATH_BYTES];
    paths_shipped_for(scratch_join(&folder, "opt/bin/tempolane").text, found);
    assert_string_equal(found, scratch_join(&folder, "opt/share/tempolane/levels").text);
    paths_shipped_for(scratch_join(&folder, "tree/build/release/tempolane").text, found);
    assert_string_equal(found, scratch_join(&folder, "tree/levels").text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_shipped_then_saved_levels_in_natural_order),
        cmocka_unit_test(the_levels_of_packs_come_last_in_their_origin),
        cmocka_unit_test(finds_a_level_by_name_or_title),
        cmocka_unit_test(a_saved_name_stays_in_the_levels_folder),
        cmocka_unit_test(the_data_folder_is_the_option_then_the_environment),
        cmocka_unit_test(shipped_levels_are_found_from_the_executable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
