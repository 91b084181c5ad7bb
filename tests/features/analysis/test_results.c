/* Real attempts beside the prediction: the test of fit, the stored counts, and inspect --results.
 * Every tester here is simulated. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/profile/profile.h"
#include "sim/agent.h"
#include "store/played.h"
#include "store/replay_file.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { TESTERS = 5, LATE_PRESS = 20 };

static const char LEVEL[] = "{\"name\": \"Trial\", \"bpm\": 100, \"seed\": 5,"
                            " \"goal\": {\"kind\": \"distance\", \"amount\": 120}}";

/* An average player, who is half a beat late at one press of the level. */
static int32_t presses_drawn;
static Gesture draw_late(const void *self, const Aim *aim, const Moment *moment, Rng *rng) {
    Gesture gesture = finger_of(self).draw(self, aim, moment, rng);
    gesture.press += presses_drawn++ == LATE_PRESS ? 0.5 : 0;
    return gesture;
}

/* The tester tries until an attempt has got as far as that press. `files` may be NULL. */
static void test_level(const Template *level, uint64_t seed, Observed *observed,
                       const ScratchPath *files) {
    static Match match;
    const Player player = player_built_in(SKILL_AVERAGE);
    Agent agent =
        agent_new((Finger){draw_late, &player, true}, key_timing_exact(), rng_seeded(seed, 0));
    for (bool is_done = false; !is_done; agent.restarts++) {
        LevelCourse course = {.template = level};
        Journal journal = {0};
        presses_drawn = 0;
        agent_attempt(&agent, &match, level_course(&course), &journal);
        observed_add_journal(observed, &journal);
        is_done = journal.encounter_count > LATE_PRESS;
        if (files != NULL) {
            char name[64];
            snprintf(name, sizeof name, "%d-%d.replay", (int)seed, (int)agent.restarts);
            Replay replay = replay_of(&match, MODE_LEVEL, level);
            assert_true(replay_file_save(scratch_join(files, name).text, &replay, NULL));
            replay_free(&replay);
        }
        journal_free(&journal);
    }
}

static void five_late_testers_flag_their_note_and_few_others(void **state) {
    (void)state;
    enum { GROUPS = 60 };
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_exact());
    Template level = played_level(LEVEL);
    int32_t others = 0;
    int32_t flagged = 0;
    for (uint64_t group = 0; group < GROUPS; group++) {
        level.seed = (uint32_t)group;
        Forecast forecast = forecast_level(evaluator, &level);
        Observed observed = {0};
        for (uint64_t tester = 0; tester < TESTERS; tester++) {
            test_level(&level, group * TESTERS + tester, &observed, NULL);
        }
        const Obstacle *late = &forecast.obstacles[LATE_PRESS];
        assert_true(observed_is_surprising(observed_at(&observed, late->row.chunk, late->row.note),
                                           late->fail));
        const Agreement agreement = observed_agreement(&observed, &forecast);
        others += agreement.obstacles - 1;
        flagged += agreement.surprises - 1;
        observed_free(&observed);
        forecast_free(&forecast);
    }
    print_message("%d of %d other obstacles flagged\n", flagged, others);
    assert_between(flagged, 0, others / 50.0);
    template_free(&level);
    evaluator_free(evaluator);
}

static void a_flag_needs_evidence_in_either_direction(void **state) {
    (void)state;
    assert_false(observed_is_surprising((NoteCount){.reached = 0}, 0.5));
    assert_false(observed_is_surprising((NoteCount){.reached = 5, .died = 1}, 0));
    assert_true(observed_is_surprising((NoteCount){.reached = 5, .died = 5}, 0.3));
    assert_true(observed_is_surprising((NoteCount){.reached = 40, .died = 0}, 0.3));
    assert_false(observed_is_surprising((NoteCount){.reached = 2000000, .died = 80000}, 0.03));
    assert_true(observed_is_surprising((NoteCount){.reached = 2000000, .died = 600000}, 0.03));
    assert_near(share_interval(5, 5).low, 0.5655, 1e-4);
    assert_near(share_interval(0, 10).high, 0.2775, 1e-4);
}

static char *output_of(const ScratchPath *home, const char *const *args, const char *warning) {
    CommandResult result = command_run((Command){.args = args, .home = home->text});
    assert_contains(result.err, warning);
    assert_int_equal(result.status, 0);
    free(result.err);
    return result.out;
}

static void expect(const ScratchPath *home, const char *const *args, const char *part,
                   const char *warning) {
    char *out = output_of(home, args, warning);
    assert_contains(out, part);
    free(out);
}

static void inspect_reads_a_folder_and_counts_each_file_once(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "level.json", LEVEL);
    scratch_write(&home, "changed.json", "{\"name\": \"Trial\", \"bpm\": 101}");
    scratch_write(&home, "notes.txt", "No replay.");
    scratch_write(&home, "torn.json", "{");
    Template level = played_level(LEVEL);
    Observed observed = {0};
    for (uint64_t tester = 0; tester < TESTERS; tester++) {
        test_level(&level, tester, &observed, &home);
    }
    expect(&home,
           ARGS("inspect", "level.json", "--results", ".", "--results", "0-0.replay", "--json"),
           "\"observed\": {\"reached\": 5, \"died\": 5, \"is_surprising\": true",
           "left out ./torn.json");
    expect(&home, ARGS("inspect", "level.json", "--results", "."), "5 of 5   1.00  0.57-1.00", "");
    expect(&home, ARGS("inspect", "level.json", "--results", ".", "--csv"), ",5,5,true\n", "");
    expect(&home, ARGS("inspect", "changed.json", "--results", ".", "--json"), "\"attempts\": 0",
           "another level or version");
    CommandResult result = command_run((Command){
        .args = ARGS("inspect", "level.json", "--results", "level.json"), .home = home.text});
    assert_contains(result.err, "neither a replay");
    assert_int_equal(result.status, 1);
    command_free(&result);
    observed_free(&observed);
    template_free(&level);
}

