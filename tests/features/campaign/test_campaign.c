/* The shipped campaign: its lengths, its ramp for the simulated players, and its locks. */

#include "base/memory.h"
#include "features/campaign/worlds.h"
#include "game/course.h"
#include "sim/agent.h"
#include "sim/evaluator.h"
#include "store/pack_file.h"
#include "support/scratch.h"
#include "support/testing.h"

static Pack load_campaign(void) {
    Pack pack;
    TemplateWarnings warnings = {0};
    assert_true(pack_file_load(scratch_source("levels/" CAMPAIGN_NAME ".json").text, &pack,
                               &warnings, NULL));
    assert_int_equal(warnings.count, 0);
    assert_int_equal(pack.level_count, CAMPAIGN_LEVELS);
    return pack;
}

static Player player_named(const char *name) {
    Player player;
    assert_true(player_parse(name, &player, NULL));
    return player;
}

static KeyTiming keyboard_named(const char *name) {
    KeyTiming timing = {0};
    assert_true(key_timing_parse(name, &timing, NULL));
    return timing;
}

static void summarise(const char *player_name, const char *keyboard,
                      Summary summaries[CAMPAIGN_LEVELS]) {
    Pack pack = load_campaign();
    const Player player = player_named(player_name);
    Evaluator *evaluator = evaluator_new(&player, keyboard_named(keyboard));
    for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
        summaries[level] = evaluator_level(evaluator, &pack.levels[level]);
    }
    evaluator_free(evaluator);
    pack_free(&pack);
}

static void the_levels_ramp_up(void **state) {
    (void)state;
    static const char *const KEYBOARDS[] = {"repeat:500,30", "exact"};
    for (size_t keyboard = 0; keyboard < COUNT_OF(KEYBOARDS); keyboard++) {
        Summary novice[CAMPAIGN_LEVELS];
        Summary average[CAMPAIGN_LEVELS];
        summarise("novice", KEYBOARDS[keyboard], novice);
        summarise("average", KEYBOARDS[keyboard], average);
        double worlds[WORLD_COUNT] = {0};
        for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
            assert_between(average[level].seconds, 45, 120);
            assert_true(level >= WORLD_LEVELS || novice[level].tries < (level == 0 ? 2 : 3));
            assert_true(level == 0 || average[level].tries <= 2 * average[level - 1].tries);
            worlds[level / WORLD_LEVELS] += average[level].tries;
        }
        for (int32_t world = 1; world < WORLD_COUNT; world++) {
            assert_true(worlds[world] > worlds[world - 1]);
        }
        assert_between(average[CAMPAIGN_LEVELS - 1].tries, 10, 30);
    }
}

static void every_level_gives_three_stars_and_its_coins_on_six_keyboards(void **state) {
    (void)state;
    static const char *const KEYBOARDS[] = {"exact",         "toggle",        "repeat:250,33",
                                            "repeat:375,90", "repeat:500,30", "repeat:660,40"};
    static Match match;
    Pack pack = load_campaign();
    const Player perfect = player_named("perfect");
    for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
        const Template *template = &pack.levels[level];
        int32_t coins = 0;
        int32_t checkpoints = 0;
        for (int32_t chunk = 0; chunk < template->chunk_count; chunk++) {
            coins += template->chunks[template_chunk_origin(template, chunk)].coin_count;
            checkpoints += template->chunks[chunk].is_checkpoint;
        }
        assert_true(checkpoints >= 2);
        for (size_t keyboard = 0; keyboard < COUNT_OF(KEYBOARDS); keyboard++) {
            Agent agent = agent_new(finger_of(&perfect), keyboard_named(KEYBOARDS[keyboard]),
                                    rng_seeded(1, 0));
            agent_attempt(&agent, &match, level_course(&(LevelCourse){.template = template}), NULL);
            if (grade_of_run(&match.run, true).stars != MOST_STARS ||
                match.run.tally.coins != coins) {
                fail_msg("%s on %s: %d stars, %d of %d coins", template->name, KEYBOARDS[keyboard],
                         (int)grade_of_run(&match.run, true).stars, (int)match.run.tally.coins,
                         (int)coins);
            }
        }
    }
    pack_free(&pack);
}

static void wins_open_levels_and_stars_open_worlds(void **state) {
    (void)state;
    CampaignProgress progress = {0};
    assert_int_equal(campaign_level_to_play(&progress), 0);
    for (int32_t level = 0; level < WORLD_LEVELS; level++) {
        assert_true(campaign_level_is_open(&progress, level));
        assert_false(campaign_level_is_open(&progress, level + 1));
        progress.grades[level].stars = 1;
    }
    assert_false(campaign_level_is_open(&progress, WORLD_LEVELS));
    progress.grades[0].stars = 2;
    assert_int_equal(campaign_level_to_play(&progress), WORLD_LEVELS);
    assert_false(campaign_level_is_open(&progress, WORLD_LEVELS + 1));
    /* Two stars a level are enough for every world. */
    for (int32_t world = 0; world < WORLD_COUNT; world++) {
        assert_true(WORLDS[world].stars_to_open <= 2 * WORLD_LEVELS * world);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_levels_ramp_up),
        cmocka_unit_test(every_level_gives_three_stars_and_its_coins_on_six_keyboards),
        cmocka_unit_test(wins_open_levels_and_stars_open_worlds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
