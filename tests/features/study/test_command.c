#include <stdlib.h>

#include "base/memory.h"
#include "store/json.h"
#include "support/outcome.h"
#include "support/testing.h"

static void a_study_is_opened_closed_and_erased(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    outcome_expect(&home, ARGS("study"), 2, "say what to do");
    outcome_expect(&home, ARGS("study", "reprot"), 2, "did you mean \"report\"");
    outcome_expect(&home, ARGS("study", "start", "chess"), 2, "levels, training or rush");
    outcome_expect(&home, ARGS("study", "start", "--players", "3"), 2, "no use for --players");
    scratch_write(&home, "q.json", "{\"closing\": 3}");
    outcome_expect(&home, ARGS("study", "start", "--questions", "q.json"), 1, "q.json:1:13");
    scratch_write(&home, "q.json", "{\"contact\": \"Zo\xEB\"}");
    CommandResult legacy = command_run(
        (Command){.args = ARGS("study", "questions", "--questions", "q.json"), .home = home.text});
    assert_contains(legacy.out, "Zo\xC3\xAB");
    assert_contains(legacy.err, "read as Windows-1252");
    command_free(&legacy);
    outcome_expect(&home, ARGS("study", "start", "rush"), 0, "Study 1 (rush) is open");
    outcome_expect(&home, ARGS("study", "start"), 1, "study 1 is open already");
    outcome_expect(&home, ARGS("study", "report"), 0, "too little data");
    outcome_expect(&home, ARGS("study", "report", "--json"), 0, "\"p\": null");
    outcome_expect(&home, ARGS("study", "remove", "nobody"), 1, "no participant");
    outcome_expect(&home, ARGS("study", "delete", "1"), 1, "is open");
    outcome_expect(&home, ARGS("study", "stop"), 0, "closed");
    outcome_expect(&home, ARGS("study", "start", "--study", "1"), 0, "open again");
    outcome_expect(&home, ARGS("study", "stop"), 0, "closed");
    outcome_expect(&home, ARGS("study", "delete", "1"), 0, "erased");
    outcome_expect(&home, ARGS("study", "list"), 0, "no studies");
    outcome_expect(&home, ARGS("study", "report"), 1, "there is no study");
}

static void a_simulation_is_reported_from_storage_and_marked(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    CommandResult made = command_run(
        (Command){.args = ARGS("study", "simulate", "rush", "--players", "5", "--seed", "2"),
                  .home = home.text});
    assert_contains(made.out, "SIMULATED");
    assert_contains(made.out, "Fairness (simulated)");
    assert_contains(made.out, "Paired t = ");
    outcome_expect(&home, ARGS("study", "report"), 0, made.out);
    const ScratchPath elsewhere = scratch_folder();
    outcome_expect(&elsewhere, ARGS("study", "simulate", "rush", "--players", "5", "--seed", "2"),
                   0, made.out);
    command_free(&made);

    outcome_expect(&home, ARGS("study", "export", "out"), 0, "5 simulated participants");
    char *rounds = scratch_read(scratch_join(&home, "out/rounds.csv").text);
    assert_contains(rounds, "first,TRUE,2,untimed,finished,");
    free(rounds);
    JsonDocument *document = json_read_file(scratch_join(&home, "out/study.json").text, NULL);
    assert_non_null(document);
    assert_string_equal(json_literal(json_get(json_root(document), "simulated")), "true");
    assert_int_equal(json_count(json_get(json_root(document), "rounds")), 10);
    json_free(document);
    outcome_expect(&home, ARGS("study", "remove", "sim-00002"), 0, "erased");
    outcome_expect(&home, ARGS("study", "report"), 0, "in every group:\n    fit (n = 4)");
}

static void a_simulation_never_displaces_a_real_study(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    outcome_expect(&home, ARGS("study", "start", "training"), 0, "is open");
    outcome_expect(&home, ARGS("study", "simulate", "training", "--players", "1"), 0,
                   "Best score (simulated)");
    outcome_expect(&home, ARGS("study", "report"), 0, "Nobody has taken part");
    outcome_expect(&home, ARGS("study", "report", "--study", "2"), 0, "SIMULATED");
    outcome_expect(&home, ARGS("study", "report", "training", "--study", "2"), 0, "SIMULATED");
    outcome_expect(&home, ARGS("study", "report", "rush", "--study", "2"), 1,
                   "is a training study");
    outcome_expect(&home, ARGS("study", "export", "rush", "--study", "2"), 1,
                   "is a training study");
    outcome_expect(&home, ARGS("study", "stop"), 0, "Study 1");
    outcome_expect(&home, ARGS("study", "start", "--study", "2"), 1, "never open");
}

static void with_no_kind_it_adds_the_cohort(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    outcome_expect(&home, ARGS("study", "simulate", "--players", "1", "--json"), 0,
                   "\"cohort\": {");
    outcome_expect(&home, ARGS("study", "report"), 0, "Prediction error (simulated)");
    outcome_expect(&home, ARGS("study", "export", "--table", "presses"), 0, ",correct,");
}

static void a_mistyped_folder_is_refused_and_not_made(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const char *const *const commands[] = {ARGS("study", "report"),
                                           ARGS("study", "export", "out"),
                                           ARGS("study", "list"),
                                           ARGS("study", "stop"),
                                           ARGS("study", "remove", "one"),
                                           ARGS("study", "delete", "1"),
                                           ARGS("study", "start", "--study", "1")};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        outcome_expect(&home, commands[i], 1, "no saved data");
    }
    outcome_expect(&home, ARGS("study", "questions"), 0, "closing");
    assert_false(scratch_exists(scratch_join(&home, "data").text));
    assert_false(scratch_exists(scratch_join(&home, "out").text));
    scratch_write(&home, "data/tempolane.db", "");
    outcome_expect(&home, ARGS("study", "list"), 1, "the file is empty");
}

static void a_report_with_nothing_to_test_says_so(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "q.json", "{\"background\": [], \"after_each\": []}");
    outcome_expect(&home,
                   ARGS("study", "simulate", "rush", "--players", "1", "--questions", "q.json"), 0,
                   "Tests (simulated)\n  None: ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_study_is_opened_closed_and_erased),
        cmocka_unit_test(a_simulation_is_reported_from_storage_and_marked),
        cmocka_unit_test(a_simulation_never_displaces_a_real_study),
        cmocka_unit_test(with_no_kind_it_adds_the_cohort),
        cmocka_unit_test(a_mistyped_folder_is_refused_and_not_made),
        cmocka_unit_test(a_report_with_nothing_to_test_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
