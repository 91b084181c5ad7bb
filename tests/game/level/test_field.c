#include <string.h>

#include "base/text.h"
#include "game/level/field.h"
#include "support/testing.h"

static void every_field_is_described(void **state) {
    (void)state;
    const Template template = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        assert_between(text_width(FIELDS[id].label), 1, FIELD_LABEL_COLUMNS);
        assert_between(text_width(FIELDS[id].help), 10, 78);
        if (id != FIELD_GOAL_AMOUNT) {
            assert_between(field_get(&template, id), FIELDS[id].range.low, FIELDS[id].range.high);
        }
    }
}

static void a_field_reads_back_what_it_shows_and_changes_no_other(void **state) {
    (void)state;
    for (FieldId id = FIELD_SEED; id < FIELD_COUNT; id++) {
        Template before = template_default();
        before.goal = (Goal){GOAL_COINS, 5};
        Template set = before;
        field_set(&set, id, INT64_MAX);
        assert_int_equal(field_get(&set, id), FIELDS[id].range.high);
        for (FieldId other = 0; other < FIELD_COUNT; other++) {
            if (other != id && !(id == FIELD_GOAL_KIND && other == FIELD_GOAL_AMOUNT)) {
                assert_int_equal(field_get(&set, other), field_get(&before, other));
            }
        }
        char text[FIELD_TEXT_BYTES];
        assert_true(field_parse(&before, id, field_format(&set, id, text), NULL, NULL));
        assert_true(template_equal(&before, &set));
    }
}

static void numbers_stop_at_their_ends_and_choices_go_round(void **state) {
    (void)state;
    Template template = template_default();
    field_step(&template, FIELD_BPM, -1000);
    assert_int_equal(template.bpm_milli, 40000);
    field_step(&template, FIELD_PALETTE, -1);
    assert_int_equal(template.look.palette, PALETTE_COUNT - 1);
    field_step(&template, FIELD_VERSE_SIZE, 1000);
    assert_int_equal(template.verse.size + template.chorus.size, CHUNK_MAX_NOTES);
    field_step(&template, FIELD_GOAL_AMOUNT, 1);
    assert_int_equal(template.goal.kind, GOAL_DISTANCE);
    assert_int_equal(template.goal.amount, DEFAULT_GOAL_BEATS + 1);
}

static void genes_span_the_search_space(void **state) {
    (void)state;
    assert_int_equal(field_gene_count(FIELD_SEED), 10001);
    assert_int_equal(field_gene_count(FIELD_BPM), 41);
    assert_int_equal(field_gene_count(FIELD_BPM_INCREASE), 121);
    assert_int_equal(field_gene_count(FIELD_CHORUS_EXTEND), 61);
    assert_int_equal(field_gene_count(FIELD_SELECTION), 3);
    assert_int_equal(field_gene_count(FIELD_GOAL_KIND), 25);
    assert_int_equal(field_gene_count(FIELD_NAME), 0);
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        for (int32_t gene = 0; gene < field_gene_count(id); gene++) {
            Template template = template_default();
            field_gene_set(&template, id, gene);
            assert_int_equal(field_gene_get(&template, id), gene);
            assert_true(template_check(&template, NULL, NULL));
        }
    }
}

static void weights_apply_to_every_selection_but_random(void **state) {
    (void)state;
    Template template = template_default();
    template.goal = (Goal){GOAL_DODGES, 9};
    template.weights_milli[ACTION_LEFT] = 0;
    assert_true(template_check(&template, NULL, NULL));
    template.weights_milli[ACTION_RIGHT] = 0;
    for (template.selection = 0; template.selection < SELECTION_COUNT; template.selection++) {
        const bool is_random = template.selection == SELECTION_RANDOM;
        assert_int_equal(field_applies(&template, FIELD_WEIGHT), !is_random);
        assert_int_equal(template_check(&template, NULL, NULL), is_random);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_is_described),
        cmocka_unit_test(a_field_reads_back_what_it_shows_and_changes_no_other),
        cmocka_unit_test(numbers_stop_at_their_ends_and_choices_go_round),
        cmocka_unit_test(genes_span_the_search_space),
        cmocka_unit_test(weights_apply_to_every_selection_but_random),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
