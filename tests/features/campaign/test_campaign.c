/* The shipped campaign: its lengths, its ramp for the simulated players, and its locks. */

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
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

/* Some forks have their coins on the harder side. This walls the other sides, so that the perfect
 * player goes for them. */
static void steer_to_coins(WrittenChunk *chunk) {
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        const PlacedCoin *coin = &chunk->coins[i];
        for (Note *note = chunk->notes; note < chunk->notes + chunk->note_count; note++) {
            for (int32_t lane = 0; note->is_row && note->tick == coin->tick && lane < LANE_COUNT;
                 lane++) {
                note->lanes[lane] = lane == coin->lane ? note->lanes[lane] : CELL_WALL;
            }
        }
    }
}

/* Returns the coins that the perfect player took. */
static int32_t win_three_stars(const Template *level, const char *keyboard) {
    static Match match;
    const Player perfect = player_named("perfect");
    Agent agent = agent_new(finger_of(&perfect), keyboard_named(keyboard), rng_seeded(1, 0));
    agent_attempt(&agent, &match, level_course(&(LevelCourse){.template = level}), NULL);
    const int32_t stars = grade_of_run(&match.run, true).stars;
    if (stars != MOST_STARS) {
        fail_msg("%s on %s: %d stars", level->name, keyboard, (int)stars);
    }
    return match.run.tally.coins;
}

static void every_level_gives_three_stars_and_its_coins_on_six_keyboards(void **state) {
    (void)state;
    static const char *const KEYBOARDS[] = {"exact",         "toggle",        "repeat:250,33",
                                            "repeat:375,90", "repeat:500,30", "repeat:660,40"};
    Pack pack = load_campaign();
    for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
        const Template *template = &pack.levels[level];
        Template steered = template_copy(template);
        int32_t coins = 0;
        int32_t checkpoints = 0;
        for (int32_t i = 0; i < template->chunk_count; i++) {
            const WrittenChunk *chunk = &template->chunks[i];
            coins += max_i32(1, chunk->repeat) *
                     template->chunks[template_chunk_origin(template, i)].coin_count;
            checkpoints += chunk->is_checkpoint;
            steer_to_coins(&steered.chunks[i]);
        }
        assert_true(checkpoints >= 2);
        for (size_t keyboard = 0; keyboard < COUNT_OF(KEYBOARDS); keyboard++) {
            int32_t taken = win_three_stars(template, KEYBOARDS[keyboard]);
            if (!template_equal(template, &steered)) {
                taken = win_three_stars(&steered, KEYBOARDS[keyboard]);
            }
            if (taken != coins) {
                fail_msg("%s on %s: %d of %d coins", template->name, KEYBOARDS[keyboard],
                         (int)taken, (int)coins);
            }
        }
        template_free(&steered);
    }
    pack_free(&pack);
}

static void each_world_has_a_name_and_each_level_a_line_that_fits(void **state) {
    (void)state;
    Pack pack = load_campaign();
    for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
        assert_int_equal(pack.levels[level].world[0] != '\0', level % WORLD_LEVELS == 0);
        assert_between(text_width(pack.levels[level].description), 1, 55);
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
        assert_true(STARS_TO_OPEN[world] <= 2 * WORLD_LEVELS * world);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_levels_ramp_up),
        cmocka_unit_test(every_level_gives_three_stars_and_its_coins_on_six_keyboards),
        cmocka_unit_test(each_world_has_a_name_and_each_level_a_line_that_fits),
        cmocka_unit_test(wins_open_levels_and_stars_open_worlds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
