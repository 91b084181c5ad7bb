/* What the client sends, and the settings that sshd is given, without a server. */
#include <stdlib.h>
#include <string.h>

#include "app/mode_numbers.h"
#include "base/memory.h"
#include "base/sha256.h"
#include "features/host/environment.h"
#include "features/host/fingerprint.h"
#include "features/host/mosh.h"
#include "features/host/request.h"
#include "support/command.h"
#include "support/testing.h"

static void sha256_gives_the_published_digests(void **state) {
    (void)state;
    assert_true(sha256_short("") == UINT64_C(0xe3b0c44298fc1c14));
    assert_true(sha256_short("abc") == UINT64_C(0xba7816bf8f01cfea));
    assert_true(sha256_short("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq") ==
                UINT64_C(0x248d6a61d20638b8));
}

static void a_key_is_named_as_ssh_keygen_names_it(void **state) {
    (void)state;
    char name[FINGERPRINT_BYTES];
    assert_true(
        fingerprint_find("password\npublickey ssh-ed25519 "
                         "AAAAC3NzaC1lZDI1NTE5AAAAIEqQxkMsi/vwaulXDeoP9H8aJw4z8z7NHInZK2k+fr8z\n",
                         name));
    assert_string_equal(name, "SHA256:9etzUjSylITxc0q7FWu2eVmyAVf2chuDbdNNaE+6njw");
    static const char *const KEYLESS[] = {"",
                                          "none\n",
                                          "password\n",
                                          "publickey",
                                          "publickey ssh-rsa\nAAAA",
                                          "publickey ssh-rsa \n",
                                          "hostbased publickey ssh-rsa AAAA"};
    for (size_t i = 0; i < COUNT_OF(KEYLESS); i++) {
        assert_false(fingerprint_find(KEYLESS[i], name));
        assert_string_equal(name, "");
    }
}

static void only_whole_known_words_are_taken(void **state) {
    (void)state;
    Request request;
    assert_true(request_parse(NULL, &request, NULL) && request.start == WORD_MENU);
    assert_true(request_parse(" thrift  rush guest no-color ", &request, NULL));
    assert_true(request.mode == MODE_RUSH && request.thrift && request.as_guest &&
                request.no_colour);
    assert_true(request_parse("lag=150 rush", &request, NULL));
    assert_true(request.has_lag && request.lag_ms == 150 && request.mode == MODE_RUSH);
    static const char *const REFUSED[] = {"sh",
                                          "dem",
                                          "demos",
                                          "demo;id",
                                          "demo --data /tmp",
                                          "edit a.json",
                                          "demo\nplay",
                                          "demo play",
                                          "internal-sftp",
                                          "scp -t .",
                                          "lag=",
                                          "lag=-1",
                                          "lag=5;id",
                                          "lag=2001",
                                          "lag=00000000000000000000000000000000000000001",
                                          "\033[2J"};
    for (size_t i = 0; i < COUNT_OF(REFUSED); i++) {
        Error error;
        assert_false(request_parse(REFUSED[i], &request, &error));
        assert_null(strpbrk(error.message, "\033\n"));
    }
}

static void only_colours_and_words_are_taken_from_a_mosh_client(void **state) {
    (void)state;
    MoshRequest mosh;
    assert_true(mosh_parse("mosh-server 'new' '-c' '256' '-s' '-l' 'LANG=C.UTF-8'", &mosh));
    assert_true(!mosh.has_few_colours && mosh.words[0] == '\0');
    assert_true(mosh_parse("/opt/mosh-server 'new' '-c' '8' '-p' '22' '--' 'rush' 'guest'", &mosh));
    assert_true(mosh.has_few_colours);
    assert_string_equal(mosh.words, "rush guest");
    assert_false(mosh_parse(NULL, &mosh) || mosh_parse("rush", &mosh) ||
                 mosh_parse("sh -c /usr/bin/mosh-server new", &mosh));
    assert_true(mosh_parse("mosh-server new -- mosh-server new", &mosh));
    assert_false(request_parse(mosh.words, &(Request){0}, NULL));
}

