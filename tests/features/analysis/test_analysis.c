/* inspect, simulate, check, levels and evolve, through the real program. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "sim/evaluator.h"
#include "store/template_file.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

static ScratchPath home;
static CommandResult result;
static JsonDocument *document;

static int write_levels(void **state) {
    (void)state;
    home = scratch_folder();
    scratch_write(&home, "hand.json",
                  "{\"name\": \"=Hand, \\\"made\\\"\", \"bpm\": 90, \"chunks\": [\n"
                  "{\"notes\": [\"left\", \"none\", \"long-jump\"]},\n"
                  "{\"notes\": [{\"lanes\": [\"open\", \"wall\", \"short-duck\"]}]}]}");
    scratch_write(&home, "stuck.json",
                  "{\"chunks\": [{\"notes\": [\"left\"]},\n{\"notes\": [\"none\", \"left\"]}]}");
    scratch_write(&home, "long.json", "{\"goal\": {\"kind\": \"jumps\", \"amount\": 100000}}");
    scratch_write(&home, "bad.json", "{\n  \"bpm\": 300}");
    scratch_write(&home, "slip.json", "{\"bmp\": 90, \"name\": \"a\\u001b[2J\"}");
    scratch_write(&home, "data/levels/mine.json", "{\"name\": \"日本語\", \"bpm\": 77}");
    scratch_write(&home, "data/levels/torn.json", "{");
    return 0;
}

static int forget(void **state) {
    (void)state;
    command_free(&result);
    json_free(document);
    result = (CommandResult){0};
    document = NULL;
    return 0;
}

static void run(int status, const char *const *args) {
    forget(NULL);
    result = command_run((Command){.args = args, .home = home.text});
    if (result.status != status) {
        fail_msg("status %d: %s", result.status, result.err);
    }
}

static const JsonValue *run_json(int status, const char *const *args) {
    run(status, args);
    document = json_parse(result.out, strlen(result.out), "output", NULL);
    assert_non_null(document);
    return json_root(document);
}

/* `path` is keys and indexes between dots. */
static const JsonValue *at(const JsonValue *value, const char *path) {
    char *parts = memory_copy_text(path);
    for (const char *part = strtok(parts, "."); part != NULL; part = strtok(NULL, ".")) {
        int64_t index = 0;
        value = text_parse_int(part, 0, 1000, &index) ? json_at(value, (int32_t)index)
                                                      : json_get(value, part);
    }
    free(parts);
    assert_non_null(value);
    return value;
}

static const char *text(const JsonValue *value, const char *path) {
    return json_literal(at(value, path));
}

static double number(const JsonValue *value, const char *path) {
    assert_int_equal(json_type(at(value, path)), JSON_NUMBER);
    return strtod(text(value, path), NULL);
}

static double difficulty_of(const JsonValue *level, Skill skill) {
    Template template;
    assert_true(template_file_read_value(level, &template, NULL, NULL));
    const Player player = player_built_in(skill);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    const double difficulty = evaluator_level(evaluator, &template).difficulty;
    evaluator_free(evaluator);
    template_free(&template);
    return difficulty;
}

static void inspect_json_adds_up(void **state) {
    (void)state;
    const JsonValue *level = run_json(0, ARGS("inspect", "hand.json", "--json"));
    assert_string_equal(text(level, "player"), "average");
    assert_string_equal(text(level, "input"), "repeat:500,30");
    assert_string_equal(text(level, "beatable"), "true");
    assert_near(number(level, "chunks.0.bpm"), 90, 0);
    assert_near(number(level, "chunks.1.index"), 2, 0);
    const JsonValue *jump = at(level, "chunks.0.obstacles.1");
    assert_string_equal(text(jump, "action"), "long-jump");
    assert_string_equal(text(jump, "best.key"), "jump");
    assert_between(number(jump, "best.press_ms"), number(jump, "press_ms.0"),
                   number(jump, "press_ms.1"));
    assert_between(number(jump, "best.hold_ms"), number(jump, "hold_ms.0"),
                   number(jump, "hold_ms.1"));
    assert_string_equal(text(level, "chunks.1.obstacles.0.best"), "null");
    const double clear =
        (1 - number(level, "chunks.0.obstacles.0.fail")) * (1 - number(jump, "fail"));
    assert_near(number(level, "clear"), clear, 1e-5);
    assert_near(number(level, "difficulty"), 1 - clear, 1e-5);
}

