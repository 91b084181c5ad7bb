#include "base/memory.h"
#include "game/level/level.h"
#include "game/level/phrase.h"
#include "sim/forecast.h"
#include "support/testing.h"

enum { INTRO, VERSE, BUILD, DROP, BREAK, SEEDS = 60 };

static WrittenChunk phrase_of(const Template *template, int32_t phrase) {
    WrittenChunk chunk = {0};
    phrase_write(&(PhraseRequest){template, phrase, 0, 0, LANE_MIDDLE}, &chunk);
    return chunk;
}

static Template with_density(int32_t density_milli) {
    Template template = template_of_format(2);
    template.density_milli = density_milli;
    return template;
}

static double notes_in_a_beat(Template template, int32_t first, int32_t last) {
    double notes = 0;
    double ticks = 0;
    for (template.seed = 0; template.seed < SEEDS; template.seed++) {
        for (int32_t phrase = first; phrase <= last; phrase++) {
            const WrittenChunk chunk = phrase_of(&template, phrase);
            assert_int_equal(chunk.ticks % TICKS_PER_BAR, 0);
            notes += chunk.note_count;
            ticks += chunk.ticks;
        }
    }
    return notes * TICKS_PER_BEAT / ticks;
}

static void density_is_the_notes_in_a_beat(void **state) {
    (void)state;
    for (int32_t milli = 350; milli <= 1600; milli += 250) {
        assert_near(notes_in_a_beat(with_density(milli), 0, 7), milli / 1000.0,
                    0.05 + 0.1 * milli / 1000);
    }
}

static void the_piece_rises_to_the_drop_and_then_rests(void **state) {
    (void)state;
    const Template template = with_density(900);
    for (int32_t phrase = INTRO; phrase < DROP; phrase++) {
        assert_true(notes_in_a_beat(template, phrase, phrase) <
                    notes_in_a_beat(template, DROP, DROP));
    }
    assert_true(notes_in_a_beat(template, BREAK, BREAK) < notes_in_a_beat(template, INTRO, INTRO));
    assert_string_equal(phrase_name(DROP + 4), "drop");
}

/* The moments of the notes in one bar, a bit for each tick. */
static uint64_t rhythm_of(const WrittenChunk *chunk, int32_t bar) {
    uint64_t bits = 0;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        if (chunk->notes[i].tick / TICKS_PER_BAR == bar) {
            bits |= UINT64_C(1) << chunk->notes[i].tick % TICKS_PER_BAR;
        }
    }
    return bits;
}

static int32_t count_answers_in_rhythm(int32_t surprise_milli) {
    Template template = with_density(1000);
    template.surprise_milli = surprise_milli;
    int32_t count = 0;
    for (template.seed = 0; template.seed < SEEDS; template.seed++) {
        const WrittenChunk verse = phrase_of(&template, VERSE);
        count += rhythm_of(&verse, 0) == rhythm_of(&verse, 2);
    }
    return count;
}

static void the_answer_repeats_the_call_unless_it_surprises(void **state) {
    (void)state;
    assert_between(count_answers_in_rhythm(0), SEEDS * 0.9, SEEDS);
    assert_between(count_answers_in_rhythm(1000), 1, SEEDS * 0.4);
}

static int32_t count_off_the_half_beats(int32_t syncopation_milli) {
    Template template = with_density(1000);
    template.syncopation_milli = syncopation_milli;
    int32_t count = 0;
    for (template.seed = 0; template.seed < SEEDS; template.seed++) {
        const WrittenChunk drop = phrase_of(&template, DROP);
        for (int32_t i = 0; i < drop.note_count; i++) {
            assert_true(tick_is_on_grid(drop.notes[i].tick));
            count += drop.notes[i].tick % (TICKS_PER_BEAT / 2) != 0;
        }
    }
    return count;
}

static void only_strong_syncopation_leaves_the_half_beats(void **state) {
    (void)state;
    assert_int_equal(count_off_the_half_beats(400), 0);
    assert_true(count_off_the_half_beats(1000) > SEEDS);
}

static void a_low_density_leaves_a_beat_between_notes(void **state) {
    (void)state;
    Template template = with_density(600);
    template.syncopation_milli = 1000;
    for (template.seed = 0; template.seed < SEEDS; template.seed++) {
        const WrittenChunk chunk = phrase_of(&template, (int32_t) template.seed % 12);
        for (int32_t i = 1; i < chunk.note_count; i++) {
            assert_true(chunk.notes[i].tick - chunk.notes[i - 1].tick >= TICKS_PER_BEAT);
        }
    }
}

