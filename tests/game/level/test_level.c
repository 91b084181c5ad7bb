/* The generator, the layout and the goals. */
#include "base/buffer.h"
#include "game/rig.h"
#include "sim/agent.h"
#include "sim/trial.h"
#include "support/testing.h"

static Template with(Selection selection, uint32_t seed, GoalKind kind, int32_t amount) {
    Template template = template_default();
    template.selection = selection;
    template.seed = seed;
    template.chorus.size = 4;
    template.goal = (Goal){kind, amount};
    return template;
}

static void spell(const Template *template, Buffer *out) {
    Level level = level_start(template);
    Chunk chunk;
    buffer_clear(out);
    while (level_next(&level, &chunk)) {
        for (int32_t i = 0; i < chunk.note_count; i++) {
            buffer_printf(out, "%s ", ACTIONS[chunk.notes[i].action].symbol);
        }
        buffer_append(out, "| ");
    }
}

static void mix(uint64_t *hash, int64_t value) {
    *hash = rng_hash(*hash + (uint64_t)value + 1);
}

static void mix_level(uint64_t *hash, const Template *template) {
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        for (int32_t i = 0; i < chunk.row_count; i++) {
            const Row *row = &chunk.rows[i];
            mix(hash, row->at + row->cells[0] + 16 * row->cells[1] + 256 * row->cells[2]);
        }
        for (int32_t i = 0; i < chunk.coin_count; i++) {
            mix(hash, chunk.coins[i].at + chunk.coins[i].lane);
        }
    }
    mix(hash, level.finish_at);
}

/* People store seeds. If this fails, the change needs a new row of GENERATORS. */
static void seeds_give_the_levels_in_the_catalog(void **state) {
    (void)state;
    static const char *const CATALOG[SELECTION_COUNT] = {
        "^^^ ^ vvv < ^^ v | ^^^ ^ vvv v ^^ v v | ^^^ ^ vvv v ^^ v v | ",
        "^^^ ^ A < A v | ^^^ ^ A > A v ^^ | ^^^ ^ A < > A v ^^ | ",
        "^^^ ^ vvv < vvv > | ^^^ ^ vvv v vvv < vvv | ^^^ ^ vvv v vvv > vvv | ",
        "A ^^ vvv < ^^^ v | A ^^ vvv v ^^^ v v | A ^^ vvv v ^^^ v v | ",
    };
    Buffer text = {0};
    for (Selection selection = 0; selection < SELECTION_COUNT; selection++) {
        const Template template = with(selection, 7, GOAL_CHUNKS, 3);
        spell(&template, &text);
        assert_string_equal(buffer_text(&text), CATALOG[selection]);
    }
    buffer_free(&text);
    uint64_t hash = 0;
    for (uint32_t i = 0; i < 480; i++) {
        const Template template = with((Selection)(i % SELECTION_COUNT), i * 2654435761U,
                                       (GoalKind)(i / SELECTION_COUNT % GOAL_UNSET), 30);
        mix_level(&hash, &template);
    }
    assert_int_equal(hash, 0xF44AA307494145F0U);
}

static void the_look_does_not_change_the_track(void **state) {
    (void)state;
    Template template = with(SELECTION_RHYTHM, 3, GOAL_COINS, 30);
    uint64_t hashes[2] = {0};
    mix_level(&hashes[0], &template);
    template.look = (Look){ENVIRONMENT_SPACE, PALETTE_ICE, CURVE_COASTER, DRUMS_SAMBA};
    mix_level(&hashes[1], &template);
    assert_int_equal(hashes[0], hashes[1]);
}

static void check_chunk(const Chunk *chunk) {
    assert_int_equal(chunk->flaw, FLAW_NONE);
    int32_t lane = chunk->start_lane;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        const Row *row = &chunk->rows[i];
        assert_int_equal(row->at % BEAT, 0);
        assert_true(i == 0 || row_passed_at(row - 1) < row->at);
        lane += (row->action == ACTION_RIGHT) - (row->action == ACTION_LEFT);
        assert_int_equal(row->lane, lane);
        const Cell way = ACTIONS[row->action].cell;
        for (int32_t other = 0; other < LANE_COUNT; other++) {
            const Cell cell = row->cells[other];
            assert_true(other == lane ? cell == way
                                      : cell == CELL_WALL || (cell == way && way != CELL_OPEN));
        }
    }
}

static void levels_open_empty_rest_between_chunks_and_force_each_action(void **state) {
    (void)state;
    Rng rng = rng_seeded(1, 0);
    for (int32_t i = 0; i < 1000; i++) {
        const Template template = trial_template(&rng);
        Level level = level_start(&template);
        Chunk chunk;
        for (int64_t end = 0; level_next(&level, &chunk); end = chunk.end) {
            assert_int_equal(chunk.start - end, 4 * BEAT);
            check_chunk(&chunk);
        }
    }
}