static void inspect_goes_on_after_a_bad_level(void **state) {
    (void)state;
    const JsonValue *levels =
        run_json(1, ARGS("inspect", "mine", "bad.json", "long.json", "stuck.json", "--json"));
    assert_int_equal(json_count(levels), 2);
    assert_string_equal(text(levels, "1.beatable"), "false");
    assert_near(number(levels, "1.flaw.note"), 2, 0);
    assert_contains(result.err, "tempolane: bad.json:2:10: bpm must be a number from 40 to 200");
    assert_contains(result.err, "long.json:1:38: the level is too long");
    assert_contains(result.err, "stuck.json:2:20: chunk 2, note 2 cannot be passed");
    run(1, ARGS("play", "stuck.json"));
    assert_contains(result.err, "stuck.json:2:20: chunk 2, note 2 cannot be passed");
}

static void text_fits_80_columns_and_is_safe(void **state) {
    (void)state;
    const char *const *const commands[] = {
        ARGS("simulate", "6-orbit", "--runs", "50"),
        ARGS("inspect", "6-orbit", "slip.json", "hand.json", "--routes", "--obstacles"),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        run(0, commands[i]);
        assert_null(strchr(result.out, '\x1b'));
        assert_contains(result.out, "##..");
        for (const char *line = result.out; *line != '\0'; line += strcspn(line, "\n") + 1) {
            assert_between(strcspn(line, "\n"), 0, 80);
        }
    }
    assert_contains(result.out, "< . ^^^");
    assert_contains(result.out, "easiest by");
}

static void inspect_writes_csv(void **state) {
    (void)state;
    run(0, ARGS("inspect", "hand.json", "mine", "--csv", "--player", "perfect"));
    assert_contains(result.out,
                    "level,player,input,chunk,bpm,obstacles,difficulty\n"
                    "\"'=Hand, \"\"made\"\"\",perfect,\"repeat:500,30\",1,90,2,0.000000\n");
    assert_contains(result.out, "\n日本語,perfect,");
    run(0, ARGS("inspect", "hand.json", "--csv", "--obstacles"));
    assert_contains(result.out, ",2,1,none,90.8,0.000000,,,,,,\n");
    run(0, ARGS("inspect", "hand.json", "--csv", "--routes"));
    assert_contains(result.out, ",2,1,left,left,open,1,1.000000\n");
}

static void inspect_gives_routes(void **state) {
    (void)state;
    const JsonValue *levels = run_json(0, ARGS("inspect", "hand.json", "stuck.json", "--routes",
                                               "--json", "--player", "thesis:average"));
    const JsonValue *routes = at(levels, "0.routes");
    assert_between(number(routes, "count"), 2, 6);
    assert_near(number(routes, "easiest.chance.value"), number(levels, "0.clear"), 1e-5);
    assert_near(number(routes, "easiest.total.lanes.2"), 0, 0);
    assert_near(number(routes, "cumulative.total.0"), number(routes, "easiest.total.value"), 0);
    assert_near(number(routes, "rows.2.lanes.2.share"), 0.5, 0);
    assert_near(number(levels, "1.routes.count"), 0, 0);
    assert_near(number(levels, "1.routes.blocked.chunk"), 2, 0);
}

static void simulate_agrees_with_inspect_and_follows_the_seed(void **state) {
    (void)state;
    const double clear = number(run_json(0, ARGS("inspect", "hand.json", "--json")), "clear");
    const JsonValue *found =
        run_json(0, ARGS("simulate", "hand.json", "--runs", "2000", "--seed", "5", "--json"));
    assert_near(number(found, "runs"), 2000, 0);
    assert_near(number(found, "clear"), clear, 0.05);
    assert_near(number(found, "chunks.1.reached"), 2000 - number(found, "chunks.0.died"), 0);
    char *first = memory_copy_text(result.out);
    run(0, ARGS("simulate", "hand.json", "--runs", "2000", "--seed", "5", "--json"));
    assert_string_equal(result.out, first);
    run(0, ARGS("simulate", "hand.json", "--runs", "2000", "--seed", "6", "--json"));
    assert_string_not_equal(result.out, first);
    free(first);
    run(0, ARGS("simulate", "hand.json", "--runs", "9", "--player", "perfect", "--csv"));
    assert_contains(result.out, "chunk,reached,died,predicted,no-move,");
    assert_contains(result.out, ",2,9,0,0.000000,0,0,0,0,0,0,0,0,0\n");
    assert_near(number(run_json(0, ARGS("simulate", "stuck.json", "--json")), "clear"), 0, 0);
}

