#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "features/profile/store/progress.h"
#include "features/profile/store/state.h"
#include "features/profile/store/transfer.h"
#include "store/document_kind.h"
#include "store/played.h"
#include "support/scratch.h"
#include "support/testing.h"

static Profile *open_game(const ScratchPath *folder, const char *name) {
    return profile_claim(db_open(folder->text, DB_WRITE), name, NULL);
}

static void close_game(Profile *profile) {
    Db *db = profile->db;
    profile_free(profile);
    assert_true(db_close(db, NULL));
}

static const Template *next(Profile *profile) {
    Paths paths = {0};
    text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
    return next_settle(profile, &paths, key_timing_exact());
}

static void next_stays_until_it_is_won(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Profile *profile = open_game(&folder, NULL);
    Template first = template_copy(next(profile));
    assert_string_equal(first.name, "First Steps");
    assert_int_equal(profile->adaptive_level.target_milli, 500);
    assert_false(played_attempt(profile, &first, player_jitter(900), 1));
    close_game(profile);

    profile = open_game(&folder, NULL);
    assert_true(template_equal(next(profile), &first));
    assert_int_equal(profile->adaptive_level.deaths, 1);
    assert_true(played_attempt(profile, &first, player_perfect(), 1));
    close_game(profile);

    profile = open_game(&folder, NULL);
    Template second = template_copy(next(profile));
    assert_false(template_equal(&first, &second));
    assert_int_equal(profile->adaptive_level.number, 2);
    assert_true(second.name[0] != '\0');
    assert_true(played_attempt(profile, &first, player_perfect(), 2));
    close_game(profile);

    profile = open_game(&folder, NULL);
    assert_true(template_equal(next(profile), &second));
    close_game(profile);
    template_free(&first);
    template_free(&second);
}

static void a_rating_moves_the_target_once(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Profile *profile = open_game(&folder, NULL);
    next(profile);
    profile_end_adaptive_level(profile, (Rating){0});
    profile_end_adaptive_level(profile, (Rating){.difficulty = 5, .fun = 2});
    close_game(profile);
    profile = open_game(&folder, NULL);
    assert_int_equal(profile->adaptive_level.outcome, ADAPTIVE_LEVEL_GIVEN_UP);
    next(profile);
    assert_int_equal(profile->adaptive_level.target_milli, 200);
    close_game(profile);
}

static void two_copies_agree_on_the_next_level(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Profile *one = open_game(&folder, NULL);
    Profile *other = open_game(&folder, NULL);
    Template level = played_level("{\"name\": \"Sooner\"}");
    profile_add_adaptive_level(one, &level, 0.5, true);
    assert_string_equal(next(other)->name, "Sooner");
    template_free(&level);
    close_game(one);
    close_game(other);
}

static void a_guest_adapts_and_saves_nothing(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Profile *guest = profile_load(db_open(folder.text, DB_WRITE), players_guest());
    played_adaptive_levels(guest, player_jitter(60), 2);
    profile_set_taught(guest);
    profile_save_keyboard(guest, (SavedKeyboard){.repeat = key_timing_repeat(250, 30)});
    assert_int_equal(guest->adaptive_level.number, 2);
    assert_true(record_book_count(&guest->records) > 0);
    assert_int_equal(db_query_int(guest->db, "SELECT total_changes()", NULL, -1), 0);
    close_game(guest);
}

static void only_the_newest_records_are_kept(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Profile *profile = open_game(&folder, NULL);
    Template level = played_level("{\"chunks\": [{\"notes\": [\"left\", \"right\", \"left\"]}]}");
    for (uint64_t seed = 0; seed < 125; seed++) {
        played_attempt(profile, &level, player_jitter(20), seed);
    }
    const RecordSummary before = record_summary(&profile->records, ACTION_LEFT);
    profile_refresh(profile);
    const RecordSummary after = record_summary(&profile->records, ACTION_LEFT);
    assert_memory_equal(&before, &after, sizeof before);
    assert_int_equal(db_query_int(profile->db, "SELECT count(*) FROM records", NULL, 0),
                     RECORDS_KEPT + 125);
    template_free(&level);
    close_game(profile);
}

static char *exported(const Profile *profile) {
    Buffer text = {0};
    assert_true(profile_export(profile, &text, NULL));
    return buffer_take(&text);
}

static char *sample_export(void) {
    const ScratchPath folder = scratch_folder();
    Profile *profile = open_game(&folder, "Tester \"1\"");
    played_adaptive_levels(profile, player_jitter(80), 2);
    profile_save_keyboard(profile, (SavedKeyboard){.repeat = key_timing_repeat(660, 40)});
    state_save(profile->db, profile->account.id, "coach", 3, "{\"score\": 40}\n");
    char *text = exported(profile);
    close_game(profile);
    return text;
}

