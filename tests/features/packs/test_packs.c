#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/packs/place.h"
#include "support/command.h"
#include "support/outcome.h"
#include "support/testing.h"

static const char STEPS[] =
    "{\"pack_format\": 1, \"name\": \"Five Steps\", \"levels\": [\n"
    "{\"name\": \"One\", \"bpm\": 70},\n"
    "{\"bpm\": 80},\n"
    "{\"name\": \"Three\", \"chunks\": [{\"notes\": [\"left\", \"left\"]}]}]}";

static void a_pack_is_made_of_levels_and_other_packs(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "plain.json", "{\"bpm\": 77}");
    outcome_expect(&home, ARGS("pack", "a.json", "slalom", "plain.json", "--author", "me"), 0,
                   "a.json: 2 levels");
    outcome_expect(&home, ARGS("pack", "a.json", "a.json", "heartbeat", "a.json#1"), 0, "4 levels");
    Pack pack;
    assert_true(pack_file_load(scratch_join(&home, "a.json").text, &pack, NULL, NULL));
    assert_string_equal(pack.name, "a");
    assert_string_equal(pack.author, "me");
    assert_string_equal(pack.levels[1].name, "plain");
    assert_string_equal(pack.levels[2].name, "Heartbeat");
    assert_true(template_equal(&pack.levels[0], &pack.levels[3]));
    pack_free(&pack);
    outcome_expect(&home, ARGS("check", "a.json"), 0, "4 of 4 levels passed");
    outcome_expect(&home, ARGS("inspect", "a.json#3"), 0, "Heartbeat");
}

static void packing_destroys_nothing(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "one.json", "{\"name\": \"Only a name\"}");
    scratch_write(&home, "steps.json", STEPS);
    outcome_expect(&home, ARGS("pack", "one.json", "slalom"), 1, "would be replaced by a pack");
    scratch_write(&home, "slip.json", "{\"bpm\": 90 \"seed\": 3}");
    outcome_expect(&home, ARGS("pack", "slip.json", "slalom"), 1, "would be replaced by a pack");
    scratch_write(&home, "empty.json", "");
    outcome_expect(&home, ARGS("pack", "empty.json", "slalom"), 0, "1 level");
    outcome_expect(&home, ARGS("evolve", "--target", "0.3", "--output", "steps.json"), 1,
                   "this is a pack");
    outcome_expect(&home, ARGS("pack", "new.json", "slalom", "nowhere"), 1,
                   "no such file or level");
    outcome_expect(&home, ARGS("pack", "new.json", "steps.json"), 1, "steps.json:4:");
    assert_false(scratch_exists(scratch_join(&home, "new.json").text));
}

static void errors_name_the_place_in_the_pack(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "steps.json", STEPS);
    outcome_expect(&home, ARGS("check", "steps.json"), 1, "steps.json:4:49: chunk 1, note 2");
    outcome_expect(&home, ARGS("play", "steps.json"), 1, "steps.json:4:49:");
    outcome_expect(&home, ARGS("simulate", "steps.json"), 1, "as in \"steps.json#1\"");
    outcome_expect(&home, ARGS("inspect", "steps.json#4"), 1, "this pack has levels 1 to 3");
    outcome_expect(&home, ARGS("inspect", "steps.json#0"), 1, "there is no level 0");
    outcome_expect(&home, ARGS("inspect", "slalom#1"), 1, "this is a level, not a pack");
    scratch_write(&home, "bad.json", "{\"pack_format\": 1, \"levels\": [{},\n{\"bpm\": 900}]}");
    outcome_expect(&home, ARGS("check", "bad.json"), 1, "bad.json:2:9:");
    outcome_expect(&home, ARGS("check", "bad.json#1"), 0, "ok");
    scratch_write(&home, "bad.json", "{\"pack_format\": 2, \"levels\": [{}]}");
    outcome_expect(&home, ARGS("check", "bad.json"), 1, "update Tempolane");
    scratch_write(&home, "bad.json", "{\"pack_format\": 1, \"levels\": []}");
    outcome_expect(&home, ARGS("check", "bad.json"), 1, "a list of 1 to 100");
}

static void a_pack_can_come_on_standard_input(void **state) {
    (void)state;
    CommandResult result = command_run((Command){ARGS("check", "-"), .input = STEPS});
    assert_int_equal(result.status, 1);
    assert_contains(result.out, "-#2: ok");
    assert_contains(result.err, "/dev/stdin:4:49: chunk 1, note 2");
    command_free(&result);
    result = command_run((Command){ARGS("diff", "/dev/stdin#1", "/dev/stdin#2"), .input = STEPS});
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "Five Steps 2");
    command_free(&result);
    result = command_run((Command){ARGS("edit", "-"), .input = STEPS});
    assert_contains(result.err, "save this pack to a file");
    command_free(&result);
}

static void a_saved_pack_is_listed_and_named_like_a_level(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "data/levels/steps.json", STEPS);
    scratch_write(&home, "data/levels/take#2.json", "{\"name\": \"Second take\"}");
    CommandResult result = command_run((Command){ARGS("levels", "--json"), .home = home.text});
    const char *second = strstr(result.out, "{\"name\": \"steps#2\", \"title\": \"Five Steps 2\"");
    assert_non_null(second);
    assert_contains(second, "\"pack\": \"steps\"");
    assert_contains(second, "steps#3");
    const char *single = strstr(result.out, "{\"name\": \"take#2\"");
    assert_true(single != NULL && single < second);
    assert_contains(single, "\"pack\": null");
    command_free(&result);
    outcome_expect(&home, ARGS("inspect", "five steps#2"), 0, "Five Steps 2");
    outcome_expect(&home, ARGS("inspect", "take#2"), 0, "Second take");
    outcome_expect(&home, ARGS("inspect", "stepz#2"), 1, "did you mean \"steps\"");
}

static void the_place_follows_the_furthest_win(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    Account account;
    assert_true(players_add(db, "runner", NULL, &account, NULL));
    Pack pack;
    assert_true(pack_file_parse(STEPS, strlen(STEPS), "steps", &pack, NULL, NULL));
    pack_fill_names(&pack, "steps");
    assert_int_equal(place_load(db, account.id, &pack), 0);
    place_note_win(db, account.id, &pack, 1);
    place_note_win(db, account.id, &pack, 0);
    assert_int_equal(place_load(db, account.id, &pack), 2);
    assert_int_equal(place_load(db, PLAYER_GUEST, &pack), 0);

    pack_move(&pack, 1, 0);
    assert_int_equal(place_load(db, account.id, &pack), 1);
    place_note_win(db, account.id, &pack, 2);
    place_note_win(db, account.id, &pack, 1);
    assert_int_equal(place_load(db, account.id, &pack), 3);
    place_note_win(db, account.id, &pack, 0);
    assert_int_equal(place_load(db, account.id, &pack), 1);

    text_copy(pack.author, sizeof pack.author, "another");
    assert_int_equal(place_load(db, account.id, &pack), 0);
    pack_free(&pack);
    assert_true(db_close(db, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pack_is_made_of_levels_and_other_packs),
        cmocka_unit_test(packing_destroys_nothing),
        cmocka_unit_test(errors_name_the_place_in_the_pack),
        cmocka_unit_test(a_pack_can_come_on_standard_input),
        cmocka_unit_test(a_saved_pack_is_listed_and_named_like_a_level),
        cmocka_unit_test(the_place_follows_the_furthest_win),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