static void check_names_the_place_of_each_fault(void **state) {
    (void)state;
    run(0, ARGS("check", "hand.json", "slip.json"));
    assert_contains(result.out, "2 of 2 levels passed");
    assert_contains(result.err, "slip.json:1:2: warning: unknown field \"bmp\"");
    run(1, ARGS("check", "slip.json", "--strict"));
    const JsonValue *files = run_json(1, ARGS("check", "stuck.json", "bad.json", "mine", "--json"));
    assert_contains(text(files, "0.error"), "stuck.json:2:20: chunk 2, note 2 cannot be passed");
    assert_near(number(files, "0.chunk"), 2, 0);
    assert_string_equal(text(files, "1.valid"), "false");
    assert_string_equal(text(files, "1.difficulty"), "null");
    assert_string_equal(text(files, "2.ok"), "true");
    forget(NULL);
    result = command_run((Command){.args = ARGS("check", "-"), .input = "{\"seed\": true}"});
    assert_contains(result.err, ":1:10: seed must be a whole number");
}

static void chunks_beyond_the_goal_get_a_warning(void **state) {
    (void)state;
    scratch_write(&home, "cut.json",
                  "{\"goal\": {\"kind\": \"chunks\", \"amount\": 1}, \"chunks\": [\n"
                  "{\"notes\": [\"left\"]},\n{\"notes\": [\"left\"]}]}");
    run(0, ARGS("inspect", "cut.json"));
    assert_contains(result.err, "cut.json:3:1: warning: the goal is reached in chunk 1 of the 2");
    run(1, ARGS("check", "cut.json", "--strict"));
    run(0, ARGS("check", "hand.json", "--strict"));
}

static void one_kind_of_file_is_neither_read_nor_replaced_as_another(void **state) {
    (void)state;
    scratch_write(&home, "run.json", "{\"replay_format\": 1}");
    run(1, ARGS("check", "run.json"));
    assert_contains(result.err, "run.json:1:1: this is a replay, not a level");
    run(1, ARGS("evolve", "--target", "0.5", "--output", "run.json"));
    assert_contains(result.err, "this is a replay, and would be replaced by a level");
    run(1, ARGS("play", "--once", "--report", "hand.json"));
    assert_contains(result.err, "hand.json: this is a level, and would be replaced");
    run(0, ARGS("inspect", "next"));
    run(1, ARGS("play", "--record", "data/tempolane.db"));
    assert_contains(result.err, "this is the saved data itself");
    run(1, ARGS("profile", "export", "bad.json"));
    assert_contains(result.err, "bad.json: this is a level");
    run(0, ARGS("profile", "export", "me.json"));
    run(0, ARGS("profile", "export", "me.json"));
}

static void next_is_refused_when_the_profile_cannot_be_read(void **state) {
    (void)state;
    scratch_write(&home, "torn/tempolane.db", "This is no database, though it is long enough.");
    run(1, ARGS("inspect", "next", "--data", "torn"));
    assert_string_equal(result.out, "");
    assert_contains(result.err, "saved data is damaged");
    assert_string_equal(strchr(result.err, '\n'), "\n");
}

static void damaged_saved_data_is_not_replaced_by_an_output(void **state) {
    (void)state;
    scratch_write(&home, "worn/tempolane.db", "This is no database, though it is long enough.");
    run(1, ARGS("evolve", "--target", "0.5", "--data", "worn", "--output", "worn/tempolane.db"));
    assert_contains(result.err, "this is the saved data itself");
    run(1, ARGS("play", "--data", "worn", "--record", "worn/../worn/tempolane.db"));
    assert_contains(result.err, "this is the saved data itself");
}

static void check_guards_the_difficulty(void **state) {
    (void)state;
    char *own =
        memory_copy_text(text(run_json(0, ARGS("check", "hand.json", "--json")), "difficulty"));
    run(0, ARGS("check", "hand.json", "--max-difficulty", own));
    run(1, ARGS("check", "hand.json", "--max-difficulty", own, "--player", "novice"));
    assert_contains(result.err, "hand.json:2:1: chunk 1 has difficulty");
    free(own);
}

