#include <string.h>

#include "base/memory.h"
#include "features/profile/store/results.h"
#include "features/profile/store/state.h"
#include "features/social/store/operator.h"
#include "support/scratch.h"
#include "support/testing.h"

static Account add(Db *db, const char *name, const char *key) {
    Account account;
    Error error = {""};
    bool ok = players_add(db, name, key, &account, &error);
    assert_string_equal(error.message, "");
    assert_true(ok);
    return account;
}

static void players_outlive_the_program(void **state) {
    (void)state;
    ScratchPath folder = scratch_folder();
    Db *db = db_open(folder.text, DB_WRITE);
    assert_null(db_notice(db));
    Account first = add(db, " x'); DROP TABLE y ", NULL);
    Account second = add(db, "Second", NULL);
    Account remote = add(db, "Remote", "ssh-ed25519 AAAA");
    assert_true(db_close(db, NULL));

    db = db_open(folder.text, DB_WRITE);
    Account found;
    assert_true(players_find_usual(db, &found));
    assert_int_equal(found.id, first.id);
    assert_string_equal(found.name, "x'); DROP TABLE y");
    assert_true(players_choose(db, second.id, NULL));
    assert_true(players_find_usual(db, &found));
    assert_int_equal(found.id, second.id);
    assert_true(players_find_by_key(db, "ssh-ed25519 AAAA", &found));
    assert_int_equal(found.id, remote.id);
    assert_false(players_find_local(db, "Remote", &found));
    Account all[4];
    assert_int_equal(players_list_local(db, all, 4), 2);
    db_close(db, NULL);
}

static void names_are_checked_and_unique(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    Account one = add(db, "One", NULL);
    Account two = add(db, "Two", "key");
    Error error;
    assert_int_equal(add(db, "ONE", NULL).id, one.id);
    assert_false(players_add(db, "one", "other key", &two, &error));
    assert_contains(error.message, "is taken");
    assert_false(players_rename(db, &one, "two", &error));
    assert_string_equal(one.name, "One");
    assert_true(players_rename(db, &one, "ONE", &error));
    const char *bad[] = {"", "  ", "a\033[2J", "\xff", "guest", "123456789012345678901"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_false(players_add(db, bad[i], NULL, &two, &error));
    }
    db_close(db, NULL);
}

static void state_keeps_a_later_version(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    PlayerId id = add(db, "One", NULL).id;
    Buffer value = {0};
    assert_int_equal(state_load(db, id, "coach", &value), 0);
    state_save(db, id, "coach", 2, "new");
    state_save(db, id, "coach", 1, "old");
    assert_int_equal(state_load(db, id, "coach", &value), 2);
    assert_string_equal(buffer_text(&value), "new");
    state_save(db, PLAYER_GUEST, "coach", 1, "nothing");
    assert_true(players_remove(db, id, NULL));
    assert_int_equal(db_query_int(db, "SELECT count(*) FROM player_state", NULL, -1), 0);
    buffer_free(&value);
    assert_true(db_close(db, NULL));
}

static bool insert(Db *db, void *context) {
    return results_insert(db, context, "{}");
}

static int64_t play(Db *db, PlayerId player, int64_t score) {
    Result result = {.player = player, .level_key = "a", .ranked = true, .score = score};
    assert_true(db_transact(db, insert, &result, NULL));
    return result.id;
}

static void the_best_and_the_newest_replays_stay(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    PlayerId id = add(db, "One", NULL).id;
    int64_t poor = play(db, id, 10);
    int64_t good = play(db, id, 500);
    for (int i = 0; i < RESULTS_NEWEST_REPLAYS + 5; i++) {
        play(db, id, 20);
    }
    Buffer replay = {0};
    assert_false(results_load_replay(db, poor, &replay));
    assert_true(results_load_replay(db, good, &replay));
    assert_int_equal(db_query_int(db, "SELECT count(*) FROM replays", NULL, 0),
                     RESULTS_NEWEST_REPLAYS + 1);
    int64_t better = play(db, id, 600);
    assert_false(results_load_replay(db, good, &replay));
    Result best;
    assert_true(results_best(db, id, MODE_LEVEL, "a", &best));
    assert_int_equal(best.id, better);
    buffer_free(&replay);
    db_close(db, NULL);
}

static void a_level_key_ignores_name_and_look(void **state) {
    (void)state;
    Template level = template_default();
    char keys[3][LEVEL_KEY_BYTES];
    results_level_key(&level, keys[0]);
    level.name[0] = 'x';
    level.look.palette = PALETTE_ICE;
    results_level_key(&level, keys[1]);
    level.seed++;
    results_level_key(&level, keys[2]);
    assert_string_equal(keys[0], keys[1]);
    assert_string_not_equal(keys[0], keys[2]);
}

