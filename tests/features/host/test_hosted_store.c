#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/host/store/hosted_store.h"
#include "support/scratch.h"
#include "support/testing.h"

static ScratchPath folder;
static Paths paths;
static Slots slots;
static HostedStore hosted;
static const LevelStoreOps *ops;
static Error error;
static int64_t clock_ms;

static int64_t read_clock(void) {
    return clock_ms;
}

static PlayerId add_player(const char *name) {
    Account account;
    assert_true(players_add(hosted.db, name, name, &account, NULL));
    return account.id;
}

static int set_up(void **state) {
    (void)state;
    folder = scratch_folder();
    text_copy(paths.data, sizeof paths.data, folder.text);
    text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
    assert_true(slots_open(&slots, &paths, NULL));
    hosted = (HostedStore){.paths = &paths,
                           .db = db_open_in_memory(),
                           .holder = {.slots = &slots, .slot_group = "key"},
                           .most_levels = 2,
                           .evolve_s_per_hour = 10,
                           .now_ms = read_clock};
    hosted.holder.player = add_player("one");
    ops = hosted_store(&hosted).ops;
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    slots_close(&slots);
    db_close(hosted.db, NULL);
    return 0;
}

static bool save_as(const char *name, uint32_t seed) {
    Template level = template_default();
    level.seed = seed;
    LibraryEntry entry;
    return ops->place(&hosted, name, &entry, &error) &&
           ops->save(&hosted, &entry, NULL, &level, &error);
}

static int64_t seed_of(const char *name) {
    LibraryEntry entry;
    Template level = template_default();
    const bool loaded = ops->find(&hosted, name, &entry, &error) &&
                        ops->load(&hosted, &entry, &level, NULL, &error);
    const int64_t seed = loaded ? (int64_t)level.seed : -1;
    template_free(&level);
    return seed;
}

static void levels_are_kept_by_name_for_each_player_under_a_quota(void **state) {
    (void)state;
    static const char SQL[] = "x'); DROP TABLE own_levels; --";
    assert_true(save_as("My level", 5) && save_as(SQL, 6));
    assert_false(save_as("third", 7));
    assert_contains(error.message, "keeps 2 levels for each player");
    assert_true(save_as("my-LEVEL", 8));
    assert_int_equal(seed_of("My level"), 8);
    assert_int_equal(seed_of(SQL), 6);
    assert_true(seed_of("First Steps") >= 0);
    assert_true(ops->remove(&hosted, &(LibraryEntry){.path = "My level"}, NULL));
    assert_true(seed_of("My level") < 0 && save_as("my level", 9));

    hosted.holder.player = add_player("two");
    assert_true(seed_of("My level") < 0 && save_as("third", 7));
    hosted.holder.player = PLAYER_GUEST;
    assert_false(save_as("fourth", 9));
    assert_contains(error.message, "guest");
}

static void no_path_is_opened_written_or_shown(void **state) {
    (void)state;
    const ScratchPath secret = scratch_write(&folder, "secret.json", "{\"seed\": 77}");
    const char *const typed[] = {secret.text, "../secret", "../secret.json", "~/x", "a\\b",
                                 "\033[2J",   ""};
    for (size_t i = 0; i < COUNT_OF(typed); i++) {
        assert_true(seed_of(typed[i]) < 0);
        assert_false(save_as(typed[i], 1));
        for (LevelOrigin origin = LEVEL_FROM_SHIPPED; origin <= LEVEL_FROM_PATH; origin++) {
            LibraryEntry forged = {.origin = origin};
            text_copy(forged.path, sizeof forged.path, typed[i]);
            Template level;
            assert_false(ops->load(&hosted, &forged, &level, NULL, NULL));
            assert_false(ops->save(&hosted, &forged, NULL, &level, NULL));
        }
    }
    scratch_write(&folder, "levels/broken.json", "{");
    assert_true(seed_of("broken") < 0);
    assert_null(strchr(error.message, '/'));
    Library library;
    assert_true(ops->list(&hosted, &library, NULL) && library.count > 6);
    for (int32_t i = 0; i < library.count; i++) {
        assert_null(strchr(library.entries[i].path, '/'));
        assert_int_equal(library.entries[i].origin, LEVEL_FROM_SHIPPED);
    }
    library_free(&library);
}