static void every_command_gives_the_same_tries(void **state) {
    (void)state;
    const JsonValue *root =
        run_json(0, ARGS("inspect", "4-canyon", "--json", "--seeds", "247-248"));
    char *tries = memory_copy_text(text(root, "tries"));
    assert_string_equal(text(root, "by_player.average.tries"), tries);
    assert_string_equal(text(root, "seeds.1.tries"), tries);
    assert_string_not_equal(text(root, "seeds.0.tries"), tries);
    assert_string_equal(
        text(run_json(0, ARGS("check", "4-canyon", "--json", "--max-tries", tries)), "tries"),
        tries);
    run(0, ARGS("levels", "--json"));
    assert_contains(result.out, tries);
    run(1, ARGS("check", "4-canyon", "--max-tries", "1.01"));
    assert_contains(result.err, "the limit is 1.01");
    assert_string_equal(text(run_json(0, ARGS("inspect", "stuck.json", "--json")), "tries"),
                        "null");
    run(0, ARGS("inspect", "6-orbit", "--player", "thesis:novice"));
    assert_contains(result.out, "first clear over 100 tries");
    free(tries);
}

static void a_seed_on_the_command_line_points_to_seeds(void **state) {
    (void)state;
    run(0, ARGS("inspect", "4-canyon", "--seed", "2"));
    assert_contains(result.err, "--seeds 2");
    run(2, ARGS("inspect", "4-canyon", "--seeds", "9-2"));
    run(2, ARGS("inspect", "4-canyon", "--seeds", "0-4294967295"));
    run(0, ARGS("inspect", "4-canyon", "--seeds", "4294967295", "--csv"));
    assert_contains(result.out, ",4294967295,1.");
}

static void levels_lists_shipped_and_saved(void **state) {
    (void)state;
    run(0, ARGS("levels"));
    assert_contains(result.out, "1-first-steps");
    assert_contains(result.out, "日本語             1.");
    assert_contains(result.out, "cannot be played");
    const JsonValue *levels = run_json(0, ARGS("levels", "--json"));
    assert_string_equal(text(levels, "0.origin"), "shipped");
    assert_contains(text(json_at(levels, json_count(levels) - 1), "error"), "torn.json:1:2");
}

static void evolve_prints_templates_on_target(void **state) {
    (void)state;
    const JsonValue *level = run_json(0, ARGS("evolve", "--target", "0.1", "--player", "skilled"));
    assert_near(difficulty_of(level, SKILL_SKILLED), 0.1, 0.02);
    assert_string_equal(result.err, "");
    /* Only a level with few notes is this easy for a novice. */
    level = run_json(0, ARGS("evolve", "--target", "0.05", "--player", "novice"));
    assert_near(difficulty_of(level, SKILL_NOVICE), 0.05, 0.02);
    const JsonValue *levels = run_json(0, ARGS("evolve", "--target", "0.1", "--from", "mine",
                                               "--lock", "Tempo,verse", "--count", "3"));
    assert_int_equal(json_count(levels), 3);
    assert_near(difficulty_of(at(levels, "2"), SKILL_AVERAGE), 0.1, 0.02);
    assert_near(number(levels, "2.bpm"), 77, 0);
    assert_near(number(levels, "2.verse.extend"), 0.1, 0);
    run(0, ARGS("evolve", "--target", "1", "--from", "hand.json", "--output", "new.json"));
    assert_contains(result.err, "Difficulty 1.00 seems out of reach");
    run(0, ARGS("check", "new.json"));
    scratch_write(&home, "new.json", "{} // mine");
    run(0, ARGS("evolve", "--target", "0.6", "--from", "new.json", "--output", "new.json"));
    char *backup = scratch_read(scratch_join(&home, "new.json.bak").text);
    assert_string_equal(backup, "{} // mine");
    free(backup);
}

static void evolve_takes_tries_seconds_and_a_ramp(void **state) {
    (void)state;
    run(0, ARGS("evolve", "--tries", "3", "--seconds", "50-70", "--ramp", "0.1,0.5", "--output",
                "up.json"));
    assert_string_equal(result.err, "");
    assert_contains(result.out, " in play (novice ");
    const JsonValue *root = run_json(0, ARGS("inspect", "up.json", "--json"));
    assert_near(number(root, "tries"), 3, 0.3);
    assert_between(number(root, "seconds"), 50, 70);
    const JsonValue *chunks = at(root, "chunks");
    assert_true(number(json_at(chunks, json_count(chunks) - 1), "difficulty") >
                3 * number(chunks, "0.difficulty"));
    run(0, ARGS("evolve", "--tries", "50", "--seconds", "200-300", "--from", "hand.json"));
    assert_contains(result.err, "50 tries in 200 to 300 s seems out of reach");

    /* The song fixes the tempo and the notes are written, so only a ramp can change this one. */
    scratch_write(&home, "song.json",
                  "{\"format\": 2, \"bpm\": 128, \"music\": {\"file\": \"a.ogg\"},"
                  " \"chunks\": [{\"pattern\": \"< . > . ^ . v .\", \"repeat\": 4}]}");
    run(0, ARGS("evolve", "--tries", "3", "--from", "song.json"));
    assert_contains(result.err, "add --ramp");
    run(0, ARGS("evolve", "--tries", "3", "--ramp", "0.1,0.2", "--from", "song.json", "--output",
                "song.json"));
    assert_near(number(run_json(0, ARGS("inspect", "song.json", "--json")), "tries"), 3, 0.3);
}