static void an_import_exports_the_same(void **state) {
    (void)state;
    char *text = sample_export();
    assert_contains(text, "replay_format");
    const ScratchPath folder = scratch_folder();
    const ScratchPath file = scratch_write(&folder, "tester.json", text);
    Profile *unused = open_game(&folder, NULL);
    ImportRequest request = {.path = file.text};
    ImportReport report;
    Error error;
    assert_true(profile_import(unused->db, &request, &report, &error));
    assert_int_equal(report.unproved_count, 0);
    close_game(unused);

    Profile *profile = open_game(&folder, NULL);
    char *again = exported(profile);
    assert_string_equal(again, text);
    assert_false(profile_import(profile->db, &request, &report, &error));
    assert_contains(error.message, "--replace");
    request.name = "Twin";
    assert_true(profile_import(profile->db, &request, &report, &error));
    assert_false(report.is_usual);
    request.replaces = true;
    assert_true(profile_import(profile->db, &request, &report, &error));
    assert_int_equal(db_query_int(profile->db, "SELECT count(*) FROM players", NULL, 0), 3);

    Player me;
    Player tester;
    KeyTiming timing;
    assert_true(profile_read_player(profile, "me", false, &me, &timing, NULL));
    assert_false(profile_read_player(profile, file.text, false, &tester, &timing, NULL));
    assert_true(profile_read_player(profile, file.text, true, &tester, &timing, NULL));
    assert_memory_equal(me.figures, tester.figures, sizeof me.figures);
    assert_int_equal(timing.delay_ms, 660);
    close_game(profile);
    free(text);
    free(again);
}

static void a_bad_import_names_its_fault_and_adds_nothing(void **state) {
    (void)state;
    static const char *const CASES[][3] = {
        {"\"profile_format\": 1", "\"profile_format\": 2", "profile_format"},
        {"\"profile_format\"", "\"format\"", "not an exported profile"},
        {"\"name\": \"Tester", "\"name\": \"\\u001b", "plain text"},
        {"\"name\": \"Tester", "\"name\": \"\xe9", "not UTF-8"},
        {"\"delay_ms\": 660", "\"delay_ms\": 6", "keyboard.delay_ms"},
        {"\"bpm_milli\": ", "\"bpm_milli\": -", "play cannot give"},
        {"\"outcome\": \"", "\"outcome\": \"x", "adaptive_levels[0].outcome"},
        {"\"version\": 3", "\"version\": 0", "state[0].version"},
        {"\"played_s\": ", "\"played_s\": 99999", "results[0].played_s"},
    };
    char *text = sample_export();
    const ScratchPath folder = scratch_folder();
    Db *db = db_open_in_memory();
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const char *at = strstr(text, CASES[i][0]);
        assert_non_null(at);
        Buffer bad = {0};
        buffer_printf(&bad, "%.*s%s%s", (int)(at - text), text, CASES[i][1],
                      at + strlen(CASES[i][0]));
        const ScratchPath file = scratch_write(&folder, "bad.json", buffer_text(&bad));
        Error error;
        assert_false(
            profile_import(db, &(ImportRequest){.path = file.text}, &(ImportReport){0}, &error));
        assert_contains(error.message, "bad.json:");
        assert_contains(error.message, CASES[i][2]);
        buffer_free(&bad);
    }
    assert_int_equal(db_query_int(db, "SELECT count(*) FROM players", NULL, -1), 0);
    db_close(db, NULL);
    free(text);
}

static void a_verdict_names_the_commonest_fault(void **state) {
    (void)state;
    RecordSummary summary = {.count = 20, .passed = 19, .late = 1};
    assert_string_equal(progress_verdict(&summary), "on time");
    summary.mean_error_ms = -80;
    assert_string_equal(progress_verdict(&summary), "a little early");
    summary = (RecordSummary){.count = 20, .passed = 12, .late = 3, .too_short = 5};
    assert_string_equal(progress_verdict(&summary), "hold too short");
}

/* More values, and more bytes, than any other file may have, with a clock that was before 1970. */
static bool add_long_history(Db *db, void *player) {
    const DbValue id = db_int(*(const PlayerId *)player);
    return db_run(db,
                  "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 42000)"
                  " INSERT INTO results SELECT NULL, ?, i - 1000, 'level', 'a', 'A', 'exact', 0, "
                  "0, i, 1, 0, 900 FROM n",
                  DB_ARGS(id)) &&
           db_run(db,
                  "INSERT INTO replays SELECT id, ?, 0, hex(zeroblob(3000000)) FROM results WHERE "
                  "id > 41998",
                  DB_ARGS(id));
}

static void whatever_was_exported_imports(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    Db *db = db_open_in_memory();
    Profile *profile = profile_claim(db, "Veteran", NULL);
    assert_true(db_transact(db, add_long_history, &profile->account.id, NULL));
    char *text = exported(profile);
    assert_true(strlen(text) > JSON_MAX_BYTES);
    const ScratchPath file = scratch_write(&folder, "veteran.json", text);
    close_game(profile);

    db = db_open_in_memory();
    Error error = {""};
    profile_import(db, &(ImportRequest){.path = file.text}, &(ImportReport){0}, &error);
    assert_string_equal(error.message, "");
    profile = profile_find(db, "Veteran", NULL);
    char *again = exported(profile);
    assert_true(strcmp(again, text) == 0);
    assert_false(document_may_replace(&(Paths){0}, file.text, DOCUMENT_REPLAY, NULL));
    close_game(profile);
    free(text);
    free(again);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(next_stays_until_it_is_won),
        cmocka_unit_test(a_rating_moves_the_target_once),
        cmocka_unit_test(two_copies_agree_on_the_next_level),
        cmocka_unit_test(a_guest_adapts_and_saves_nothing),
        cmocka_unit_test(only_the_newest_records_are_kept),
        cmocka_unit_test(an_import_exports_the_same),
        cmocka_unit_test(a_bad_import_names_its_fault_and_adds_nothing),
        cmocka_unit_test(a_verdict_names_the_commonest_fault),
        cmocka_unit_test(whatever_was_exported_imports),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
