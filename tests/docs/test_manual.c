/* Keeps the manual, the schema and the completion in step with the tables of commands and fields.
 * After changing a table:  UPDATE_MANUAL=1 tests/run manual */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/options.h"
#include "docs/reference.h"
#include "sim/forecast.h"
#include "store/template_file.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

static char *after_line(char *text, const char *mark) {
    char *found = strstr(text, mark);
    assert_non_null(found);
    return found + strcspn(found, "\n") + 1;
}

/* `opening` and `closing` are the lines around what is written; NULL for the whole file. */
static void keep_in_step(const char *name, const char *opening, void (*write)(Buffer *out),
                         const char *closing) {
    const ScratchPath path = scratch_source(name);
    char *text = scratch_read(path.text);
    Buffer wanted = {0};
    buffer_append_bytes(&wanted, text, opening ? (size_t)(after_line(text, opening) - text) : 0);
    write(&wanted);
    const char *rest = closing != NULL ? strstr(text, closing) : "";
    assert_non_null(rest);
    buffer_append(&wanted, rest);
    if (getenv("UPDATE_MANUAL") != NULL) {
        assert_true(file_save(path.text, wanted.data, wanted.length, NULL));
    } else if (strcmp(text, wanted.data) != 0) {
        fail_msg("%s is out of date; run: UPDATE_MANUAL=1 tests/run manual", name);
    }
    buffer_free(&wanted);
    free(text);
}

static void the_pages_follow_the_tables(void **state) {
    (void)state;
    static const char ROFF_FROM[] = ".\\\" From the program's tables";
    static const char ROFF_TO[] = ".\\\" End of the tables";
    static const char MARKDOWN_FROM[] = "<!-- From the program's tables";
    static const char MARKDOWN_TO[] = "<!-- End of the tables";
    keep_in_step("docs/tempolane.6", ROFF_FROM, reference_commands_roff, ROFF_TO);
    keep_in_step("docs/tempolane-level.5", ROFF_FROM, reference_fields_roff, ROFF_TO);
    keep_in_step("docs/commands.md", MARKDOWN_FROM, reference_commands_markdown, MARKDOWN_TO);
    keep_in_step("docs/templates.md", MARKDOWN_FROM, reference_fields_markdown, MARKDOWN_TO);
    keep_in_step("docs/level.schema.json", NULL, reference_schema, NULL);
}

static void check_example(const char *name, const char *opening, const char *closing) {
    char *text = scratch_read(scratch_source(name).text);
    const char *example = after_line(text, opening);
    Template template;
    TemplateWarnings warnings;
    assert_true(template_file_parse(example, (size_t)(strstr(example, closing) - example), name,
                                    &template, &warnings, NULL));
    assert_int_equal(warnings.count, 0);
    assert_true(forecast_is_playable(&template, NULL));
    template_free(&template);
    free(text);
}

static void the_examples_are_sound_levels(void **state) {
    (void)state;
    check_example("docs/templates.md", "```json", "```");
    check_example("docs/tempolane-level.5", ".nf", ".fi");
}

/* What Tab offers for the last of the words, each after a space and before one. The caller frees.
 */
static char *complete(const ScratchPath *home, const char *words) {
    static const char SCRIPT[] =
        ". \"$1\"; IFS='|' read -ra COMP_WORDS <<<\"tempolane|$2|\";"
        "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _tempolane \"$3\"; echo \" ${COMPREPLY[*]} \"";
    const ScratchPath source = scratch_source("src/completion/tempolane");
    CommandResult result = command_run(
        (Command){.program = "bash",
                  .args = ARGS("-c", SCRIPT, "bash", source.text, words, getenv("TEMPOLANE_BIN")),
                  .home = home->text});
    char *offered = result.status == 127 ? NULL : memory_copy_text(result.out);
    command_free(&result);
    if (offered == NULL) {
        skip();
    }
    return offered;
}

static void assert_offered(const char *offered, const char *prefix, const char *name) {
    Buffer word = {0};
    buffer_printf(&word, " %s%s ", prefix, name);
    assert_contains(offered, word.data);
    buffer_free(&word);
}

static void completion_offers_every_command_and_option(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    char *commands = complete(&home, "");
    for (const CliCommand *const *each = CLI_COMMANDS; *each != NULL; each++) {
        assert_offered(commands, "", (*each)->name);
        Buffer words = {0};
        buffer_printf(&words, "%s|--", (*each)->name);
        char *options = complete(&home, words.data);
        for (const Option *own = (*each)->options; own != NULL && own->name != NULL; own++) {
            assert_offered(options, "--", own->name);
        }
        assert_offered(options, "--", "help");
        free(options);
        buffer_free(&words);
    }
    free(commands);
}

static void completion_offers_values_and_levels(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"inspect|--player|sk", " skilled \n"},
        {"play|--mode|=|ru", " rush \n"},
        {"--data|other|insp", " inspect \n"},
        {"inspect|--player|jitter|:|40|1-f", " 1-first-steps \n"},
        {"evolve|--from|my", " my.json my $(level) \n"},
        {"edit|--data|other|el", " elsewhere \n"},
        {"profile|im", " import \n"},
        {"profile|import|my", " my.json \n"},
        {"study|start|tr", " training \n"},
        {"scores|daily-h", " daily-hard \n"},
        {"scores|1-f", " 1-first-steps \n"},
        {"admin|remove-score|ov", "  \n"},
        {"admin|remove-score|one|ov", " overall \n"},
        {"study|export|--table|pr", " presses \n"},
        {"play|ne", " next \n"},
        {"simulate|--runs|", "  \n"},
    };
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "my.json", "{}");
    scratch_write(&home, "data/levels/my $(level).json", "{}");
    scratch_write(&home, "other/levels/elsewhere.json", "{}");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char *offered = complete(&home, CASES[i][0]);
        assert_string_equal(offered, CASES[i][1]);
        free(offered);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pages_follow_the_tables),
        cmocka_unit_test(the_examples_are_sound_levels),
        cmocka_unit_test(completion_offers_every_command_and_option),
        cmocka_unit_test(completion_offers_values_and_levels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
