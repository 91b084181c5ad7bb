/* .ci/check-includes, run on small made-up source trees. */
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

static ScratchPath good_tree(void) {
    const ScratchPath tree = scratch_folder();
    scratch_write(&tree, "src/game/run.c", "#include \"base/text.h\"\n");
    scratch_write(&tree, "src/store/json.c", "#include <cJSON.h>\n");
    scratch_write(&tree, "src/features/low/low.h", "#include \"features/low/screen.h\"\n");
    scratch_write(&tree, "src/features/middle/screen.c", "#include \"features/low/low.h\"\n");
    scratch_write(&tree, "src/features/high/high.c", "#include \"features/middle/middle.h\"\n");
    scratch_write(&tree, "src/features/high/rules/score.c",
                  "#include \"features/high/rules/score.h\"\n"
                  "#include \"game/run.h\"\n"
                  "static const char *const NAMES[] = {\"time(\"};\n"
                  "static int twice(int value) {\n"
                  "    return snprintf(text, size, \"%d\", run->time(value)); /* not time() */\n"
                  "}\n");
    scratch_write(&tree, "src/app/menu.c", "#include \"features/high/high.h\"\n");
    return tree;
}

static CommandResult check(const ScratchPath *tree) {
    const ScratchPath script = scratch_source(".ci/check-includes");
    return command_run((Command){.program = "sh", .args = ARGS(script.text, tree->text)});
}

static void a_tree_in_good_shape_passes(void **state) {
    (void)state;
    const ScratchPath tree = good_tree();
    CommandResult result = check(&tree);
    assert_string_equal(result.out, "");
    assert_int_equal(result.status, 0);
    command_free(&result);
}

static void each_broken_rule_fails_and_is_named(void **state) {
    (void)state;
    static const char RULES[] = "src/features/low/rules/bad.c";
    static const struct {
        const char *file;
        const char *text;
        const char *complaint;
    } CASES[] = {
        {"src/ui/bad.c", "#include \"features/low/low.h\"\n", "bad.c:1: ui may not include"},
        {"src/ui/bad.c", "#include <features/low/low.h>\n", "ui may not include"},
        {"src/ui/bad.c", "#include \"ui/../features/low/low.h\"\n", "as a path from src/"},
        {"src/game/bad.c", "\n#include \"sim/agent.h\"\n", "bad.c:2: game may not include"},
        {"src/game/bad.c", "#include \"run.h\"\n", "as a path from src/"},
        {"src/view/bad.c", "#include <sqlite3.h>\n", "is only for: store"},
        {"src/other/bad.c", "", "no place in the order"},
        {"src/features/low/bad.c", "#include \"app/menu.h\"\n", "features may not include"},
        {"src/features/high/bad.c", "#include \"features/low/screen.h\"\n", "is private"},
        {"src/app/bad.c", "#include \"features/low/screen.h\"\n", "is private"},
        {"src/features/low/bad.c", "#include \"features/high/high.h\"\n",
         "circle: high -> middle -> low -> high"},
        {RULES, "#include \"store/file.h\"\n", "must stay pure"},
        {RULES, "#include \"features/low/screen.h\"\n", "must stay pure"},
        {RULES, "#include <time.h>\n", "is only for"},
        {RULES, "void say(void) {\n    printf(\"x\");\n}\n", "no input, output or clock"},
        {RULES, "static int count;\n", "no global state"},
        {RULES, "int counts[3] = {0};\n", "no global state"},
        {RULES, "void f(void) {\n    static const char *last = NULL;\n}\n", "no global state"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const ScratchPath tree = good_tree();
        scratch_write(&tree, CASES[i].file, CASES[i].text);
        CommandResult result = check(&tree);
        assert_contains(result.out, CASES[i].complaint);
        assert_int_equal(result.status, 1);
        command_free(&result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_in_good_shape_passes),
        cmocka_unit_test(each_broken_rule_fails_and_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
