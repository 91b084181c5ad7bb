/* Keys, codes, certificates and bans, without a server. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "features/host/admission.h"
#include "features/host/store/bans.h"
#include "features/host/store/keys.h"
#include "support/command.h"
#include "support/scratch.h"
#include "support/testing.h"

static PlayerId add(Db *db, const char *name, const char *key) {
    Account account;
    assert_true(players_add(db, name, key, &account, NULL));
    return account.id;
}

static PlayerId owner_of(Db *db, const char *key) {
    Account account = players_guest();
    players_find_by_key(db, key, &account);
    return account.id;
}

/* Gives "" on success. */
static Error enter(Db *db, const char *code, const char *key, int64_t later_s) {
    CodeEntry entry = {.typed = code, .key = key, .network = "a", .now_s = db_now_s() + later_s};
    Error error = {""};
    keys_enter_code(db, &entry, &error);
    return error;
}

static void a_code_works_once_and_a_link_code_runs_out(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    const PlayerId ann = add(db, "ann", "first");
    add(db, "bob", "bobs");
    char link[CODE_TEXT_BYTES];
    char recovery[CODE_TEXT_BYTES];
    assert_true(keys_make_code(db, ann, CODE_LINK, link, NULL));
    assert_true(keys_make_code(db, ann, CODE_RECOVERY, recovery, NULL));
    assert_contains(enter(db, link, "second", CODE_LINK_S + 5).message, "run out");
    assert_contains(enter(db, link, "bobs", 0).message, "belongs to bob");
    for (char *at = link; *at != '\0'; at++) {
        *at = (char)(*at == '-' ? ' ' : *at == '0' ? 'o' : *at | 0x20);
    }
    assert_string_equal(enter(db, link, "second", 0).message, "");
    assert_contains(enter(db, link, "third", 0).message, "has been used");
    assert_true(owner_of(db, "first") == ann && owner_of(db, "second") == ann);

    assert_true(bans_add(db, (Ban){.player = ann, .reason = ""}, NULL));
    assert_false(bans_admit(db, "second", NULL));
    assert_contains(enter(db, recovery, "third", 0).message, "banned");
    assert_true(bans_lift(db, "first", NULL) && bans_admit(db, "second", NULL));
    assert_string_equal(enter(db, recovery, "third", 100000000).message, "");
    assert_true(owner_of(db, "third") == ann && keys_count(db, ann) == 1);
    assert_contains(enter(db, recovery, "fourth", 0).message, "has been used");

    assert_true(bans_add(db, (Ban){.player = ann, .reason = ""}, NULL));
    assert_true(players_remove(db, ann, NULL));
    assert_false(bans_admit(db, "third", NULL));
    assert_true(bans_lift(db, "ANN", NULL));
    db_close(db, NULL);
}

static void guessing_is_limited_for_a_key_and_for_a_network(void **state) {
    (void)state;
    Db *db = db_open_in_memory();
    char code[CODE_TEXT_BYTES];
    assert_true(keys_make_code(db, add(db, "ann", "first"), CODE_RECOVERY, code, NULL));
    for (int32_t i = 0; i < WRONG_CODES_PER_NETWORK; i++) {
        if (i == WRONG_CODES_PER_KEY) {
            assert_contains(enter(db, code, "one", 0).message, "Too many");
        }
        assert_contains(enter(db, "x", i < WRONG_CODES_PER_KEY ? "one" : "two", 0).message,
                        "wrong,");
    }
    assert_contains(enter(db, code, "fresh", 0).message, "Too many");
    assert_string_equal(enter(db, code, "one", WRONG_CODES_S + 5).message, "");
    db_close(db, NULL);
}

static CommandResult shell(const ScratchPath *home, const char *script) {
    CommandResult result =
        command_run((Command){.program = "sh", .args = ARGS("-ec", script), .home = home->text});
    assert_int_equal(result.status, 0);
    return result;
}

static void a_certificate_is_known_by_its_key_and_keeps_its_old_player(void **state) {
    (void)state;
    static const char *const TYPES[] = {"ed25519", "ecdsa -b 384", "rsa -b 1024"};
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        const ScratchPath home = scratch_folder();
        char script[512];
        (void)snprintf(script, sizeof script,
                       "ssh-keygen -q -N '' -t ed25519 -f ca; ssh-keygen -q -N '' -t %s -f key\n"
                       "for n in 1 2; do ssh-keygen -q -s ca -I $n key.pub\n"
                       "echo \"publickey $(cat key-cert.pub)\" >auth$n; done\n"
                       "ssh-keygen -l -f key.pub; cat auth1",
                       TYPES[i]);
        CommandResult made = shell(&home, script);
        char whole[FINGERPRINT_BYTES];
        assert_true(fingerprint_find_whole(made.out, whole));
        Paths paths;
        assert_true(paths_find(&paths, home.text, NULL, NULL));
        Db *db = db_open(home.text, DB_WRITE);
        const PlayerId old = add(db, "old", whole);
        for (int32_t n = 0; n < 2; n++) {
            Visitor visitor = {.paths = &paths, .limits = &(HostLimits){{1, 1}}};
            const ScratchPath auth = scratch_join(&home, n == 0 ? "auth1" : "auth2");
            assert_true(admission_admit(&visitor, auth.text, NULL, NULL));
            assert_contains(made.out, visitor.key);
            assert_int_equal(owner_of(db, visitor.player_key), old);
            slots_close(&visitor.slots);
        }
        db_close(db, NULL);
        command_free(&made);
    }
}

static void an_ipv6_network_counts_as_one_address(void **state) {
    (void)state;
    static const char *const CASES[][2] = {{"192.0.2.7 5000 192.0.2.1 22", "192.0.2.7"},
                                           {"2001:db8:0:1:a:b:c:d 5000 ::1 22", "2001:db8:0:1::"},
                                           {"::ffff:192.0.2.7 1 ::1 22", "::ffff:192.0.2.7"},
                                           {NULL, ""}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        char network[NETWORK_BYTES];
        admission_network(CASES[i][0], network);
        assert_string_equal(network, CASES[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_code_works_once_and_a_link_code_runs_out),
        cmocka_unit_test(guessing_is_limited_for_a_key_and_for_a_network),
        cmocka_unit_test(a_certificate_is_known_by_its_key_and_keeps_its_old_player),
        cmocka_unit_test(an_ipv6_network_counts_as_one_address),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
