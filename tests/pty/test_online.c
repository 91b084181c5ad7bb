/* Local games on one data folder are listed, however they end. */
#include <signal.h>

#include "pty/easy_level.h"
#include "pty/pty.h"
#include "support/outcome.h"
#include "support/testing.h"

static void a_local_game_is_listed_until_it_is_killed(void **state) {
    (void)state;
    const ScratchPath home = scratch_folder();
    const ScratchPath level = easy_level_of_one_step(&home);
    Pty *player = pty_start((PtyOptions){
        .command = {.args = ARGS("play", level.text, "--profile", "ann"), .home = home.text},
        .emulation = EMULATE_KITTY});
    pty_expect(player, "Score 0");
    Pty *designer =
        pty_start((PtyOptions){.command = {.args = ARGS("edit", level.text), .home = home.text},
                               .emulation = EMULATE_KITTY});
    pty_expect(designer, "[Template]");
    pty_key(designer, "p");
    pty_expect(designer, "Score 0");
    outcome_expect(&home, ARGS("admin", "online"), 0, "playing Easy");
    outcome_expect(&home, ARGS("admin", "online", "--json"), 0, "\"editing\", \"level\": null");
    pty_signal(player, SIGKILL);
    pty_wait_exit(player);
    outcome_expect(&home, ARGS("admin", "online"), 0, "1 online");
    pty_free(player);
    pty_free(designer);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_local_game_is_listed_until_it_is_killed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