static int print_environment(void) {
    environment_distrust();
    static const char *const NAMES[] = {"TERM", "LC_ALL",  "TERMINFO", "TERMINFO_DIRS",
                                        "HOME", "LOCPATH", "LANG"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const char *value = getenv(NAMES[i]);
        print_message("%s ", value != NULL ? value : "-");
    }
    return 0;
}

static void nothing_in_the_environment_leads_to_a_file(void **state) {
    (void)state;
    static const char *const CASES[][3] = {
        {"TERM=vt100", "LANG=de_DE.utf8", "vt100 C.UTF-8 - - - - - "},
        {"TERM=../../tmp/x", "LANG=/tmp/x", "xterm-256color C.UTF-8 - - - - - "},
        {"TERM=too-new-to-be-known", "LANG", "xterm-256color C.UTF-8 - - - - - "},
        {"TERM", "LANG=en_GB.UTF-8", "xterm-256color C.UTF-8 - - - - - "},
        {"TERM", "LANG=en_IN", "xterm-256color C.UTF-8 - - - - - "},
        {"TERM", "LANG=ca_ES.UTF-8@valencia", "xterm-256color C.UTF-8 - - - - - "},
        {"TERM", "LANG=de_DE@euro", "xterm-256color C.ISO-8859-15 - - - - - "},
        {"TERM", "LANG=POSIX", "xterm-256color C - - - - - "},
        {"TERM=vt220", "LANG", "vt220 C - - - - - "},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        CommandResult result =
            command_run((Command){.function = print_environment,
                                  .env = ARGS(CASES[i][0], CASES[i][1], "TERMINFO=/tmp",
                                              "TERMINFO_DIRS=/tmp", "LOCPATH=/tmp")});
        assert_string_equal(result.out, CASES[i][2]);
        command_free(&result);
    }
}

static void the_config_carries_the_limits_and_absolute_paths(void **state) {
    (void)state;
    CommandResult result =
        command_run((Command){.args = ARGS("host", "--print-config", "--max-players", "7")});
    assert_contains(result.out, "Match User play\n    ForceCommand ");
    assert_contains(result.out, " host --data /var/lib/tempolane --max-players 7 --max-per-key 2 ");
    assert_contains(result.out, "restrict,pty");
    assert_null(strstr(result.out, "PermitEmptyPasswords"));
    command_free(&result);
    result = command_run((Command){.args = ARGS("host", "--print-config", "--invited", "--user",
                                                "club", "--data", "my $games")});
    assert_contains(result.out, "Match User club\n");
    assert_contains(result.out, " --data '/");
    assert_contains(result.out, "/my $games' ");
    assert_null(strstr(result.out, "restrict,pty"));
    command_free(&result);
}

static void what_sshd_would_misread_or_never_see_is_refused(void **state) {
    (void)state;
    static const char *const CASES[][3] = {
        {"--user", "play,root", "no account name"},
        {"--user", "*", "no account name"},
        {"--user", "root", "not log in as root"},
        {"--guest-user", "play", "account of their own"},
        {"--data", "/a\nMatch all", "control character"},
        {"--data", "/it's", "a quote"},
        {"--max-players", "0", "from 1 to"},
        {"--fps", "30", "use --max-fps"},
        {"--thrift", NULL, "the word thrift"},
        {"--seed", "1", "takes no --seed"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        CommandResult result = command_run(
            (Command){.args = ARGS("host", "--print-config", CASES[i][0], CASES[i][1])});
        assert_int_equal(result.status, 2);
        assert_string_equal(result.out, "");
        assert_contains(result.err, CASES[i][2]);
        command_free(&result);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sha256_gives_the_published_digests),
        cmocka_unit_test(a_key_is_named_as_ssh_keygen_names_it),
        cmocka_unit_test(only_whole_known_words_are_taken),
        cmocka_unit_test(only_colours_and_words_are_taken_from_a_mosh_client),
        cmocka_unit_test(nothing_in_the_environment_leads_to_a_file),
        cmocka_unit_test(the_config_carries_the_limits_and_absolute_paths),
        cmocka_unit_test(what_sshd_would_misread_or_never_see_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