static void a_level_too_large_is_refused(void **state) {
    (void)state;
    Buffer text = {0};
    buffer_repeat(&text, ' ', OWN_LEVEL_MOST_BYTES + 1);
    assert_false(
        own_levels_save(hosted.db, (OwnLevel){hosted.holder.player, "big", text.data, 2}, &error));
    assert_contains(error.message, "too large");
    buffer_free(&text);
}

/* Locks belong to processes, so the other connection has to be one. */
static pid_t occupy_slot(int *leash) {
    int ready[2] = {-1, -1};
    int held[2] = {-1, -1};
    assert_true(pipe(ready) == 0 && pipe(held) == 0);
    const pid_t other = fork();
    char byte = 0;
    if (other == 0) {
        close(held[1]);
        slots_take(&slots, "key", 1, NULL, NULL);
        close(ready[1]);
        _exit(read(held[0], &byte, 1) != 0);
    }
    close(ready[1]);
    assert_int_equal(read(ready[0], &byte, 1), 0);
    close(ready[0]);
    close(held[0]);
    *leash = held[1];
    return other;
}

static void a_draft_is_recovered_once_its_connection_is_gone(void **state) {
    (void)state;
    assert_true(ops->keep_draft(&hosted, "old", NULL) && ops->keep_draft(&hosted, "new", NULL));
    int leash = -1;
    const pid_t other = occupy_slot(&leash);
    hosted.holder.id = 0;
    hosted.holder.slot = 1;
    Buffer text = {0};
    assert_false(ops->claim_draft(&hosted, &text));
    close(leash);
    waitpid(other, NULL, 0);
    assert_true(ops->claim_draft(&hosted, &text));
    assert_string_equal(buffer_text(&text), "new");
    assert_true(ops->keep_draft(&hosted, NULL, NULL));
    assert_false(ops->claim_draft(&hosted, &text));
    buffer_free(&text);

    for (int32_t i = 0; i < 2 * DRAFTS_KEPT; i++) {
        assert_true(ops->keep_draft(&hosted, "left", NULL));
        ops->leave_draft(&hosted);
    }
    assert_int_equal(db_query_int(hosted.db, "SELECT count(*) FROM drafts", NULL, 0), DRAFTS_KEPT);
}

static void the_last_discarded_draft_is_kept(void **state) {
    (void)state;
    Buffer text = {0};
    assert_false(ops->read_discarded(&hosted, &text));
    assert_true(ops->keep_discarded(&hosted, "old") && ops->keep_discarded(&hosted, "new"));
    assert_true(ops->read_discarded(&hosted, &text));
    assert_string_equal(buffer_text(&text), "new");
    buffer_free(&text);
}

static void evolution_gets_its_share_of_each_hour(void **state) {
    (void)state;
    int32_t slices = 0;
    for (; ops->spend_cpu(&hosted, 100000, &error); clock_ms += 100) {
        assert_true(++slices < 1000);
    }
    assert_between(slices, 99, 101);
    assert_contains(error.message, "10 s of evolution an hour");
    assert_false(ops->spend_cpu(&hosted, 0, NULL));
    clock_ms += INT64_C(30) * 60 * 1000;
    assert_true(ops->spend_cpu(&hosted, 0, NULL) && ops->spend_cpu(&hosted, 4500000, NULL));
    assert_false(ops->spend_cpu(&hosted, 1000000, NULL));
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(levels_are_kept_by_name_for_each_player_under_a_quota),
        CASE(no_path_is_opened_written_or_shown),
        CASE(a_level_too_large_is_refused),
        CASE(a_draft_is_recovered_once_its_connection_is_gone),
        CASE(the_last_discarded_draft_is_kept),
        CASE(evolution_gets_its_share_of_each_hour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
