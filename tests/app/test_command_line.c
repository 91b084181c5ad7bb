#include <string.h>

#include "base/memory.h"
#include "cli/command.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

static void assert_refused(const char *const *args, int status, const char *why) {
    CommandResult result = command_run((Command){.args = args});
    assert_contains(result.err, why);
    assert_int_equal(strncmp(result.err, "tempolane: ", strlen("tempolane: ")), 0);
    assert_string_equal(result.out, "");
    assert_int_equal(result.status, status);
    command_free(&result);
}

static void every_command_has_help_that_fits_a_terminal(void **state) {
    (void)state;
    CommandResult top = command_run((Command){.args = ARGS("--help")});
    for (const CliCommand *const *each = CLI_COMMANDS; *each != NULL; each++) {
        assert_contains(top.out, (*each)->name);
        CommandResult result = command_run((Command){.args = ARGS((*each)->name, "--help")});
        assert_int_equal(result.status, 0);
        assert_contains(result.out, (*each)->summary);
        for (const char *line = result.out; *line != '\0'; line += strcspn(line, "\n") + 1) {
            if (strcspn(line, "\n") > 80) {
                fail_msg("too wide in the help of %s: %.90s", (*each)->name, line);
            }
        }
        command_free(&result);
    }
    command_free(&top);
}

static void bad_usage_exits_2_and_names_the_cause(void **state) {
    (void)state;
    assert_refused(ARGS("plya"), 2, "did you mean \"play\"");
    assert_refused(ARGS("play", "--onse"), 2, "did you mean --once");
    assert_refused(ARGS("play", "--record"), 2, "--record needs a value");
    assert_refused(ARGS("play", "--report", "--once"), 2, "--report needs a value");
    assert_refused(ARGS("play", "--once=yes"), 2, "takes no value");
    assert_refused(ARGS("play", "a", "b"), 2, "\"b\" is one argument too many");
    assert_refused(ARGS("play", "a", "--mode", "rush"), 2, "not both");
    assert_refused(ARGS("play", "--mode", "zen"), 2, "endless, training or rush");
    assert_refused(ARGS("replay"), 2, "replay needs FILE");
    assert_refused(ARGS("--fps", "0", "demo"), 2, "from 1 to 240");
    assert_refused(ARGS("demo", "--seconds=soon"), 2, "--seconds must be a number");
    assert_refused(ARGS("demo", "--seed", "-1"), 2, "--seed must be a whole number");
    assert_refused(ARGS("keys", "--input", "fast"), 2, "repeat:");
    assert_refused(ARGS("\x1b[2J"), 2, "?[2J");
}

static void bad_input_exits_1_before_the_screen_is_taken(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath walls =
        scratch_write(&folder, "walls.json", "{\"chunks\": [{\"notes\": [\"left\", \"left\"]}]}");
    const ScratchPath fast = scratch_write(&folder, "fast.json", "{\n  \"bpm\": 999\n}");
    assert_refused(ARGS("play", walls.text), 1, "chunk 1, note 2");
    assert_refused(ARGS("demo", fast.text), 1, "fast.json:2:10: bpm must be");
    assert_refused(ARGS("play", "no-such-level"), 1, "no-such-level");
    assert_refused(
        ARGS("play", "--once", "--report", scratch_join(&folder, "none/report.json").text), 1,
        "report.json");
    assert_refused(ARGS("replay", fast.text, "--json"), 1, "this is not a replay");
    assert_refused(ARGS("demo"), 1, "terminal");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_has_help_that_fits_a_terminal),
        cmocka_unit_test(bad_usage_exits_2_and_names_the_cause),
        cmocka_unit_test(bad_input_exits_1_before_the_screen_is_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
