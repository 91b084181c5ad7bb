/* `tempolane profile`, and profiles as other commands see them. */
#include <stdlib.h>
#include <string.h>

#include "store/played.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

/* Returns standard output. `complaint` is part of standard error; NULL if that must be empty. */
static char *run(const ScratchPath *home, const char *const *args, int status,
                 const char *complaint) {
    CommandResult result = command_run((Command){.args = args, .home = home->text});
    if (complaint == NULL) {
        assert_string_equal(result.err, "");
    } else {
        assert_contains(result.err, complaint);
    }
    assert_int_equal(result.status, status);
    free(result.err);
    return result.out;
}

static void expect(const ScratchPath *home, const char *const *args, const char *part) {
    char *out = run(home, args, 0, NULL);
    assert_contains(out, part);
    free(out);
}

static ScratchPath played_home(void) {
    const ScratchPath home = scratch_folder();
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_claim(db, "Tester", NULL);
    played_adaptive_levels(profile, player_jitter(90), 1);
    profile_save_keyboard(profile, (SavedKeyboard){.repeat = key_timing_repeat(660, 40)});
    profile_free(profile);
    db_close(db, NULL);
    return home;
}

static void looking_makes_no_data(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    expect(&home, ARGS("profile"), "target    0.50");
    expect(&home, ARGS("profile", "list", "--json"), "[]");
    expect(&home, ARGS("profile", "settings", "--json"), "\"fps\": 60");
    CommandResult piped = command_run(
        (Command){ARGS("profile", "settings", "-"), .home = home.text, .input = "{\"fps\": 30}"});
    assert_contains(piped.out, "\"fps\": 30");
    command_free(&piped);
    expect(&home, ARGS("inspect", "1-first-steps", "--json"), "repeat:500,30");
    free(run(&home, ARGS("inspect", "1-first-steps", "--player", "me"), 0, "has not played yet"));
    assert_false(scratch_exists(scratch_join(&home, "data").text));
}

static void a_playtester_travels_as_a_file(void **state) {
    (void)state;
    const ScratchPath theirs = played_home();
    const ScratchPath mine = scratch_folder();
    const ScratchPath file = scratch_join(&mine, "tester.json");
    free(run(&theirs, ARGS("profile", "export", file.text), 0, NULL));
    char *there = run(&theirs, ARGS("inspect", "4-canyon", "--player", "me", "--json"), 0, NULL);
    char *here = run(&mine, ARGS("inspect", "4-canyon", "--player", file.text, "--json"), 0, NULL);
    assert_contains(here, "\"Tester\"");
    assert_contains(here, "repeat:660,40");
    assert_string_equal(strstr(here, "\"input\""), strstr(there, "\"input\""));

    expect(&mine, ARGS("profile", "import", "tester.json"), "now the usual profile");
    expect(&mine, ARGS("inspect", "4-canyon", "--player", "me", "--json"), there);
    char *next = run(&theirs, ARGS("inspect", "next", "--json"), 0, NULL);
    expect(&mine, ARGS("inspect", "next", "--json"), next);
    expect(&mine, ARGS("profile", "use", "Designer"), "* Designer\n  Tester\n");
    expect(&mine, ARGS("inspect", "next", "--json"), "First Steps");
    expect(&mine, ARGS("inspect", "next", "--json", "--profile", "tester"), next);
    free(there);
    free(here);
    free(next);
}

static void mistakes_are_named(void **state) {
    (void)state;
    const ScratchPath home = played_home();
    scratch_write(&home, "settings.json", "{\"fps\": \"fast\"}");
    free(run(&home, ARGS("profile", "frobnicate"), 2, "show, list, use, export"));
    free(run(&home, ARGS("profile", "import"), 2, "needs a FILE"));
    free(run(&home, ARGS("profile", "--profile", "Nobody"), 1, "no profile \"Nobody\""));
    free(run(&home, ARGS("inspect", "next", "--profile", "Nobody"), 1, "no profile \"Nobody\""));
    free(run(&home, ARGS("profile", "import", "settings.json"), 1, "not an exported profile"));
    free(run(&home, ARGS("inspect", "next", "--player", "gone.json"), 1, "gone.json: "));
    free(run(&home, ARGS("profile", "settings", "settings.json"), 1, "settings.json:1:9: fps"));
    free(run(&home, ARGS("profile", "export", "data/" DB_FILE_NAME), 1, "the saved data itself"));
    scratch_write(&home, "data/" DB_FILE_NAME, "Not a database, nor anything like one.");
    free(run(&home, ARGS("profile", "export"), 1, "damaged"));
    free(run(&home, ARGS("inspect", "4-canyon"), 0, "damaged"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(looking_makes_no_data),
        cmocka_unit_test(a_playtester_travels_as_a_file),
        cmocka_unit_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