static Template draw_template(Rng *rng) {
    static const GoalKind GOALS[] = {GOAL_JUMPS, GOAL_DUCKS, GOAL_DODGES, GOAL_COINS};
    Template template = with_density(rng_between(rng, 250, 2000));
    template.seed = (uint32_t)rng_next(rng);
    template.bpm_milli = 1000 * rng_between(rng, 60, 200);
    template.syncopation_milli = rng_below(rng, 1001);
    template.surprise_milli = rng_below(rng, 1001);
    template.selection = (Selection)rng_below(rng, SELECTION_COUNT);
    template.verse = (Part){rng_between(rng, 1, 20), rng_below(rng, 1001)};
    template.chorus = (Part){rng_between(rng, 1, 6), rng_below(rng, 1001)};
    template.goal = (Goal){GOALS[rng_below(rng, COUNT_OF(GOALS))], 20};
    for (Action action = 0; action < ACTION_COUNT; action++) {
        template.weights_milli[action] = rng_below(rng, 2) * rng_below(rng, 5000);
    }
    if (rng_below(rng, 4) == 0) {
        template.physics = (LevelPhysics){rng_between(rng, 1500, 3000), rng_between(rng, 500, 3000),
                                          rng_between(rng, 500, 4000)};
    }
    return template;
}

static void any_fields_give_a_level_that_can_be_won(void **state) {
    (void)state;
    const Player player = player_perfect();
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    Rng rng = rng_seeded(1, 0);
    int32_t tried = 0;
    for (int32_t i = 0; i < 300; i++) {
        const Template template = draw_template(&rng);
        if (!template_check(&template, NULL, NULL)) {
            continue;
        }
        Forecast forecast = forecast_level(evaluator, &template);
        if (!forecast.beatable) {
            fail_msg("template %d: %s", (int)i, forecast.flaw.message);
        }
        forecast_free(&forecast);
        tried++;
    }
    assert_true(tried > 200);
    evaluator_free(evaluator);
}

static void a_phrase_of_any_length_ends_in_the_lane_where_it_began(void **state) {
    (void)state;
    Rng rng = rng_seeded(2, 0);
    for (int32_t i = 0; i < 3000; i++) {
        Template template = draw_template(&rng);
        template.physics = template_of_format(2).physics;
        const PhraseRequest request = {&template, rng_below(&rng, 20),
                                       TICKS_PER_BEAT *
                                           rng_between(&rng, 1, i % 8 == 0 ? 1024 : 40),
                                       rng_below(&rng, 30), rng_below(&rng, LANE_COUNT)};
        if (!template_check(&template, NULL, NULL)) {
            continue;
        }
        WrittenChunk written = {0};
        phrase_write(&request, &written);
        Layout layout = layout_start(0);
        layout.physics = PHYSICS_2;
        layout.lane = request.lane;
        static Chunk chunk;
        layout_timed(&layout, &written, &chunk);
        assert_int_equal(chunk.flaw, FLAW_NONE);
        assert_int_equal(layout.lane, request.lane);
        assert_int_equal(layout_first_free_tick(&layout), 0);
        assert_int_equal(written.ticks, request.ticks);
        for (int32_t j = 0; j < written.note_count; j++) {
            const Note *note = &written.notes[j];
            const bool is_dodge = note->is_row || ACTIONS[note->action].cell == CELL_OPEN;
            assert_true(note->tick >= request.first_tick);
            assert_true(is_dodge || template.selection == SELECTION_RANDOM ||
                        template.weights_milli[note->action] > 0);
        }
    }
}

/* If this fails, stored seeds give other levels: the change needs a new version of the generator.
 */
static void generator_2_still_writes_the_same_notes(void **state) {
    (void)state;
    Rng rng = rng_seeded(3, 0);
    uint64_t hash = 0;
    for (int32_t i = 0; i < 200; i++) {
        const Template template = draw_template(&rng);
        const WrittenChunk chunk =
            template_check(&template, NULL, NULL) ? phrase_of(&template, i % 9) : (WrittenChunk){0};
        for (int32_t j = 0; j < chunk.note_count; j++) {
            const Note *note = &chunk.notes[j];
            hash = rng_hash(hash + (uint64_t)note->tick * 1000 + note->action * 100 +
                            note->lanes[0] + note->lanes[1]);
        }
        for (int32_t j = 0; j < chunk.coin_count; j++) {
            hash = rng_hash(hash + (uint64_t)(chunk.coins[j].tick * 3 + chunk.coins[j].lane));
        }
    }
    assert_int_equal((uint32_t)hash, 0x2de81fdc);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(density_is_the_notes_in_a_beat),
        cmocka_unit_test(the_piece_rises_to_the_drop_and_then_rests),
        cmocka_unit_test(the_answer_repeats_the_call_unless_it_surprises),
        cmocka_unit_test(only_strong_syncopation_leaves_the_half_beats),
        cmocka_unit_test(a_low_density_leaves_a_beat_between_notes),
        cmocka_unit_test(any_fields_give_a_level_that_can_be_won),
        cmocka_unit_test(a_phrase_of_any_length_ends_in_the_lane_where_it_began),
        cmocka_unit_test(generator_2_still_writes_the_same_notes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