static NoteCount first_note(Db *db, const Template *level) {
    Observed observed = {0};
    note_counts_load(db, level, &observed);
    const NoteCount first = observed.count > 0 ? observed.notes[0] : (NoteCount){0};
    observed_free(&observed);
    return first;
}

static void counts_outlast_replays_and_travel_with_a_profile(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    scratch_write(&home, "level.json", LEVEL);
    Template level = played_level(LEVEL);
    Db *db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    Profile *profile = profile_claim(db, "Tester", NULL);
    for (uint64_t seed = 0; seed < 50; seed++) {
        played_attempt(profile, &level, player_jitter(200), seed);
    }
    const NoteCount first = first_note(db, &level);
    assert_int_equal(first.reached, 50);
    assert_between(first.died, 1, 40);
    expect(&home, ARGS("profile", "export", "tester.json"), "", "");
    expect(&home, ARGS("inspect", "level.json", "--results", "tester.json"), "50 attempts", "");
    Result newest;
    Buffer replay = {0};
    assert_int_equal(results_newest(db, profile->account.id, &newest, 1), 1);
    assert_true(results_load_replay(db, newest.id, &replay));
    scratch_write(&home, "last.json", replay.data);
    buffer_free(&replay);
    char *alone = output_of(&home, ARGS("inspect", "level.json", "--results", "tester.json"), "");
    expect(&home,
           ARGS("inspect", "level.json", "--results", "tester.json", "--results", "last.json"),
           alone, "");
    expect(&home,
           ARGS("inspect", "level.json", "--results", "last.json", "--results", "tester.json"),
           alone, "");
    free(alone);
    expect(&home, ARGS("profile", "import", "tester.json", "--profile", "Twin"), "", "");
    assert_int_equal(first_note(db, &level).died, 2 * first.died);
    assert_true(players_remove(db, profile->account.id, NULL));
    assert_int_equal(first_note(db, &level).reached, 50);
    profile_free(profile);
    assert_true(db_close(db, NULL));
    template_free(&level);
}

static void attempts_that_the_release_saved_are_counted(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Buffer bytes = {0};
    assert_true(file_read(scratch_source("tests/release/files/data/" DB_FILE_NAME).text,
                          JSON_MAX_BYTES, &bytes, NULL));
    assert_true(file_save(scratch_join(&home, DB_FILE_NAME).text, bytes.data, bytes.length, NULL));
    buffer_free(&bytes);
    char *text = scratch_read(scratch_source("tests/release/files/generated.json").text);
    Template level = played_level(text);
    free(text);
    Db *db = db_open(home.text, DB_WRITE);
    assert_int_equal(first_note(db, &level).reached, 2);
    Profile *profile = profile_find(db, NULL, NULL);
    played_attempt(profile, &level, player_perfect(), 1);
    assert_int_equal(first_note(db, &level).reached, 3);
    const ScratchPath export = scratch_source("tests/release/files/profile.json");
    assert_true(profile_import(db, &(ImportRequest){.path = export.text, .name = "Twin"},
                               &(ImportReport){0}, NULL));
    assert_int_equal(first_note(db, &level).reached, 4);
    profile_free(profile);
    assert_true(db_close(db, NULL));
    template_free(&level);
}

static double clear_for(Player player, const Template *level) {
    Evaluator *evaluator = evaluator_new(&player, key_timing_exact());
    const double clear = evaluator_level(evaluator, level).clear;
    evaluator_free(evaluator);
    return clear;
}

static void the_crowd_lies_between_its_people(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    Template level = played_level(LEVEL);
    Player crowd;
    assert_false(records_fit_crowd(db, &crowd));
    Profile *people[] = {profile_claim(db, "Steady", NULL), profile_claim(db, "Shaky", NULL)};
    for (uint64_t seed = 0; seed < 60; seed++) {
        level.seed = (uint32_t)seed;
        played_attempt(people[0], &level, player_jitter(30), seed);
        played_attempt(people[1], &level, player_jitter(110), seed);
    }
    assert_true(records_fit_crowd(db, &crowd));
    /* The steady one is hardly ever hit, so the crowd should be hit half as often as the other. */
    assert_between(log(clear_for(crowd, &level)) / log(clear_for(player_jitter(110), &level)), 0.3,
                   0.7);
    profile_free(people[0]);
    profile_free(people[1]);
    db_close(db, NULL);
    template_free(&level);
}

static void an_import_does_not_replace_a_designer_who_has_only_edited(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    Profile *designer = profile_claim(db, "Designer", NULL);
    profile_set_edited(designer);
    const ScratchPath export = scratch_source("tests/release/files/profile.json");
    ImportReport report;
    assert_true(profile_import(db, &(ImportRequest){.path = export.text}, &report, NULL));
    assert_false(report.is_usual);
    assert_false(profile_import(db, &(ImportRequest){.path = export.text, .name = "Designer"},
                                &report, NULL));
    profile_free(designer);
    db_close(db, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(five_late_testers_flag_their_note_and_few_others),
        cmocka_unit_test(a_flag_needs_evidence_in_either_direction),
        cmocka_unit_test(inspect_reads_a_folder_and_counts_each_file_once),
        cmocka_unit_test(counts_outlast_replays_and_travel_with_a_profile),
        cmocka_unit_test(attempts_that_the_release_saved_are_counted),
        cmocka_unit_test(the_crowd_lies_between_its_people),
        cmocka_unit_test(an_import_does_not_replace_a_designer_who_has_only_edited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
