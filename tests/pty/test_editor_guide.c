/* Presses the keys that the designer's guide prints, and checks what it says of the results. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "pty/editor_kit.h"
#include "sim/evaluator.h"
#include "store/pack_file.h"
#include "support/testing.h"

static const char BLOCK_START[] = "```keys\n";

/* The guide prints a letter's key as a capital, and a capital as Shift and the letter. */
static void press(Pty *pty, const char *word, size_t length) {
    KeyName name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)length, word);
    if (length == 1) {
        name.text[0] = (char)tolower((unsigned char)name.text[0]);
    }
    const bool is_capital = length == strlen("Shift-X") && strncmp(word, "Shift-", 6) == 0;
    pty_key(pty, is_capital ? name.text + 6 : name.text);
}

/* Presses every block of keys under the heading, and returns how many keys that is. */
static int32_t follow(Pty *pty, const char *guide, const char *heading) {
    const char *at = strstr(guide, heading);
    assert_non_null(at);
    const char *end = strstr(at, "\n## ");
    int32_t count = 0;
    while ((at = strstr(at, BLOCK_START)) != NULL && at < end) {
        for (at += strlen(BLOCK_START); *at != '`'; at += strspn(at, " \n")) {
            const bool is_text = *at == '"';
            const size_t length = is_text ? strcspn(at + 1, "\"") : strcspn(at, " \n");
            if (is_text) {
                char text[64];
                snprintf(text, sizeof text, "%.*s", (int)length, at + 1);
                pty_type(pty, text);
            } else {
                /* The second Enter takes a result of evolving, so it waits until there is one. */
                if (strncmp(at - strlen("Enter "), "Enter Enter", strlen("Enter Enter")) == 0) {
                    pty_expect(pty, "choose one");
                }
                const bool takes_result = pty_shows(pty, "choose one");
                press(pty, at, length);
                if (takes_result) {
                    pty_expect_gone(pty, "choose one");
                }
            }
            count += is_text ? (int32_t)length : 1;
            at += length + (is_text ? 2 : 0);
        }
    }
    return count;
}

static Summary summary_for(Skill skill, const Template *level) {
    const Player player = player_built_in(skill);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    const Summary summary = evaluator_level(evaluator, level);
    evaluator_free(evaluator);
    return summary;
}

static void the_keys_make_the_worked_example(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    char *guide = scratch_read(scratch_source("docs/designing.md").text);
    Pty *pty = editing_start(&home, "night-gate.json");
    pty_expect(pty, "A new file");
    const int32_t keys = follow(pty, guide, "## A worked example");
    pty_expect(pty, "Saved night-gate.json");
    pty_expect(pty, "beatable");
    editing_quit(pty);

    Template made;
    Template printed;
    assert_true(template_file_load(scratch_join(&home, "night-gate.json").text, &made, NULL, NULL));
    assert_true(
        template_file_load(scratch_source("docs/night-gate.json").text, &printed, NULL, NULL));
    assert_true(template_equal(&made, &printed));
    const Summary summary = summary_for(SKILL_AVERAGE, &made);
    assert_near(summary.seconds, 90, 2);
    char claim[96];
    snprintf(claim, sizeof claim, "That is %d keys, names and settings included, for %d notes.",
             (int)keys, (int)summary.tally.rows);
    assert_contains(guide, claim);
    template_free(&made);
    template_free(&printed);
    free(guide);
}

static void the_keys_make_a_pack_that_ramps_from_2_to_8_tries(void **state) {
    (void)state;
    static const double TRIES[] = {2, 3, 4, 6, 8};
    const ScratchPath home = scratch_folder();
    char *guide = scratch_read(scratch_source("docs/designing.md").text);
    Pty *pty = pty_start((PtyOptions){
        .command = {.args = ARGS("edit", "--player", "novice", "--seed", "1"), .home = home.text}});
    pty_expect(pty, "Edit a level");
    follow(pty, guide, "## A pack of five levels");
    pty_expect(pty, "Saved five-steps.json");
    editing_quit(pty);

    Pack pack;
    assert_true(
        pack_file_load(scratch_join(&home, "data/levels/five-steps.json").text, &pack, NULL, NULL));
    assert_int_equal(pack.level_count, COUNT_OF(TRIES));
    for (int32_t i = 0; i < pack.level_count; i++) {
        assert_near(summary_for(SKILL_NOVICE, &pack.levels[i]).tries, TRIES[i], 0.1 * TRIES[i]);
    }
    pack_free(&pack);
    free(guide);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_keys_make_the_worked_example),
        cmocka_unit_test(the_keys_make_a_pack_that_ramps_from_2_to_8_tries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
