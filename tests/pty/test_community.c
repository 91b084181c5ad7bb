/* More levels are published than a page holds, and every one can be found. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "features/profile/profile.h"
#include "features/social/rivals.h"
#include "features/social/store/published.h"
#include "pty/press.h"
#include "store/played.h"
#include "support/outcome.h"
#include "support/testing.h"

enum { AUTHORS = 3, LEVELS = AUTHORS * PUBLISHED_MOST_EACH };

static ScratchPath home;
static Db *db;
static PlayerId authors[AUTHORS];
static Published listed[PUBLISHED_PAGE];

static Template level_number(int32_t number) {
    Template level = played_level("{\"goal\": {\"kind\": \"distance\", \"amount\": 20}}");
    level.seed = (uint32_t)number;
    (void)snprintf(level.name, sizeof level.name, number == 0 ? "Élan 100%%" : "Track %03d",
                   (int)number);
    return level;
}

static int set_up(void **state) {
    (void)state;
    home = scratch_folder();
    db = db_open(scratch_join(&home, "data").text, DB_WRITE);
    for (int32_t i = 0; i < LEVELS; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "author %c", 'a' + i / PUBLISHED_MOST_EACH);
        PlayerId *author = &authors[i / PUBLISHED_MOST_EACH];
        *author = *author != 0 ? *author : rivals_add(db, name);
        Template level = level_number(i);
        assert_true(published_add(db, *author, &level, NULL));
        template_free(&level);
    }
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    return db_close(db, NULL) ? 0 : 1;
}

static void the_pages_of_every_order_hold_each_level_once(void **state) {
    (void)state;
    for (PublishedOrder order = 0; order < PUBLISHED_ORDER_COUNT; order++) {
        int32_t seen[LEVELS + 1] = {0};
        PublishedQuery query = {.order = order};
        assert_int_equal(published_count(db, &query), LEVELS);
        for (; query.page <= LEVELS / PUBLISHED_PAGE; query.page++) {
            for (int32_t i = published_list(db, &query, listed, PUBLISHED_PAGE); i-- > 0;) {
                assert_between(listed[i].board.id, 1, LEVELS);
                seen[listed[i].board.id]++;
            }
        }
        for (int32_t id = 1; id <= LEVELS; id++) {
            assert_int_equal(seen[id], 1);
        }
    }
}

static int32_t found(const char *search, PlayerId author) {
    PublishedQuery query = {.author = author};
    text_copy(query.search, sizeof query.search, search);
    return published_count(db, &query);
}

static void a_search_takes_words_as_text_in_any_case(void **state) {
    (void)state;
    assert_int_equal(found("éLAN", 0), 1);
    assert_int_equal(found("%", 0), 1);
    assert_int_equal(found("_", 0) + found("' OR 1 --", 0), 0);
    assert_int_equal(found(" 05  TRACK ", 0), 11);
    assert_int_equal(found("@7", 0), 1);
    assert_int_equal(found("author", 0), LEVELS);
    assert_int_equal(found("", authors[0]), PUBLISHED_MOST_EACH);
    assert_int_equal(found("élan", authors[1]), 0);
}

static void scores_says_that_there_is_more_and_finds_it(void **state) {
    (void)state;
    outcome_expect(&home, ARGS("scores"), 0, "Page 1 of 2, of 60 published levels");
    outcome_expect(&home, ARGS("scores", "--page", "2"), 0, "Élan 100% (@1,");
    outcome_expect(&home, ARGS("scores", "--search", "élan", "--json"), 0, "\"levels\": 1,");
    outcome_expect(&home, ARGS("scores", "--search", "nothing"), 0, "No published level");
    outcome_expect(&home, ARGS("scores", "--mine", "--profile", "author b"), 0, "Track 020");
    outcome_expect(&home, ARGS("scores", "--page", "0"), 2, "--page");
    outcome_expect(&home, ARGS("scores", "--deaths"), 2, "needs a board");
    outcome_expect(&home, ARGS("scores", "rush", "--deaths"), 1, "of a level");

    Template level = level_number(5);
    rivals_submit(db, rivals_perfect(authors[1], &level));
    rivals_submit(db, rivals_sloppy(authors[2], &level));
    template_free(&level);
    outcome_expect(&home, ARGS("scores", "@6", "--top", "1", "--page", "2"), 0, "2  author c");
    outcome_expect(&home, ARGS("scores", "@6", "--top", "1", "--search", "C"), 0, "2  author c");
    outcome_expect(&home, ARGS("scores", "@6", "--mine", "--profile", "author a"), 0, "No such");
}

static bool count_deaths(Db *in, void *context) {
    char key[LEVEL_KEY_BYTES];
    Observed observed = {0};
    results_level_key(context, key);
    observed_add(&observed, (NoteCount){0, 0, 40, 30});
    const bool ok = note_counts_add(in, authors[1], key, &observed);
    observed_free(&observed);
    return ok;
}

static void an_author_sees_the_deaths_on_their_oldest_level_and_withdraws_it(void **state) {
    (void)state;
    Template level = level_number(0);
    assert_true(db_transact(db, count_deaths, &level, NULL));
    template_free(&level);
    outcome_expect(&home, ARGS("scores", "@1", "--deaths", "--json"), 0, "\"deaths\": 30");
    Pty *pty = pty_start((PtyOptions){.command = {.args = ARGS("--profile", "author a", "--input",
                                                               "repeat:500,30", "--fps", "10"),
                                                  .home = home.text}});
    press_at(pty, "Esc skip", "Escape");
    press_at(pty, "Watch a demo", "c");
    press_at(pty, "1-50 of 60", "d");
    press_at(pty, "Only its author", "Left");
    press_at(pty, "51-60 of 60", "/");
    pty_expect(pty, "Words from");
    pty_type(pty, "track 01");
    pty_key(pty, "Enter");
    press_at(pty, "Track 019", "Escape");
    press_at(pty, "1-50 of 60", "m");
    press_at(pty, "Community: mine", "End");
    pty_key(pty, "d");
    pty_expect(pty, "30 of 40");
    press_at(pty, "harder", "Escape");
    press_at(pty, "Community: mine", "x");
    press_at(pty, "Withdraw it", "w");
    pty_expect_gone(pty, "Élan");
    press_to_leave(pty, "Ctrl-C");
    assert_int_equal(found("élan", 0), 0);
}

static void nothing_private_is_published(void **state) {
    (void)state;
    Template level =
        played_level("{\"format\": 2, \"name\": \"Song\", \"x-a\": \"secret\","
                     " \"music\": {\"file\": \"secret/gate.ogg\", \"x-b\": \"secret\"}, "
                     "\"chunks\": [{\"beats\": 8,"
                     " \"x-c\": \"secret\", \"look\": {\"palette\": \"neon\", \"x-d\": \"secret\"},"
                     " \"notes\": [{\"at\": 0, \"action\": \"left\", \"x-e\": \"secret\"}],"
                     " \"coins\": [{\"at\": 3, \"lane\": \"middle\", \"x-f\": \"secret\"}]}]}");
    assert_true(published_add(db, rivals_add(db, "singer"), &level, NULL));
    assert_int_equal(
        db_query_int(db, "SELECT count(*) FROM published WHERE instr(level, 'secret')", NULL, 0),
        0);
    assert_int_equal(published_list(db, &(PublishedQuery){.search = "song"}, listed, 1), 1);
    Template loaded;
    assert_true(published_load(db, listed[0].board.id, &loaded, NULL));
    assert_int_equal(loaded.chunks[0].coin_count, 1);
    assert_int_equal(boards_of(db, MODE_LEVEL, &loaded).id, listed[0].board.id);
    template_free(&loaded);
    template_free(&level);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pages_of_every_order_hold_each_level_once),
        cmocka_unit_test(a_search_takes_words_as_text_in_any_case),
        cmocka_unit_test(scores_says_that_there_is_more_and_finds_it),
        cmocka_unit_test(an_author_sees_the_deaths_on_their_oldest_level_and_withdraws_it),
        cmocka_unit_test(nothing_private_is_published),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