static void diff_names_each_change(void **state) {
    (void)state;
    scratch_write(&home, "one.json",
                  "{\"format\": 2, \"chunks\": [{\"pattern\": \"< . > . ^ . v .\"},"
                  " {\"pattern\": \"v . v .\"}]}");
    scratch_write(&home, "two.json",
                  "{\"format\": 2, \"lives\": 2, \"chunks\": [{\"pattern\": \"^ . . .\"},"
                  " {\"pattern\": \"< . > . ^ . v .\"},"
                  " {\"pattern\": \"v . ^ .\", \"checkpoint\": true}]}");
    const JsonValue *root = run_json(0, ARGS("diff", "one.json", "two.json", "--json"));
    assert_true(number(root, "to.tries") < number(root, "from.tries"));
    assert_int_equal(json_count(at(root, "fields")), 1);
    assert_string_equal(text(root, "fields.0.what"), "lives");
    assert_string_equal(text(root, "chunks.0.from"), "null");
    run(0, ARGS("diff", "one.json", "two.json"));
    assert_contains(result.out, "chunk 3 (was 2)");
    assert_contains(result.out, "short-duck at 2 -> short-jump at 2");
    assert_contains(result.out, "no -> yes");
    run(0, ARGS("diff", "hand.json", "hand.json"));
    assert_contains(result.out, "The levels are the same.");
    run(0, ARGS("diff", "stuck.json", "two.json"));
    assert_contains(result.out, "no way through");
    run(1, ARGS("diff", "hand.json", "bad.json"));
}

static void bad_usage_exits_with_2_and_prints_nothing(void **state) {
    (void)state;
    const char *const *const commands[] = {
        ARGS("inspect"),
        ARGS("inspect", "mine", "--json", "--csv"),
        ARGS("inspect", "mine", "--mode", "rush"),
        ARGS("inspect", "mine", "--player", "nobody"),
        ARGS("simulate", "mine", "--runs", "0"),
        ARGS("check", "mine", "--max-difficulty", "50"),
        ARGS("evolve"),
        ARGS("evolve", "--tries", "0.5"),
        ARGS("evolve", "--tries", "2", "--target", "0.5"),
        ARGS("evolve", "--tries", "2", "--seconds", "90-60"),
        ARGS("evolve", "--ramp", "0.1,up"),
        ARGS("diff", "mine"),
        ARGS("evolve", "--target", "nan"),
        ARGS("evolve", "--target", "0.5", "--lock", "bmp"),
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        run(2, commands[i]);
        assert_string_equal(result.out, "");
    }
    assert_contains(result.err, "did you mean \"bpm\"?");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inspect_json_adds_up),
        cmocka_unit_test(inspect_goes_on_after_a_bad_level),
        cmocka_unit_test(text_fits_80_columns_and_is_safe),
        cmocka_unit_test(inspect_writes_csv),
        cmocka_unit_test(inspect_gives_routes),
        cmocka_unit_test(simulate_agrees_with_inspect_and_follows_the_seed),
        cmocka_unit_test(check_names_the_place_of_each_fault),
        cmocka_unit_test(chunks_beyond_the_goal_get_a_warning),
        cmocka_unit_test(one_kind_of_file_is_neither_read_nor_replaced_as_another),
        cmocka_unit_test(next_is_refused_when_the_profile_cannot_be_read),
        cmocka_unit_test(damaged_saved_data_is_not_replaced_by_an_output),
        cmocka_unit_test(check_guards_the_difficulty),
        cmocka_unit_test(levels_lists_shipped_and_saved),
        cmocka_unit_test(evolve_takes_tries_seconds_and_a_ramp),
        cmocka_unit_test(diff_names_each_change),
        cmocka_unit_test(every_command_gives_the_same_tries),
        cmocka_unit_test(a_seed_on_the_command_line_points_to_seeds),
        cmocka_unit_test(evolve_prints_templates_on_target),
        cmocka_unit_test(bad_usage_exits_with_2_and_prints_nothing),
    };
    return cmocka_run_group_tests(tests, write_levels, forget);
}