static void chunks_repeat_and_grow_by_their_extend_chances(void **state) {
    (void)state;
    int32_t grown = 0;
    int32_t same_size = 0;
    int32_t repeated = 0;
    for (uint32_t seed = 0; seed < 2000; seed++) {
        const Template template = with(SELECTION_PROBABILITY, seed, GOAL_CHUNKS, 2);
        Level level = level_start(&template);
        Chunk chunks[2];
        assert_true(level_next(&level, &chunks[0]) && level_next(&level, &chunks[1]));
        assert_int_equal(chunks[0].note_count, 6);
        assert_in_range(chunks[1].note_count, 6, 8);
        grown += chunks[1].note_count - 6;
        if (chunks[1].note_count == 6) {
            int32_t changes = 0;
            for (int32_t i = 0; i < 6; i++) {
                changes += ACTIONS[chunks[0].notes[i].action].cell !=
                           ACTIONS[chunks[1].notes[i].action].cell;
            }
            assert_in_range(changes, 0, 1);
            same_size++;
            repeated += changes == 0;
        }
    }
    assert_near(grown / 2000.0, 0.1 + 0.3, 0.04);
    assert_between((double)repeated / same_size, 0.7, 0.9);
}

typedef struct {
    double shares[ACTION_COUNT];
    double pair_milli;
    double echoes; /* the share of later chorus notes that repeat the one two before */
} Census;

static Census census(Template template) {
    enum { SEEDS = 1000, NOTES = 6 };
    Census census = {0};
    for (template.seed = 0; template.seed < SEEDS; template.seed++) {
        Composer composer = composer_start(&template);
        Note notes[CHUNK_MAX_NOTES];
        assert_int_equal(composer_next(&composer, LANE_MIDDLE, notes), NOTES);
        for (int32_t i = 0; i < NOTES; i++) {
            const Action before = i > 0 ? notes[i - 1].action : ACTION_NONE;
            census.shares[notes[i].action] += 1.0 / (SEEDS * NOTES);
            census.pair_milli +=
                composer.generator->pairs[before][notes[i].action] / (1.0 * SEEDS * NOTES);
            census.echoes +=
                i >= 4 && composer.actions[i] == composer.actions[i - 2] ? 0.5 / SEEDS : 0;
        }
    }
    return census;
}

static void probability_follows_the_weights_and_random_ignores_them(void **state) {
    (void)state;
    Template template = with(SELECTION_PROBABILITY, 0, GOAL_CHUNKS, 1);
    template.weights_milli[ACTION_LONG_JUMP] = 3000;
    template.weights_milli[ACTION_LONG_DUCK] = 0;
    const Census weighted = census(template);
    assert_near(weighted.shares[ACTION_LONG_JUMP] / weighted.shares[ACTION_HIGH_JUMP], 3, 0.5);
    assert_true(weighted.shares[ACTION_LONG_DUCK] == 0);
    template.selection = SELECTION_RANDOM;
    const Census even = census(template);
    for (Action action = 0; action < ACTION_COUNT; action++) {
        assert_near(even.shares[action], 0.1, 0.02);
    }
}

static void difficulty_climbs_to_its_target(void **state) {
    (void)state;
    Template template = with(SELECTION_DIFFICULTY, 0, GOAL_CHUNKS, 1);
    for (template.pair_target_milli = 250; template.pair_target_milli <= 650;
         template.pair_target_milli += 200) {
        assert_near(census(template).pair_milli, template.pair_target_milli, 40);
    }
}

static void rhythm_repeats_a_motif_and_sometimes_breaks_it(void **state) {
    (void)state;
    assert_between(census(with(SELECTION_RHYTHM, 0, GOAL_CHUNKS, 1)).echoes, 0.75, 0.9);
    assert_between(census(with(SELECTION_PROBABILITY, 0, GOAL_CHUNKS, 1)).echoes, 0.05, 0.2);
}

static void actions_that_the_goal_counts_are_favoured(void **state) {
    (void)state;
    const Census usual = census(with(SELECTION_PROBABILITY, 0, GOAL_CHUNKS, 1));
    const Census ducking = census(with(SELECTION_PROBABILITY, 0, GOAL_DUCKS, 9));
    assert_true(ducking.shares[ACTION_SHORT_DUCK] > 1.3 * usual.shares[ACTION_SHORT_DUCK]);
}

static const Run *play_perfectly(Rig *rig) {
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    agent_attempt(&agent, &rig->match, level_course(&rig->course), NULL);
    assert_int_equal(rig->match.run.status, RUN_WON);
    return &rig->match.run;
}

static void every_goal_ends_the_level_when_it_is_met_and_every_coin_is_on_the_way(void **state) {
    (void)state;
    for (uint32_t i = 0; i < 720; i++) {
        const GoalKind kind = (GoalKind)(i % GOAL_UNSET);
        const int32_t amount = 1 + (int32_t)(i / 24);
        const Template template =
            with((Selection)(i / GOAL_UNSET % SELECTION_COUNT), i, kind, amount);
        Rig *rig = rig_start_template(&template, key_timing_exact());
        const Run *run = play_perfectly(rig);
        assert_int_equal(goal_progress(kind, run), amount);
        assert_int_equal(run->tally.coins, rig->match.track.coin_count);
        assert_int_equal(run->tally.rows, rig->match.track.row_count);
    }
}