static void a_name_can_be_seen_and_is_no_senders(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"One\u200B", "U+200B"},     {"\u2800", "U+2800"},    {"\u3164", "U+3164"},
        {"O\u00ADne", "U+00AD"},     {"One\uFE0F", "U+FE0F"}, {"One\U000E0041", "U+E0041"},
        {"\u0301One", "U+0301"},     {"\u00A0", "1 to 20"},   {"\u3000\u2003", "1 to 20"},
        {"Guest\u00A0", "visitors"}, {"operator", "inbox"},   {"Record\u00A0lost", "inbox"},
    };
    char name[ACCOUNT_NAME_BYTES];
    Error error;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_false(players_check_name(CASES[i][0], name, &error));
        assert_contains(error.message, CASES[i][1]);
    }
    assert_true(players_check_name("\u3000走\u00A0हिंदी\u2009", name, NULL));
    assert_string_equal(name, "走 हिंदी");
}

static void case_does_not_matter_beyond_ascii(void **state) {
    (void)state;
    static const char *const PAIRS[][2] = {
        {"Émile", "émile"},   {"Zoë", "zoË"},     {"Łukasz Ž", " łukasz\u00A0ž\u3000"},
        {"Nguyễn", "NGUYỄN"}, {"Νίκος", "ΝΊΚΟΣ"}, {"Ёжик Ґ", "ёЖИК ґ"},
        {"Işık", "IŞIK"},
    };
    Db *db = db_open_in_memory();
    Account found;
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        const PlayerId id = add(db, PAIRS[i][0], NULL).id;
        assert_int_equal(add(db, PAIRS[i][1], NULL).id, id);
        assert_false(players_add(db, PAIRS[i][1], "key", &found, NULL));
        assert_true(operator_find_player(db, PAIRS[i][1], &found, NULL));
        assert_int_equal(found.id, id);
    }
    assert_false(players_name_is_taken(db, "Emile"));
    assert_false(players_name_is_taken(db, "Émil"));
    assert_false(players_name_is_taken(db, "Émile 2"));
    db_close(db, NULL);
}

static void a_name_that_only_looks_like_another_is_refused(void **state) {
    (void)state;
    static const char *const ALIKE[][2] = {
        {"Anna", "\u0410nna"},                /* Cyrillic A */
        {"Coco", "\u0421\u043e\u0441\u043e"}, /* all Cyrillic */
        {"TOM", "\u03a4\u039f\u039c"},        /* all Greek */
        {"Hans", "\u041dans"},                /* Cyrillic En */
        {"Joe", "J\u0585e"},                  /* Armenian Oh */
        {"Dave", "\u13a0ave"},                /* Cherokee A */
        {"Zo\u00eb", "Zoe\u0308"},            /* the accent apart */
        {"Max", "\uff2d\uff41\uff58"},        /* full width */
        {"Kim", "\U0001d40aim"},              /* mathematical bold */
        {"\u041f\u0451\u0442\u0440", "\u03a0\u00eb\u0442p"},
        {"\u30ab\u30a4", "\u529b\u30a4"}, /* Katakana and Han */
        {"Bill", "BiII"},
        {"Bob", "B0b"},
        {"Al Li", "Al  Li"},
        {"O'Neil", "O\u2019Neil"},
    };
    Db *db = db_open_in_memory();
    Account other = add(db, "Other", NULL);
    for (size_t i = 0; i < COUNT_OF(ALIKE); i++) {
        Account account;
        Error error;
        add(db, ALIKE[i][0], NULL);
        assert_false(players_add(db, ALIKE[i][1], "a key", &account, &error));
        assert_contains(error.message, "looks like");
        assert_false(players_rename(db, &other, ALIKE[i][1], NULL));
    }
    assert_false(players_rename(db, &other, "Gu\u0435st", NULL));
    static const char *const DISTINCT[] = {
        "Zoe", "Anne", "\u0410\u043d\u043d\u0430", "Mamie", "Marnie", "Bell", "Bili"};
    for (size_t i = 0; i < COUNT_OF(DISTINCT); i++) {
        add(db, DISTINCT[i], NULL);
    }
    db_close(db, NULL);
}

static bool add_unchecked(Db *db, void *name) {
    return db_run(db, "INSERT INTO players (name, created_s) VALUES (?, 0)",
                  DB_ARGS(db_text(name)));
}

static void players_from_before_keep_names_that_look_alike(void **state) {
    (void)state;
    /* The last two are Armenian, and differ in case. */
    static char names[][16] = {"Anna", "\u0410nna", "\u0531\u0576\u056b", "\u0561\u0576\u056b"};
    Db *db = db_open_in_memory();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_true(db_transact(db, add_unchecked, names[i], NULL));
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(add(db, names[i], NULL).id, i + 1);
    }
    Account second = add(db, names[1], NULL);
    assert_true(players_rename(db, &second, "\u0410NNA", NULL));
    db_close(db, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(players_outlive_the_program),
        cmocka_unit_test(names_are_checked_and_unique),
        cmocka_unit_test(state_keeps_a_later_version),
        cmocka_unit_test(the_best_and_the_newest_replays_stay),
        cmocka_unit_test(a_level_key_ignores_name_and_look),
        cmocka_unit_test(a_name_can_be_seen_and_is_no_senders),
        cmocka_unit_test(case_does_not_matter_beyond_ascii),
        cmocka_unit_test(a_name_that_only_looks_like_another_is_refused),
        cmocka_unit_test(players_from_before_keep_names_that_look_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
