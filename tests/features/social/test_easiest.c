#include <stdio.h>
#include <stdlib.h>

#include "features/social/rivals.h"
#include "features/social/screen/easiest.h"
#include "sim/evaluator.h"
#include "store/played.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { LEVEL_COUNT = PUBLISHED_PAGE + 4, LEVELS_EACH = 18 };

/* Short fast levels and long slow ones, so that the hardest chunk does not decide the tries. */
static void publish_levels(Db *db) {
    PlayerId author = 0;
    for (int i = 0; i < LEVEL_COUNT; i++) {
        char text[160];
        if (i % LEVELS_EACH == 0) {
            snprintf(text, sizeof text, "author %d", i);
            author = rivals_add(db, text);
        }
        snprintf(text, sizeof text,
                 "{\"name\": \"Level %d\", \"bpm\": %d, \"bpm_increase\": 0, \"seed\": %d,"
                 " \"goal\": {\"kind\": \"distance\", \"amount\": %d}}",
                 i, 80 + i * 7 % 90, i, 12 + i * 13 % 50);
        Template level = played_level(text);
        assert_true(published_add(db, author, &level, NULL));
        template_free(&level);
    }
}

static void tries_never_fall_down_a_page_or_from_one_to_the_next(void **state) {
    (void)state;
    Db *db = db_open(scratch_folder().text, DB_WRITE);
    publish_levels(db);
    const KeyTiming timing = key_timing_repeat(500, 30);
    const Player average = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&average, timing);
    TriesMemo memo = {0};
    double last_tries = 1;
    int32_t listed = 0;
    for (PublishedQuery query = {.order = PUBLISHED_BY_EASE}; query.page < 3; query.page++) {
        Published page[PUBLISHED_PAGE];
        const int32_t count = easiest_page(db, timing, &memo, &query, page);
        for (int32_t i = 0; i < count; i++, listed++) {
            Template level;
            assert_true(published_load(db, page[i].board.id, &level, NULL));
            const double tries = evaluator_level(evaluator, &level).tries;
            assert_true(tries >= last_tries);
            last_tries = tries;
            template_free(&level);
        }
    }
    assert_int_equal(listed, LEVEL_COUNT);
    assert_true(last_tries > 1.5);
    free(memo.known);
    evaluator_free(evaluator);
    assert_true(db_close(db, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tries_never_fall_down_a_page_or_from_one_to_the_next),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