static void a_goal_in_seconds_ends_the_run_on_time(void **state) {
    (void)state;
    for (uint32_t i = 0; i < 120; i++) {
        Template template = template_of_format(1 + (int32_t)(i % 2));
        template.seed = i;
        template.bpm_milli = 61000 + 700 * (int32_t)i;
        template.bpm_increase_milli = 350 * (int32_t)(i % 3);
        template.goal = (Goal){GOAL_SECONDS, 1 + (int32_t)i / 2};
        const Run *run = play_perfectly(rig_start_template(&template, key_timing_exact()));
        assert_between(run->now_ms - INT64_C(1000) * template.goal.amount, 0, 30);
        assert_int_equal(goal_progress(GOAL_SECONDS, run), template.goal.amount);
    }
}

static void a_missed_coin_makes_the_level_go_on(void **state) {
    (void)state;
    WrittenChunk written = {.note_count = 1, .notes = {{.action = ACTION_NONE}}};
    Template template = with(SELECTION_PROBABILITY, 1, GOAL_COINS, 3);
    template.chunks = &written;
    template.chunk_count = 1;
    Rig *rig = rig_start_template(&template, key_timing_exact());
    const int64_t planned_finish = rig->match.track.finish_at;
    rig_press(rig, GAME_KEY_LEFT, 6300, 60);
    rig_press(rig, GAME_KEY_RIGHT, 7300, 60);
    rig_wait(rig, 8500);
    assert_int_equal(rig->match.run.tally.coins, 2);

    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    agent_begin(&agent, &rig->match);
    agent_play(&agent, &rig->match, INT64_MAX);
    assert_int_equal(rig->match.run.status, RUN_WON);
    assert_int_equal(rig->match.run.tally.coins, 3);
    assert_true(rig->match.run.at > planned_finish + REST_BEATS * BEAT);
}

static void written_chunks_come_first_and_end_a_level_that_has_no_goal(void **state) {
    (void)state;
    Rig *rig = rig_start("< ^ . vvv >", 60, key_timing_exact());
    Buffer text = {0};
    spell(&rig->template, &text);
    assert_string_equal(buffer_text(&text), "< ^ . vvv > | ");
    rig->template.goal = (Goal){GOAL_CHUNKS, 3};
    spell(&rig->template, &text);
    assert_contains(buffer_text(&text), "< ^ . vvv > | ");
    assert_int_equal(play_perfectly(rig)->tally.chunks, 3);
    buffer_free(&text);
}

static void any_chunk_can_be_tried_by_itself_at_its_own_tempo(void **state) {
    (void)state;
    const Template template = with(SELECTION_PROBABILITY, 5, GOAL_CHUNKS, 4);
    Level level = level_start(&template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        Rig *rig = rig_start_template(&template, key_timing_exact());
        rig->course.first_chunk = chunk.index;
        rig->course.one_chunk = true;
        assert_int_equal(play_perfectly(rig)->bpm_milli, level.bpm_milli);
        assert_int_equal(rig->match.track.row_count, chunk.row_count);
        assert_int_equal(track_row(&rig->match.track, 0)->at, chunk.rows[0].at);
    }
}

static void a_long_level_streams_through_the_track(void **state) {
    (void)state;
    const Template template = with(SELECTION_RANDOM, 9, GOAL_CHUNKS, 200);
    assert_true(play_perfectly(rig_start_template(&template, key_timing_exact()))->tally.rows >
                20 * TRACK_ROWS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeds_give_the_levels_in_the_catalog),
        cmocka_unit_test(the_look_does_not_change_the_track),
        cmocka_unit_test(levels_open_empty_rest_between_chunks_and_force_each_action),
        cmocka_unit_test(chunks_repeat_and_grow_by_their_extend_chances),
        cmocka_unit_test(probability_follows_the_weights_and_random_ignores_them),
        cmocka_unit_test(difficulty_climbs_to_its_target),
        cmocka_unit_test(rhythm_repeats_a_motif_and_sometimes_breaks_it),
        cmocka_unit_test(actions_that_the_goal_counts_are_favoured),
        cmocka_unit_test(every_goal_ends_the_level_when_it_is_met_and_every_coin_is_on_the_way),
        cmocka_unit_test(a_goal_in_seconds_ends_the_run_on_time),
        cmocka_unit_test(a_missed_coin_makes_the_level_go_on),
        cmocka_unit_test(written_chunks_come_first_and_end_a_level_that_has_no_goal),
        cmocka_unit_test(any_chunk_can_be_tried_by_itself_at_its_own_tempo),
        cmocka_unit_test(a_long_level_streams_through_the_track),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
