/* The operator's tasks that need nobody to be connected, and setting a server up. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/host/setup.h"
#include "features/host/year.h"
#include "features/social/rivals.h"
#include "features/social/social.h"
#include "features/social/store/published.h"
#include "support/command.h"
#include "support/outcome.h"
#include "support/testing.h"

static Db *open_data(const ScratchPath *home) {
    return db_open(scratch_join(home, "data").text, DB_WRITE);
}

/* Gives "" on success. */
static Error publish(Db *db, PlayerId author, const char *title, uint32_t seed) {
    Template level = rivals_shipped_level();
    level.seed += seed;
    text_copy(level.name, sizeof level.name, title);
    Error error = {""};
    published_add(db, author, &level, &error);
    template_free(&level);
    return error;
}

static void any_title_can_be_removed_and_stays_away(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = open_data(&home);
    const PlayerId author = rivals_add(db, "Rude One");
    const PlayerId reader = rivals_add(db, "reader");
    static const char *const WORDS[] = {"overall", "@1", " Rush", "Daily Easy"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        assert_contains(publish(db, author, WORDS[i], 1).message, "names one of the leaderboards");
    }
    assert_string_equal(publish(db, author, "Canyon", 1).message, "");
    assert_false(reports_add(db, author, 1, "mine", NULL));
    assert_true(reports_add(db, reader, 1, "a copy\033[2J", NULL));
    outcome_expect(&home, ARGS("admin", "levels", "canyon", "--json"), 0,
                   "\"author\": \"Rude One\"");
    outcome_expect(&home, ARGS("admin", "reports"), 0, "a copy?[2J");
    outcome_expect(&home, ARGS("admin", "dismiss", "@1"), 0, "dismissed");
    outcome_expect(&home, ARGS("admin", "reports"), 0, "no reports");
    outcome_expect(&home, ARGS("admin", "remove-level", "Canyon"), 0, "Removed Canyon");
    outcome_expect(&home, ARGS("admin", "remove-name", "rude one"), 0, "Runner 1");

    static const char *const DISGUISES[] = {"canyon", "C.a n-y0n!", "Canyon 2", "rude_one",
                                            "RudeОne7"};
    Account account;
    for (size_t i = 0; i < COUNT_OF(DISGUISES); i++) {
        assert_contains(publish(db, author, DISGUISES[i], 2).message, "has removed the name");
        assert_false(players_add(db, DISGUISES[i], "key", &account, NULL));
    }
    assert_string_equal(publish(db, author, "Canyon Run", 2).message, "");
    outcome_expect(&home, ARGS("admin", "allow", "Rude One"), 0, "taken again");
    assert_true(players_add(db, "Rude One", "key", &account, NULL));

    outcome_expect(&home, ARGS("admin", "messages"), 0, "Your level Canyon was removed");
    outcome_expect(&home, ARGS("admin", "message", "Oops"), 0, "everybody");
    char number[TEXT_NUMBER_BYTES];
    text_format_fixed(number, db_query_int(db, "SELECT max(id) FROM messages", NULL, 0), 0);
    assert_int_equal(inbox_unread_count(db, reader), 1);
    outcome_expect(&home, ARGS("admin", "remove-message", number), 0, "withdrawn");
    assert_int_equal(inbox_unread_count(db, reader), 0);
    outcome_expect(&home,
                   ARGS("admin", "move", "reader", "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIEq"), 1,
                   "whole SHA256");
    db_close(db, NULL);
}

static void pruning_keeps_every_best_board_and_total(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = open_data(&home);
    year_fill(db, 20, 4000);
    const uint64_t before = year_digest(db);
    outcome_expect(&home, ARGS("admin", "prune"), 0, "older than 90 days");
    outcome_expect(&home, ARGS("admin", "prune", "--days", "0"), 0, "Pruned");
    assert_in_range(db_query_int(db, "SELECT count(*) FROM results", NULL, 0), 600, 1200);
    assert_true(year_digest(db) == before);
    outcome_expect(&home, ARGS("admin", "check"), 0, "is sound");
    db_close(db, NULL);
}

static void nightly_backups_keep_the_newest_and_restore_a_lost_file(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = open_data(&home);
    rivals_add(db, "ann");
    db_close(db, NULL);
    const ScratchPath oldest =
        scratch_write(&home, "data/backups/tempolane-20200101-041700.db", "");
    const ScratchPath older = scratch_write(&home, "data/backups/tempolane-20200102-041700.db", "");
    const ScratchPath other = scratch_write(&home, "data/backups/monday.db", "not a database");
    outcome_expect(&home, ARGS("admin", "backup", "data/backups", "--keep", "2"), 0, "Backed up");
    assert_true(!scratch_exists(oldest.text) && scratch_exists(older.text));
    outcome_expect(&home, ARGS("admin", "restore", older.text), 1, "nothing was restored");
    outcome_expect(&home, ARGS("admin", "restore", other.text), 1, "nothing was restored");
    outcome_expect(&home, ARGS("admin", "backup", "copy.db"), 0, "Backed up");
    assert_int_equal(remove(scratch_join(&home, "data/" DB_FILE_NAME).text), 0);
    outcome_expect(&home, ARGS("admin", "restore", "copy.db"), 0, "now in place");
    outcome_expect(&home, ARGS("admin", "players"), 0, "ann");
    const ScratchPath released = scratch_source("tests/release/files/data/" DB_FILE_NAME);
    outcome_expect(&home, ARGS("admin", "restore", released.text), 0, "before-restore-");
    outcome_expect(&home, ARGS("admin", "levels"), 0, "Keepsake");
}

static void the_servers_account_needs_no_data_option(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    Db *db = db_open(home.text, DB_WRITE);
    rivals_add(db, "ann");
    db_close(db, NULL);
    scratch_write(&home, "seats.lock", "");
    CommandResult result = command_run((Command){
        .args = ARGS("admin", "players"), .home = home.text, .env = ARGS("TEMPOLANE_DATA")});
    assert_contains(result.out, "ann");
    command_free(&result);
}

/* Stand-ins take the place of sshd and useradd, so that nothing outside the folder is touched. */
static CommandResult apply_setup(const ScratchPath *root, const char *release, const char *user) {
    char text[2048];
    (void)snprintf(text, sizeof text, "#!/bin/sh\necho 'OpenSSH_%s, OpenSSL' >&2\n", release);
    chmod(scratch_write(root, "bin/sshd", text).text, 0755);
    (void)snprintf(text, sizeof text,
                   "#!/bin/sh\nfor name; do :; done\n"
                   "echo \"$name:*:%d:%d::/var/lib/tempolane:/bin/sh\" >>\"$2/etc/passwd\"\n",
                   (int)geteuid(), (int)getegid());
    chmod(scratch_write(root, "bin/useradd", text).text, 0755);
    (void)snprintf(text, sizeof text, "PATH=%s/bin:/usr/bin:/bin", root->text);
    return command_run((Command){.args = ARGS("host", "--setup", "--apply", "--root", root->text,
                                              "--user", user, "--max-per-address", "8"),
                                 .env = ARGS(text)});
}

static void expect_setup(const ScratchPath *root, const char *release, const char *user,
                         const char *refusal) {
    CommandResult result = apply_setup(root, release, user);
    assert_contains(result.err, refusal);
    assert_int_equal(result.status, refusal[0] != '\0');
    command_free(&result);
}

static void expect_file(const ScratchPath *root, const char *name, const char *part) {
    char *text = scratch_read(scratch_join(root, name).text);
    assert_contains(text, part);
    free(text);
}

static void one_command_sets_a_server_up(void **state) {
    (void)state;
    static const char SETTINGS[] = "etc/ssh/sshd_config.d/tempolane.conf";
    const ScratchPath root = scratch_folder();
    scratch_write(&root, "etc/passwd", "ann:x:1000:1000::/home/ann:/bin/sh\n");
    expect_setup(&root, "8.3p1", "play", "8.4 or later");
    expect_setup(&root, "9.2p1", "ann", "the account ann exists");
    assert_false(scratch_exists(scratch_join(&root, SETTINGS).text));
    expect_setup(&root, "8.4p1", "play", "");
    scratch_write(&root, "var/lib/tempolane/.ssh/authorized_keys", "a friend");
    expect_setup(&root, "10.0p2", "play", "");
    expect_setup(&root, "10.0p2", "club", "play would be left with a shell");
    expect_file(&root, SETTINGS, "--max-per-address 8\n");
    expect_file(&root, "etc/cron.d/tempolane", "backup '/var/lib/tempolane/backups' --keep 14");
    expect_file(&root, "var/lib/tempolane/.ssh/authorized_keys", "a friend");

    assert_false(setup_check_openssh("unknown option -- V\nOpenSSH_8.2p1 Ubuntu", NULL));
    assert_true(setup_check_openssh("OpenSSH_10.0p2", NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_title_can_be_removed_and_stays_away),
        cmocka_unit_test(pruning_keeps_every_best_board_and_total),
        cmocka_unit_test(nightly_backups_keep_the_newest_and_restore_a_lost_file),
        cmocka_unit_test(the_servers_account_needs_no_data_option),
        cmocka_unit_test(one_command_sets_a_server_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
